"""Telling a change set that is being written from one whose writer died.

The writer holds a lock that the system drops when its process ends: a file lock beside SQLite,
an advisory lock on PostgreSQL. No clock is involved, so a slow writer is never taken for dead.
"""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from django.conf import settings
from django.db import Error, connection
from filelock import FileLock, Timeout

from history.database import ADVISORY_SPACE, on_this_session


@contextmanager
def claim(changeset_id: int) -> Iterator[bool]:
    """Hold the change set for as long as the block lasts. False if a live process holds it."""
    hold = _advisory_lock if connection.vendor == "postgresql" else _file_lock
    with hold(changeset_id) as held:
        yield held


@contextmanager
def _advisory_lock(changeset_id: int) -> Iterator[bool]:
    key = [ADVISORY_SPACE, changeset_id]
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_try_advisory_lock(%s, %s)", key)
        held = bool(cursor.fetchone()[0])
    if not held:
        yield False
        return
    session = connection.connection
    try:
        with on_this_session():
            yield True
    finally:
        if connection.connection is session:  # a lost connection has released it already
            with suppress(Error), connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_unlock(%s, %s)", key)


@contextmanager
def _file_lock(changeset_id: int) -> Iterator[bool]:
    path = Path(settings.DATA_DIR) / "locks" / f"changeset-{changeset_id}"
    lock = FileLock(path)
    with suppress(Timeout):
        lock.acquire(blocking=False)
    try:
        yield lock.is_locked
    finally:
        if lock.is_locked:
            with suppress(OSError):  # first, or it could be the file of the next holder
                path.unlink()
            lock.release()
