"""Changing many cards at once."""
