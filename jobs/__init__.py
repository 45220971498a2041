"""Long work, run by a worker so that it outlasts the page that started it."""
