"""Importing again: which stored card each row stands for, and what it changes there."""
