"""A card as `export json`, `search --json` and the API show it."""

from collections.abc import Mapping
from typing import Any

from descriptions.description import Description
from descriptions.method import Element


def card_json(one: Description) -> dict[str, Any]:
    """Call `surroundings.add_relations` on the batch first, for 2.3.10."""
    card = one.card
    return {
        "id": str(card.uuid),
        "version": card.version,
        "format": card.format,
        "state": card.state,
        "parent": str(one.parent.card.uuid) if one.parent else None,
        "reference_code": one.reference_code,
        "published": card.published,
        "internal": card.internal,
        "centre": one.centre.code,
        "elements": _by_code(one.elements),
        "inherited": _by_code({e: inherited.values for e, inherited in one.inherited.items()}),
        "kept": [{"element": k.element, "column": k.column, "value": k.value} for k in card.kept],
    }


def _by_code(values: Mapping[Element, tuple[str, ...]]) -> dict[str, str | list[str]]:
    return {e.code: list(map(str, held)) if e.many else str(held[0]) for e, held in values.items()}
