"""Attaching a whole folder, by matching the names in it to cards."""
