"""Cards in the database. Only actions write, and only through `writer`."""
