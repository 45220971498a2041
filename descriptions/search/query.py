"""Finding cards by their words."""

from typing import Any, NamedTuple

from django.db import connection

from descriptions.search.index import TABLE
from descriptions.search.words import words

MOST_WORDS = 30
MOST_RANKED = 20_000  # ranking reads every hit; past this many they come in order of creation


class Found(NamedTuple):
    total: int
    pks: list[int]


def search(text: str, *, fonds_id: int | None = None, offset: int = 0, limit: int = 25) -> Found:
    """Cards with every word. The parts of one word, as in 97/1594, must stand together."""
    phrases = [stems for chunk in text[:2_000].split() if (stems := words(chunk).split())]
    if not phrases:
        return Found(0, [])
    if connection.vendor == "sqlite":
        query = " ".join(f'"{" ".join(stems)}"' for stems in phrases[:MOST_WORDS])
        source, match, rank = TABLE, f"{TABLE} MATCH %s", f"bm25({TABLE}, 8, 1)"
    else:
        query = " & ".join(" <-> ".join(f"'{s}'" for s in stems) for stems in phrases[:MOST_WORDS])
        source = f"to_tsquery('simple', %s) AS query, {TABLE}"
        match, rank = "words @@ query", "ts_rank(words, query, 1) DESC"
    parameters: list[Any] = [query]
    if fonds_id is not None:
        # CROSS JOIN tells SQLite to start from the index rather than from the fonds.
        source += " CROSS JOIN descriptions_card AS card"
        match += f" AND card.id = {TABLE}.rowid AND card.fonds_id = %s"
        parameters.append(fonds_id)
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT count(*) FROM {source} WHERE {match}", parameters)
        total = cursor.fetchone()[0]
        order = f"{rank}, {TABLE}.rowid" if total <= MOST_RANKED else f"{TABLE}.rowid"
        cursor.execute(
            f"SELECT {TABLE}.rowid FROM {source} WHERE {match} ORDER BY {order} LIMIT %s OFFSET %s",
            [*parameters, min(limit, total), min(offset, total)],
        )
        return Found(total, [pk for (pk,) in cursor.fetchall()])
