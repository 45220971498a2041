"""The pages of a card's files, for staff."""
