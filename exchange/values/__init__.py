"""Values that exchange formats need and the method lacks."""
