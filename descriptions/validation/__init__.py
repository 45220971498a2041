"""The one validator, for the form, the import and every other way in."""
