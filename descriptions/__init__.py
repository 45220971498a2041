"""The method, the cards, and every action on them."""
