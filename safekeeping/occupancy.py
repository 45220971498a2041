"""Who is using the archive. Processes start one at a time, and a restore needs it to itself.

The system drops these locks when a process ends, however it ends.
"""

import atexit
import secrets
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import Error, connection
from django.db.backends.signals import connection_created
from django.utils.translation import gettext as _
from filelock import FileLock, Timeout

from history.database import ADVISORY_SPACE
from safekeeping.database.schema import fetch

SECONDS_FOR_OTHERS_TO_LEAVE = 3
_STARTING, _IN_USE = ADVISORY_SPACE, ADVISORY_SPACE + 1  # other machines may share PostgreSQL


@contextmanager
def one_process_at_a_time() -> Iterator[None]:
    # Before connecting: SQLite does not wait its turn while a new file switches to WAL.
    with FileLock(settings.DATA_DIR / "locks" / "startup"):
        if connection.vendor == "postgresql":
            fetch("SELECT pg_advisory_lock(%s)", _STARTING)
        elif not (database := Path(connection.settings_dict["NAME"])).exists():
            database.touch(mode=0o600)  # it holds passwords and sessions
        try:
            yield
        finally:
            _release(_STARTING)


def move_in() -> None:
    """Count as a user of the archive until this process ends. Call it one process at a time."""
    if connection.vendor == "postgresql":
        connection_created.connect(_share)
        _share(connection)
    else:
        _own_lock()


@contextmanager
def alone() -> Iterator[None]:
    """Refuses while another process uses the archive. Those that start meanwhile wait."""
    with one_process_at_a_time():
        deadline = time.monotonic() + SECONDS_FOR_OTHERS_TO_LEAVE
        while not _is_vacant():
            if time.monotonic() > deadline:
                raise ValidationError(
                    _(
                        "The archive is in use, so nothing was restored. Stop `aida serve`, the"
                        " workers and any other aida command, on every machine, and try again."
                    )
                )
            time.sleep(0.1)
        try:
            yield
        finally:
            _release(_IN_USE)


def _share(connection: Any, **signal: Any) -> None:
    with connection.wrap_database_errors:
        connection.connection.execute("SELECT pg_advisory_lock_shared(%s)", [_IN_USE])


def _release(key: int) -> None:
    if connection.vendor == "postgresql":
        with suppress(Error):  # a lost connection has released it already
            fetch("SELECT pg_advisory_unlock(%s)", key)


@cache
def _own_lock() -> Path:
    path = Path(settings.DATA_DIR, "locks", f"in-use-{secrets.token_hex(8)}")
    _held_locks()  # clears away those of killed processes
    lock = FileLock(path, thread_local=False)
    lock.acquire()
    atexit.register(_give_up, lock)
    return path


def _give_up(lock: Any) -> None:
    lock.release()
    with suppress(OSError):
        Path(lock.lock_file).unlink()


def _is_vacant() -> bool:
    if connection.vendor == "postgresql":
        return bool(fetch("SELECT pg_try_advisory_lock(%s)", _IN_USE)[0][0])
    own = _own_lock()
    return _held_locks() <= {own}


def _held_locks() -> set[Path]:
    held = set()
    for path in Path(settings.DATA_DIR, "locks").glob("in-use-*"):
        lock = FileLock(path)
        try:
            lock.acquire(blocking=False)
        except Timeout:
            held.add(path)
        else:
            _give_up(lock)
    return held
