"""Importing a module registers its pages with the admin site."""

from administration import backups, catalogue, changesets, charts, security, terms, users

__all__ = ["backups", "catalogue", "changesets", "charts", "security", "terms", "users"]
