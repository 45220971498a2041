"""Reading packages, generously: they come from many programs, and from older vocabularies."""
