"""The write lock and the bulk write path, on SQLite and on PostgreSQL."""

import math
import threading
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from itertools import chain, islice
from typing import Any, TypeVar

from django.db import connection, models, transaction

from history.outages import ClaimLost

T = TypeVar("T")
BATCH = 1_000
ADVISORY_SPACE = 0x41494441  # "AIDA": the first half of our PostgreSQL advisory lock keys
_MOST_PARAMETERS = 999  # of a statement, in any build of SQLite
_LONGEST_TURN, _BREAK = 0.8, 0.11  # seconds


class _Held(threading.local):
    since = until = -math.inf
    sessions: tuple[object, ...] = ()  # the connections that hold this thread's advisory locks


_held = _Held()


@contextmanager
def write_lock() -> Iterator[None]:
    """A transaction that no other writer shares. Read what you depend on inside it."""
    taking_turns = connection.vendor == "sqlite" and not connection.in_atomic_block
    with _turn() if taking_turns else nullcontext(), transaction.atomic():
        # On SQLite the transaction begins IMMEDIATE, which is the lock.
        if connection.vendor == "postgresql":
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_xact_lock(%s, 0)", [ADVISORY_SPACE])
            if any(session is not connection.connection for session in _held.sessions):
                raise ClaimLost(
                    "The connection to the database was lost in the middle of the work."
                )
        yield


@contextmanager
def on_this_session() -> Iterator[None]:
    """Let the block write only through the present connection.

    An advisory lock ends with its connection, and Django would quietly open another.
    """
    session = connection.connection
    _held.sessions += (session,)
    try:
        yield
    finally:
        place = _held.sessions.index(session)
        _held.sessions = _held.sessions[:place] + _held.sessions[place + 1 :]


@contextmanager
def _turn() -> Iterator[None]:
    """SQLite has no queue: a waiting writer just tries again every 0.1 s.

    So one that has had the lock almost without a break steps aside for a little longer than that.
    """
    now = time.monotonic()
    if now - _held.until > _BREAK:
        _held.since = now
    elif now - _held.since > _LONGEST_TURN:
        time.sleep(_BREAK - (now - _held.until))
        _held.since = time.monotonic()
    try:
        yield
    finally:
        _held.until = time.monotonic()


def batches(items: Iterable[T], size: int = BATCH) -> Iterator[list[T]]:
    remaining = iter(items)
    while batch := list(islice(remaining, size)):
        yield batch


def reserve_ids(model: type[models.Model], count: int) -> Sequence[int]:
    """Primary keys that no row has had or will be given. Call it under the write lock."""
    table = model._meta.db_table
    if not count:
        return ()
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute(
                "SELECT nextval(pg_get_serial_sequence(%s, 'id')) FROM generate_series(1, %s)",
                [table, count],
            )
            return [row[0] for row in cursor.fetchall()]
        cursor.execute(
            "INSERT INTO sqlite_sequence (name, seq) SELECT %s, 0"
            " WHERE NOT EXISTS (SELECT 1 FROM sqlite_sequence WHERE name = %s)",
            [table, table],
        )
        cursor.execute("UPDATE sqlite_sequence SET seq = seq + %s WHERE name = %s", [count, table])
        cursor.execute("SELECT seq FROM sqlite_sequence WHERE name = %s", [table])
        last = cursor.fetchone()[0]
    return range(last - count + 1, last + 1)


def insert_rows(
    model: type[models.Model], columns: Sequence[str], rows: Sequence[Sequence[Any]]
) -> None:
    if not rows:
        return
    target = f"{_table(model)} ({', '.join(map(connection.ops.quote_name, columns))})"
    with connection.cursor() as cursor:
        if worth_copying(rows):
            copy_rows(cursor, target, rows)
        else:
            marks = f"({', '.join(['%s'] * len(columns))})"
            size = _MOST_PARAMETERS // len(columns)
            whole = len(rows) - len(rows) % size
            if whole:  # many rows a statement cost a quarter less than one
                cursor.executemany(
                    f"INSERT INTO {target} VALUES {', '.join([marks] * size)}",
                    [list(chain.from_iterable(some)) for some in batches(rows[:whole], size)],
                )
            if rest := rows[whole:]:
                cursor.executemany(f"INSERT INTO {target} VALUES {marks}", rest)


def worth_copying(rows: Sequence[Sequence[Any]]) -> bool:
    return connection.vendor == "postgresql" and len(rows) > 100


def copy_rows(cursor: Any, target: str, rows: Sequence[Sequence[Any]]) -> None:
    """PostgreSQL's COPY, into `table (column, …)`."""
    with connection.wrap_database_errors, cursor.copy(f"COPY {target} FROM STDIN") as copy:
        for row in rows:
            copy.write_row(row)


def update_rows(
    model: type[models.Model], columns: Sequence[str], rows: Sequence[Sequence[Any]]
) -> None:
    """Each row holds the columns' values and then the primary key."""
    if rows:
        assignments = ", ".join(f"{connection.ops.quote_name(name)} = %s" for name in columns)
        with connection.cursor() as cursor:
            cursor.executemany(f"UPDATE {_table(model)} SET {assignments} WHERE id = %s", rows)


def delete_rows(model: type[models.Model], column: str, keys: Iterable[int]) -> None:
    for batch in batches(keys):
        marks = ", ".join(["%s"] * len(batch))
        with connection.cursor() as cursor:
            cursor.execute(f"DELETE FROM {_table(model)} WHERE {column} IN ({marks})", batch)


def _table(model: type[models.Model]) -> str:
    return connection.ops.quote_name(model._meta.db_table)
