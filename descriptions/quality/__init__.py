"""What needs mending."""
