"""Imports, exports and transfers: every way that descriptions enter or leave the archive."""
