"""Transfer packages for iArxiu, written and read."""
