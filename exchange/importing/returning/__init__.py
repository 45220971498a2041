"""A spreadsheet that AIDA exported, on its way back: see `exchange.round_trip`."""
