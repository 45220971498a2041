"""Importing a module registers its pages with the admin site."""

from administration import changesets, charts, terms, users

__all__ = ["changesets", "charts", "terms", "users"]
