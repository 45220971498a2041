"""The pages that search."""
