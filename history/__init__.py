"""Change sets: who wrote what, and what stood there before."""
