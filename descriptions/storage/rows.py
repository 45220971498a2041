"""Cards to rows and back, in a fixed number of queries for a whole batch."""

import json
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from django.db import connection
from django.utils import timezone

from classification.nested_sets import NUMBERS, Numbers
from descriptions.cards import Linked
from descriptions.fields import encoder_for
from descriptions.method import Element
from descriptions.method import elements as el
from descriptions.models import COLUMN_ELEMENTS, Card, SubdivisionLink, TermLink
from descriptions.storage.reading import read_by_pk, read_cards
from history.database import delete_rows, insert_rows, update_rows

if TYPE_CHECKING:
    from descriptions.description import Description

__all__ = ["delete", "insert", "read_by_pk", "read_cards", "update", "update_following"]

_OWN = (
    *("version", "revision", "changed_at", "format", "published", "internal", "kept", "has_kept"),
    *("parent_id", "position", "pinned", "earliest", "latest"),
)
_FOLLOWING = ("centre_id", "entry_id", "fonds_id", "state")
_ENCODERS = {element: encoder_for(element) for element in COLUMN_ELEMENTS}


def insert(described: Sequence["Description"], numbers: Mapping[int, Numbers]) -> None:
    """A card with no `numbers` starts as a tree of its own, for `trees.renumber_trees` to join."""
    used = set[Element]().union(*(one.card.values for one in described))
    filled = [element for element in COLUMN_ELEMENTS if element in used]
    native_uuid = connection.features.has_native_uuid_field
    rows = _rows(described, filled)
    for row, one in zip(rows, described, strict=True):
        row += numbers.get(one.card.pk) or (one.card.pk, 1, 2, 0)
        row.append(one.card.uuid if native_uuid else one.card.uuid.hex)
    names = (element.name for element in filled)
    columns = (*_OWN, *_FOLLOWING, *names, "id", *NUMBERS, "uuid")
    insert_rows(Card, columns, rows)
    _insert_links(described)


def update(described: Sequence["Description"]) -> None:
    columns = (*_OWN, *_FOLLOWING, *(element.name for element in COLUMN_ELEMENTS))
    update_rows(Card, columns, _rows(described, COLUMN_ELEMENTS))
    _delete_links([one.card.pk for one in described])
    _insert_links(described)


def update_following(described: Sequence["Description"]) -> None:
    """Write only what follows from the card's surroundings."""
    rows = [(*_following(one), one.card.first(el.level) or None, one.card.pk) for one in described]
    update_rows(Card, (*_FOLLOWING, el.level.name), rows)


def delete(pks: Sequence[int]) -> None:
    _delete_links(pks)
    delete_rows(Card, "id", pks)


def _following(one: "Description") -> tuple[Any, ...]:
    return one.card.centre_id, one.card.entry_id, one.entry.fonds_id, one.card.state


def _rows(described: Sequence["Description"], elements: Sequence[Element]) -> list[list[Any]]:
    """Each card's own columns, following columns, elements and primary key."""
    now = connection.ops.adapt_datetimefield_value(timezone.now())
    encoders = [(element, _ENCODERS[element]) for element in elements]
    rows = []
    for one in described:
        card = one.card
        kept = json.dumps(card.kept, ensure_ascii=False) if card.kept else None
        get = card.values.get
        rows.append(
            [
                *(card.version, card.revision, now, card.format, card.published, card.internal),
                *(kept, bool(kept and card.unresolved), card.parent_id, card.position),
                *(card.pinned, *one.span, *_following(one)),
                *[(values := get(element)) and encode(values) for element, encode in encoders],
                card.pk,
            ]
        )
    return rows


def _insert_links(described: Sequence["Description"]) -> None:
    links = [
        (one.card.pk, element.code, position, value.term_id, value.remark)
        if isinstance(value, Linked)
        else (one.card.pk, element.code, position, None, value)
        for one in described
        for element, values in one.card.values.items()
        if element.linked
        for position, value in enumerate(values)
    ]
    insert_rows(TermLink, ("card_id", "element", "position", "term_id", "text"), links)
    subdivided = [
        (one.card.pk, position, subdivision)
        for one in described
        for position, subdivision in enumerate(one.card.subdivision_ids)
    ]
    insert_rows(SubdivisionLink, ("card_id", "position", "subdivision_id"), subdivided)


def _delete_links(pks: Sequence[int]) -> None:
    delete_rows(TermLink, "card_id", pks)
    delete_rows(SubdivisionLink, "card_id", pks)
