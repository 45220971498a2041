"""Cards: listing, reading, writing, moving and their history."""
