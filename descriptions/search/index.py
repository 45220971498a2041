"""Keeping the index: FTS5 on SQLite, a tsvector with GIN on PostgreSQL."""

from collections.abc import Mapping, Sequence

from django.db import connection

from descriptions.cards import CardData
from descriptions.description import Description
from descriptions.method import elements as el
from descriptions.search.words import words
from history.database import batches

Words = tuple[str, str]  # those that name a card, which rank higher, and the rest

TABLE = "descriptions_search"
_FOREMOST = frozenset({el.title, el.file_number, el.document_number, el.register_number})


def add(described: Sequence[Description], prepared: Mapping[int, Words] | None = None) -> None:
    own = prepared or {}
    rows = [(one.card.pk, *indexed_text(one, own.get(one.card.pk))) for one in described]
    if not rows:
        return
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.executemany(
                f"INSERT INTO {TABLE} (rowid, title, body) VALUES (%s, %s, %s)", rows
            )
        else:
            cursor.execute(
                f"INSERT INTO {TABLE} (rowid, words)"
                " SELECT id, setweight(to_tsvector('simple', title), 'A')"
                " || to_tsvector('simple', left(body, 400000))"  # a tsvector holds up to 1 MB
                " FROM unnest(%s::bigint[], %s::text[], %s::text[]) AS new (id, title, body)",
                [list(column) for column in zip(*rows, strict=True)],
            )


def remove(pks: Sequence[int]) -> None:
    for batch in batches(pks):
        with connection.cursor() as cursor:
            marks = ", ".join(["%s"] * len(batch))
            cursor.execute(f"DELETE FROM {TABLE} WHERE rowid IN ({marks})", batch)


def replace(described: Sequence[Description]) -> None:
    remove([one.card.pk for one in described])
    add(described)


def own_words(card: CardData) -> Words:
    """The part that needs no other card, so bulk work can prepare it before taking the lock."""
    title: list[str] = []
    body = [kept.value for kept in card.kept]
    for element, values in card.values.items():
        if element in _FOREMOST:
            title += values
        elif element.searchable:
            body += values
    return words(" ".join(title)), words(" ".join(body))


def indexed_text(one: Description, own: Words | None = None) -> Words:
    title, body = own or own_words(one.card)
    if not one.card.is_unit:
        title = words(f"{one.entry.code} {one.entry.name}")
    around = [values[0] for element, values in one.derived.items() if element.searchable]
    for element, inherited in one.inherited.items():
        if element.searchable:
            around += inherited.values
    return title, f"{body} {words(' '.join(around))}"
