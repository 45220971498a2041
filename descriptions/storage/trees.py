"""The second tier: a composite unit is the root of its own small tree. Needs the write lock."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from classification.nested_sets import renumber
from classification.positions import natural
from descriptions.cards import CardData
from descriptions.description import Description
from descriptions.method import Format
from descriptions.method import elements as el
from descriptions.models import Card
from history.database import batches


def settle_position(card: CardData) -> None:
    if not card.is_unit:
        card.position, card.pinned = "", False
    elif not card.pinned:
        card.position = natural(card.number or card.first(el.register_number), card.pk)


def check_place(one: Description) -> None:
    """Which formats may hang from what."""
    card = one.card
    if one.parent and not (card.is_unit and one.parent.card.is_composite):
        raise ValidationError(_("Only a composite unit holds other units. Choose another place."))
    if not card.is_unit and (card.format == Format.FONDS) != one.entry.is_fonds:
        raise ValidationError(_("Format 0 describes a fonds, and format 1 an entry of its chart."))


def check_places(described: Sequence[Description], stored: Mapping[int, CardData]) -> None:
    for one in described:
        check_place(one)
    cards = [one.card for one in described]
    written = {card.pk for card in cards}
    emptied = [c.pk for c in cards if c.pk in stored and stored[c.pk].is_composite > c.is_composite]
    if Card.objects.filter(parent__in=emptied).exclude(pk__in=written).exists():
        raise ValidationError(_("It holds other cards. Move them out before changing its format."))
    claimed = [(card.entry_id, card.centre_id) for card in cards if not card.is_unit]
    others = Card.objects.describing(*(entry for entry, _centre in claimed)).exclude(pk__in=written)
    claimed += others.values_list("entry", "centre")
    if len(set(claimed)) < len(claimed):
        raise ValidationError(
            _("This centre already has a card for this entry. Edit it, or choose another centre.")
        )


def trees_of(pks: Iterable[int]) -> set[int]:
    return {
        tree
        for batch in batches(pks)
        for tree in Card.objects.filter(pk__in=batch).values_list("tree_id", flat=True)
    }


def renumber_trees(tree_ids: Collection[int]) -> None:
    """Give it every tree that a card left or joined."""
    if tree_ids:
        renumber(Card.objects.filter(tree_id__in=tree_ids))


def descendants(pks: Iterable[int]) -> Iterator[int]:
    """All that these cards hold, parents first."""
    generation = list(pks)
    while generation:
        generation = [
            child
            for batch in batches(generation)
            for child in Card.objects.filter(parent__in=batch).values_list("pk", flat=True)
        ]
        yield from generation
