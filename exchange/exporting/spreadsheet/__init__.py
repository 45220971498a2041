"""`csv` and `xlsx`: a row a card, made to be edited and imported again."""
