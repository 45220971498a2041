"""A sheet's header: where it is, and what each column feeds."""
