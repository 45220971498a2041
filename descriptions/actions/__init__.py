"""Every write: check permission, validate, write, index, and record it in a change set."""
