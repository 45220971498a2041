"""Rows to cards, in a fixed number of queries for a whole batch."""

import json
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from itertools import chain, compress
from typing import Any
from uuid import UUID

from django.db.models import QuerySet

from descriptions.cards import CardData, Kept, Linked
from descriptions.fields import AidaDateField
from descriptions.method import BY_CODE, Element, kinds
from descriptions.models import COLUMN_ELEMENTS, Card
from descriptions.storage.keys import among
from history.database import batches
from history.queries import listing
from tables.models import Term

# The terms read so far, each with the values of an element that has it alone.
KnownTerms = dict[int, tuple[Term, tuple[Linked]]]

_FACTS = (
    *("format", "entry_id", "centre_id", "parent_id", "kept", "position", "pinned", "published"),
    *("internal", "uuid", "id", "version", "revision", "state"),
)
_COLUMNS = (*_FACTS, *(element.name for element in COLUMN_ELEMENTS))
_CARDS = f"""
    SELECT {", ".join(f'"{column}"' for column in _COLUMNS)}
    FROM descriptions_card WHERE id IN ({{}})
"""
_TERM_LINKS = """
    SELECT card_id, element, term_id, text FROM descriptions_termlink
    WHERE card_id IN ({}) ORDER BY card_id, element, position
"""
_SUBDIVISION_LINKS = """
    SELECT card_id, subdivision_id FROM descriptions_subdivisionlink
    WHERE card_id IN ({}) ORDER BY position
"""
_MOST_KNOWN = 20_000
_date_field = AidaDateField()


def read_cards(which: QuerySet[Card], known: KnownTerms | None = None) -> list[CardData]:
    """The cards of a queryset, in its order. Give it a few thousand at most.

    Pass the same `known` from batch to batch only while no term can change.
    """
    return _cards(_unconverted(which.values_list(*_COLUMNS)), known)


def read_by_pk(pks: Iterable[int], known: KnownTerms | None = None) -> dict[int, CardData]:
    """Those of these cards that exist."""
    found = (_cards(listing(batch).within(_CARDS).rows(), known) for batch in batches(pks))
    return {card.pk: card for cards in found for card in cards}


def _cards(rows: Iterable[tuple[Any, ...]], known: KnownTerms | None) -> list[CardData]:
    cards = list(map(_card, rows))
    for batch in batches(cards):
        _read_links({card.pk: card for card in batch}, {} if known is None else known)
    return cards


def _unconverted(rows: QuerySet[Any, Any]) -> Iterator[tuple[Any, ...]]:
    """As the database gives them: Django would call a converter for every column, empty or not."""
    chunks: Any = rows.query.get_compiler(rows.db).execute_sql()
    return chain.from_iterable(chunks)


@lru_cache(maxsize=65_536)
def _date(column: str) -> tuple[str, ...]:
    return (str(_date_field.from_db_value(column)),)


def _decoder(element: Element) -> Callable[[str], tuple[str, ...]] | None:
    if isinstance(element, kinds.Date):
        return _date
    return (lambda column: tuple(column.split("\n"))) if element.many else None


_DECODERS = [(element, _decoder(element)) for element in COLUMN_ELEMENTS]


def _card(row: tuple[Any, ...]) -> CardData:
    format, entry, centre, parent, kept, position, pinned, published, internal, uuid = row[:10]
    columns = row[len(_FACTS) :]
    filled = zip(compress(_DECODERS, columns), filter(None, columns), strict=False)
    return CardData(
        format,
        entry,
        centre,
        parent,
        {element: decode(text) if decode else (text,) for (element, decode), text in filled},
        tuple([Kept(*one) for one in json.loads(kept) or ()]) if kept else (),
        (),
        position,
        bool(pinned),
        bool(published),
        bool(internal),
        UUID(uuid) if isinstance(uuid, str) else uuid,
        *row[10 : len(_FACTS)],
    )


def _read_links(cards: dict[int, CardData], known: KnownTerms) -> None:
    pks = listing(cards)
    links = pks.within(_TERM_LINKS).rows()
    if len(known) > _MOST_KNOWN:
        known.clear()
    wanted = {link[2] for link in links} - known.keys() - {None}
    terms = Term.objects.filter(pk__in=among(wanted))
    known |= {term.pk: (term, (Linked.of(term),)) for term in terms.order_by()}
    for pk, code, term, text in links:
        if not term:
            value = (text,)
        else:
            value = (Linked.of(known[term][0], text),) if text else known[term][1]
        values, element = cards[pk].values, BY_CODE[code]
        values[element] = values[element] + value if element in values else value
    for pk, subdivision in pks.within(_SUBDIVISION_LINKS).rows():
        cards[pk].subdivision_ids += (subdivision,)
