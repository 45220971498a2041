"""Whole tables out and in, as rows of text, numbers and nulls that either database takes.

The forms are those that Django gives SQLite, with bytes in hexadecimal. PostgreSQL's COPY reads
them as they are, so only its SELECT has anything to convert.
"""

from collections.abc import Generator, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from django.db import IntegrityError, connection, transaction

from safekeeping.database.schema import SEARCH, columns_of, fetch, quoted

Rows = list[Any]

_ROWS_AT_ONCE = 500
_BYTES = ("blob", "bytea")
_FROM_POSTGRESQL = {
    "boolean": "{}::int",
    "bytea": "encode({}, 'hex')",
    "date": "to_char({}, 'YYYY-MM-DD')",
    "inet": "host({})",
    "jsonb": "{}::text",
    "timestamp with time zone": (
        "replace(to_char({} AT TIME ZONE 'UTC', 'YYYY-MM-DD HH24:MI:SS.US'), '.000000', '')"
    ),
    "time without time zone": "replace(to_char({}, 'HH24:MI:SS.US'), '.000000', '')",
    "uuid": "replace({}::text, '-', '')",
}


def read_rows(table: str, columns: dict[str, str]) -> Generator[Rows, None, None]:
    """In batches. Call it in a snapshot."""
    chosen = ", ".join(_neutral(quoted(name), kind) for name, kind in columns.items())
    order = " ORDER BY rowid" if table == SEARCH else ""  # FTS5 loads far quicker in order
    with connection.chunked_cursor() as cursor:
        cursor.execute(f"SELECT {chosen} FROM {quoted(table)}{order}")
        while rows := cursor.fetchmany(_ROWS_AT_ONCE):
            yield rows


def _neutral(column: str, kind: str) -> str:
    if connection.vendor == "postgresql":
        return _FROM_POSTGRESQL.get(kind, "{}").format(column)
    if kind in _BYTES:
        return f"CASE WHEN {column} IS NOT NULL THEN lower(hex({column})) END"
    return f"+{column}"  # an expression has no declared type, so sqlite3 converts nothing


def write_rows(table: str, columns: Sequence[str], batches: Iterable[Rows]) -> None:
    kinds = columns_of(table)
    if binary := [place for place, name in enumerate(columns) if kinds[name] in _BYTES]:
        batches = (_with_bytes(rows, binary) for rows in batches)
    target = f"{quoted(table)} ({', '.join(map(quoted, columns))})"
    with connection.cursor() as cursor, connection.wrap_database_errors:
        if connection.vendor == "postgresql":
            with cursor.copy(f"COPY {target} FROM STDIN") as copy:
                for rows in batches:
                    for row in rows:
                        copy.write_row(row)
        else:
            marks = ", ".join(["%s"] * len(columns))
            for rows in batches:
                cursor.executemany(f"INSERT INTO {target} VALUES ({marks})", rows)


def _with_bytes(rows: Rows, places: Sequence[int]) -> Rows:
    for row in rows:
        for place in places:
            row[place] = None if row[place] is None else bytes.fromhex(row[place])
    return rows


@contextmanager
def indexes_put_off(tables: Sequence[str]) -> Iterator[None]:
    """An index or a link is made much quicker over a full table than kept up row by row."""
    if connection.vendor == "postgresql":
        names = list(map(quoted, tables))
        links = fetch(
            "SELECT conrelid::regclass::text, conname, pg_get_constraintdef(oid) FROM pg_constraint"
            " WHERE contype = 'f' AND conrelid = ANY(%s::regclass[])",
            names,
        )
        indexes = fetch(
            "SELECT indexrelid::regclass::text, pg_get_indexdef(indexrelid) FROM pg_index"
            " WHERE indrelid = ANY(%s::regclass[])"
            " AND indexrelid NOT IN (SELECT conindid FROM pg_constraint)",
            names,
        )
    else:
        made = fetch("SELECT name, sql FROM sqlite_master WHERE type = 'index' AND sql NOT NULL")
        links, indexes = [], [(quoted(name), definition) for name, definition in made]
    for table, name, _definition in links:
        fetch(f"ALTER TABLE {table} DROP CONSTRAINT {quoted(name)}")
    for name, _definition in indexes:
        fetch(f"DROP INDEX {name}")
    yield
    for _name, definition in indexes:
        fetch(definition)
    for table, name, definition in links:
        adding = f"ALTER TABLE {table} ADD CONSTRAINT {quoted(name)} {definition}"
        try:
            with transaction.atomic():
                fetch(adding)
        except IntegrityError:  # a damaged archive comes back as it was, for `aida verify` to name
            fetch(f"{adding} NOT VALID")
