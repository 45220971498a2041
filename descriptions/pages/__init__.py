"""The pages on which an archive is browsed, searched and rearranged."""
