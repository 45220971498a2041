"""The pages that take an inventory from a file to the archive, a step at a time."""
