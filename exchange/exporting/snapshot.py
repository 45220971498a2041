"""Reading the archive as it stood at one instant, while colleagues go on saving."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import connection, transaction


@contextmanager
def snapshot() -> Iterator[None]:
    if connection.in_atomic_block:
        yield
    elif connection.vendor == "postgresql":
        with transaction.atomic():
            _execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
            yield
    else:
        _execute("BEGIN DEFERRED")  # atomic() would BEGIN IMMEDIATE, which is the write lock
        try:
            yield
        finally:
            connection.rollback()


def _execute(statement: str) -> None:
    with connection.cursor() as cursor:
        cursor.execute(statement)
