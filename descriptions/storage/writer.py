"""The one way that cards are written, singly or by the thousand. Call it under the write lock."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from classification.nested_sets import numbered
from descriptions.cards import CardData
from descriptions.description import INHERITED, Description
from descriptions.method import elements as el
from descriptions.models import Card
from descriptions.search import index
from descriptions.storage import rows, trees
from descriptions.storage.images import CARD, image_of, stored_value
from descriptions.surroundings import Surroundings, describe_each
from descriptions.validation.states import assess
from history.database import batches, reserve_ids
from history.models import ChangeSet
from history.recording import record


class Stale(ValidationError):
    """The card changed after it was read. `current` is how it stands, or None if it is gone."""

    def __init__(self, current: CardData | None) -> None:
        if current:
            message = _("Someone saved this card after you opened it. Review the differences.")
        else:
            message = _("Someone deleted this card after you opened it. Restore it first.")
        super().__init__(message, code="stale")
        self.current = current


def write_cards(
    cards: Sequence[CardData],
    changeset: ChangeSet,
    *,
    undoing: bool = False,
    prepared: Mapping[int, index.Words] | None = None,
) -> list[Description]:
    """Store a batch of new and edited cards, parents first. Returns those that changed.

    When `undoing`, each card keeps the revision that it comes with, and may be absent.
    `prepared` may bring the `index.own_words` of each card.
    """
    stored = rows.read_by_pk(card.pk for card in cards if card.version)
    unnumbered = [card for card in cards if not card.pk]
    for card, pk in zip(unnumbered, reserve_ids(Card, len(unnumbered)), strict=True):
        card.pk = pk
    for card in cards:
        before = stored.get(card.pk)
        if not undoing and card.version != (before.version if before else 0):
            raise Stale(before)
        trees.settle_position(card)
    described = [
        one
        for one in Surroundings().describe(cards)
        if one.card.pk not in stored or image_of(one.card) != image_of(stored[one.card.pk])
    ]
    trees.check_places(described, stored)

    changes = []
    for one in described:
        card, before = one.card, stored.get(one.card.pk)
        card.state = str(assess(one).state)
        card.version = (before or card).version + 1
        card.revision = card.revision if undoing else changeset.pk
        if not before or before.revision != changeset.pk:  # one change a card in a change set
            changes.append((card.pk, image_of(before) if before else None, card.revision))
    record(changeset, CARD, changes)

    edited = [one for one in described if one.card.pk in stored]
    new = [one for one in described if one.card.pk not in stored]
    numbers = numbered((one.card.pk, one.card.parent_id, one.card.position) for one in new)
    rows.insert(new, numbers)
    rows.update(edited)
    index.remove([one.card.pk for one in edited])
    index.add(described, prepared)
    _renumber([one.card for one in described if one.card.pk not in numbers], stored)
    handing_down = [
        one.card.pk for one in edited if _handed_down(one.card) != _handed_down(stored[one.card.pk])
    ]
    refresh_cards(trees.descendants(handing_down))
    return described


def remove_cards(cards: Sequence[CardData], changeset: ChangeSet) -> None:
    """Delete cards, children first, keeping each in history. They must leave no child behind."""
    pks = [card.pk for card in cards]
    shrinking = trees.trees_of({card.parent_id for card in cards if card.parent_id})
    record(changeset, CARD, [(card.pk, image_of(card), None) for card in cards])
    rows.delete(pks)
    index.remove(pks)
    trees.renumber_trees(shrinking)


def refresh_cards(pks: Iterable[int]) -> None:
    """Recompute state and index after a change around the cards. It is no change to them."""
    for described in batches(describe_each(pks)):
        for one in described:
            one.card.state = str(assess(one).state)
        rows.update_following(described)
        index.replace(described)


def _renumber(cards: Sequence[CardData], stored: dict[int, CardData]) -> None:
    touched = set()
    for card in cards:
        before = stored.get(card.pk)
        was = (before.parent_id, before.position) if before else (None, "")
        if (card.parent_id or was[0]) and (card.parent_id, card.position) != was:
            touched |= {card.pk, card.parent_id or card.pk}
    trees.renumber_trees(trees.trees_of(touched))


def _handed_down(card: CardData) -> list[Any]:
    """All of a card that reaches the cards inside it."""
    if not card.is_composite:
        return []
    values = [list(map(stored_value, card.values.get(e, ()))) for e in (el.file_number, *INHERITED)]
    return [card.place, card.centre_id, card.subdivision_ids, card.unresolved, *values]
