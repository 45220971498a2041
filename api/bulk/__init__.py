"""Changing many cards: a preview, and then one change set."""
