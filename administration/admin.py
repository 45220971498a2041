"""Importing a module registers its pages with the admin site."""

from administration import catalogue, changesets, charts, terms, users

__all__ = ["catalogue", "changesets", "charts", "terms", "users"]
