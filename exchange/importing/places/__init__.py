"""Where each row stands: its format, fonds, centre, chart entry and parent."""
