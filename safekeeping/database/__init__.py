"""The database as plain tables, whichever engine holds it and whatever release made it."""
