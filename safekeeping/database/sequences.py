"""The last key that each table gave out. History may bring a deleted row back under its own."""

from django.db import connection

from safekeeping.database.schema import fetch, quoted


def last_key(table: str) -> int | None:
    """None if the table does not number its rows."""
    if connection.vendor == "postgresql":
        if not (sequence := _sequence_of(table)):
            return None
        return int(fetch(f"SELECT last_value - (NOT is_called)::int FROM {sequence}")[0][0])
    [(definition,)] = fetch("SELECT sql FROM sqlite_master WHERE name = %s", table)
    if "AUTOINCREMENT" not in definition:
        return None
    return int(
        fetch("SELECT coalesce(max(seq), 0) FROM sqlite_sequence WHERE name = %s", table)[0][0]
    )


def set_last_key(table: str, key: int) -> None:
    if connection.vendor == "postgresql":
        fetch("SELECT setval(%s, %s, %s)", _sequence_of(table), max(key, 1), key > 0)
    else:
        fetch("DELETE FROM sqlite_sequence WHERE name = %s", table)
        fetch("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", table, key)


def _sequence_of(table: str) -> str | None:
    found = fetch(
        "SELECT pg_get_serial_sequence(%s, attname) FROM pg_attribute"
        " WHERE attrelid = %s::regclass AND attidentity <> '' AND NOT attisdropped",
        *[quoted(table)] * 2,
    )
    return found[0][0] if found else None
