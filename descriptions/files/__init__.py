"""Digital files attached to cards."""
