"""The backup file: its layout, writing it, and checking it."""
