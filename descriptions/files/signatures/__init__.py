"""What electronic signatures say of themselves. Nothing here validates one."""
