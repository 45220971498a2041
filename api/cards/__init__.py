"""Cards: listing, choosing, reading, writing, moving and their history."""
