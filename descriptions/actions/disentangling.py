"""Taking an interrupted change out of a card that a colleague has saved since.

Whatever the colleague changed prevails; the rest goes back.
"""

from collections.abc import Sequence

from descriptions.cards import CardData
from descriptions.storage.images import cards_before, image_of
from history.models import Change

_PLACE = ("entry_id", "parent_id", "subdivision_ids", "position", "pinned")
_OTHERS = ("centre_id", "kept", "published", "internal")


def without_changes(card: CardData, steps: Sequence[tuple[int, int | None]]) -> CardData | None:
    """`steps` are the changes, each with the card's next one. None if nothing can be taken out.

    A card that the change created stays whole, since the colleague has built on it.
    """
    result = card.copy()
    changes = Change.objects.in_bulk([pk for step in steps for pk in step if pk])
    for pk, following in reversed(steps):
        if changes[pk].before and changes[pk].after is not None:
            [before] = cards_before([changes[pk]])
            after = cards_before([changes[following]])[0] if following else card
            if before.format == after.format == result.format:
                _take_back(result, before, after)
    return result if image_of(result) != image_of(card) else None


def _take_back(card: CardData, before: CardData, after: CardData) -> None:
    untouched = [name for name in _OTHERS if getattr(card, name) == getattr(after, name)]
    for name in (*untouched, *(_PLACE if _spot(card) == _spot(after) else ())):
        setattr(card, name, getattr(before, name))
    for element in {*before.values, *after.values}:
        old, new, now = (one.values.get(element, ()) for one in (before, after, card))
        if now == new:
            now = old
        elif element.many:
            staying = [value for value in now if value in old or value not in new]
            now = (*staying, *(value for value in old if value not in (*new, *now)))
        card.values[element] = now
        if not now:
            del card.values[element]


def _spot(card: CardData) -> object:
    """Its place, less what merely follows from its number or from the unit that holds it."""
    return card.parent_id or (card.entry_id, card.subdivision_ids), card.pinned and card.position
