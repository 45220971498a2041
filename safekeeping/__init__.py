"""Backing up, restoring and verifying the archive."""
