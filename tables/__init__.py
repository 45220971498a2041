"""The support tables and their terms."""
