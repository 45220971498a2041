"""From the text of cells to the values of elements."""
