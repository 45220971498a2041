"""What is made only to be printed: the inventory, cards one to a page, and box labels."""
