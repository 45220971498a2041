"""What the card's page shows of its digital files."""
