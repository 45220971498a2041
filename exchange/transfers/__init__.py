"""What was packaged or sent, and whether cards are ready for it."""
