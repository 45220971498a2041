"""Putting a new database in place of the archive's, in one step that happens or does not."""

import os
import shutil
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from pathlib import Path

from django.db import DatabaseError, connection, transaction
from django.utils import timezone

from safekeeping.database import schema
from safekeeping.database.schema import fetch, quoted
from stores.drafts import flush_folder

_LOGS = ("-wal", "-shm", "-journal")


def new_database() -> AbstractContextManager[None]:
    """The block works on an empty database, which becomes the archive's if it ends well.

    No other process may be using the archive.
    """
    return _in_one_transaction() if connection.vendor == "postgresql" else _in_another_file()


def copy_aside() -> Path:
    """Keep a SQLite file, byte for byte, when it is too damaged to be backed up."""
    connection.close()
    database = _sqlite_file()
    copy = Path(f"{database}.damaged-{timezone.localtime():%Y%m%d-%H%M%S}")
    for ending in ("", *_LOGS):
        with suppress(FileNotFoundError):
            _flush(Path(shutil.copy(f"{database}{ending}", f"{copy}{ending}")))
    flush_folder(database.parent)
    return copy


@contextmanager
def _in_one_transaction() -> Iterator[None]:
    with transaction.atomic():
        fetch("SET LOCAL maintenance_work_mem = '256MB'")
        for table in schema.tables():
            fetch(f"DROP TABLE {quoted(table)} CASCADE")
        yield
        fetch(f"ANALYZE {', '.join(map(quoted, schema.tables()))}")


@contextmanager
def _in_another_file() -> Iterator[None]:
    name, database = connection.settings_dict["NAME"], _sqlite_file()
    draft = Path(f"{database}.restoring")
    with suppress(DatabaseError):  # so that the old file is whole without its log
        fetch("PRAGMA wal_checkpoint(TRUNCATE)")
    connection.close()
    _remove(draft, "", *_LOGS)  # what a killed restore left
    draft.touch(mode=0o600)
    try:
        connection.settings_dict["NAME"] = str(draft)
        fetch("PRAGMA journal_mode=MEMORY")
        fetch("PRAGMA synchronous=OFF")
        yield
        fetch("PRAGMA journal_mode=WAL")
        connection.close()
        _flush(draft)
        _remove(database, *_LOGS)  # SQLite would apply them to the new file
        draft.replace(database)
        flush_folder(database.parent)
    finally:
        connection.close()
        connection.settings_dict["NAME"] = name
        _remove(draft, "", *_LOGS)


def _sqlite_file() -> Path:
    return Path(connection.settings_dict["NAME"]).resolve()


def _remove(database: Path, *endings: str) -> None:
    for ending in endings:
        Path(f"{database}{ending}").unlink(missing_ok=True)


def _flush(path: Path) -> None:
    with path.open("r+b") as file:
        os.fsync(file.fileno())
