"""The security log: who came in, whose permissions changed, and what left the archive."""
