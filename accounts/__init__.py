"""Users, their roles, signing in, and who may use each route."""
