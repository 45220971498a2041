"""The spreadsheet that AIDA exports and reads back: what both directions must agree on."""
