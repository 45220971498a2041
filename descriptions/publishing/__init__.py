"""Publishing and withdrawing cards."""
