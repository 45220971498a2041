"""What `aida verify` looks at. Each module finds one kind of damage, and mends what is derived."""
