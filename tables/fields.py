"""Columns that behave alike on both databases."""

from typing import Any

from django.db import models
from django.db.backends.base.base import BaseDatabaseWrapper


class BytewiseField(models.TextField):  # type: ignore[type-arg]
    """Text that sorts byte by byte, whatever the database's language."""

    def db_parameters(self, connection: BaseDatabaseWrapper) -> Any:
        # Not in db_type, which bulk_create also uses to cast arrays.
        collation = "C" if connection.vendor == "postgresql" else None
        return {**super().db_parameters(connection), "collation": collation}
