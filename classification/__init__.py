"""The fonds organisation chart and the classification charts."""
