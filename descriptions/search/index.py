"""Keeping the index: FTS5 on SQLite, GIN over a tsvector on PostgreSQL. See `tokens`."""

from collections.abc import Mapping, Sequence

from django.db import connection

from descriptions.description import Description
from descriptions.search.indexed_row import COLUMNS, RowMaker, Words, own_words
from history.database import batches, copy_rows, worth_copying

__all__ = ["TABLE", "Words", "add", "own_words", "remove", "remove_orphans", "replace"]

TABLE = "descriptions_search"


def add(described: Sequence[Description], prepared: Mapping[int, Words] | None = None) -> None:
    own, row_of = (prepared or {}).get, RowMaker().row
    rows = [row_of(one, own(one.card.pk)) for one in described]
    if not rows:
        return
    target = f"{TABLE} ({', '.join(COLUMNS)})"
    with connection.cursor() as cursor:
        if worth_copying(rows):
            copy_rows(cursor, target, rows)
        else:
            marks = ", ".join(["%s"] * len(COLUMNS))
            cursor.executemany(f"INSERT INTO {target} VALUES ({marks})", rows)


def remove(pks: Sequence[int]) -> None:
    for batch in batches(pks):
        with connection.cursor() as cursor:
            marks = ", ".join(["%s"] * len(batch))
            cursor.execute(f"DELETE FROM {TABLE} WHERE rowid IN ({marks})", batch)


def remove_orphans() -> None:
    """What is indexed of cards that are gone."""
    with connection.cursor() as cursor:
        cursor.execute(f"DELETE FROM {TABLE} WHERE rowid NOT IN (SELECT id FROM descriptions_card)")


def replace(described: Sequence[Description]) -> None:
    remove([one.card.pk for one in described])
    add(described)
