"""Many primary keys as one parameter of a query."""

from collections.abc import Iterable

from django.db.models.expressions import RawSQL

from history.queries import listing

_FEW = 10


def among(pks: Iterable[int]) -> list[int] | RawSQL:
    """For `__in`. It takes any number of keys, and Django need not prepare them one by one."""
    keys = list(pks)
    return keys if len(keys) <= _FEW else listing(keys).subquery()
