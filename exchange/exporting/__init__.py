"""Exports. Each format in `formats` is a writer over the one walk of the hierarchy in `walk`."""
