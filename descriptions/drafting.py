"""The unsaved card that a form starts from."""

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from accounts.models import User
from classification.levels import Level
from classification.models import Entry
from descriptions.cards import CardData, Linked, Place, Values
from descriptions.centres import usual_centre
from descriptions.description import INHERITED
from descriptions.method import Format
from descriptions.method import elements as el
from descriptions.method.formats import GENERAL_TYPES, LEVELS
from descriptions.models import Card
from descriptions.storage.rows import read_cards
from tables.models import Term

_FROM_THE_GROUPING = (el.producers, el.acquisition, el.access_conditions, el.access_rule)
_SHARED_WITH_THE_NEXT = (
    *INHERITED,
    *(el.level, el.general_type, el.specific_type, el.traditions, el.arrangement, el.authors),
    *(el.support, el.dimensions, el.condition, el.languages, el.colour, el.sound, el.technique),
    *(el.emulsion, el.rights_holders, el.collections),
)
_IDENTIFYING = (el.register_number, el.document_number, el.original_number)


def blank_card(format: int, place: Place, *, by: User) -> CardData:
    """Pre-filled from the nearest grouping or fonds card. Inside a unit it inherits instead."""
    entry = Entry.objects.filter(pk=place.entry_id).first()
    parent = Card.objects.filter(pk=place.parent_id).first() if place.parent_id else None
    if entry is None or (place.parent_id and parent is None):
        raise ValidationError(_("Its place in the chart no longer exists. Choose another."))
    if parent:
        card = CardData(format, parent.entry_id, parent.centre_id, parent.pk)
    else:
        above = cards_above(entry)
        centre_id = _centre_for(format, entry, above, by)
        card = CardData(format, entry.pk, centre_id)
        # Of the cards of one entry, that of the same centre speaks first.
        depth = {pk: rank for rank, pk in enumerate(dict.fromkeys(one.entry_id for one in above))}
        above.sort(key=lambda one: (depth[one.entry_id], one.centre_id != centre_id))
        for source in reversed(above):
            card.values |= _only(source.values, (*_FROM_THE_GROUPING, el.reproduction_conditions))
    card.values = {e: values for e, values in card.values.items() if format in e.formats}
    card.values |= _implied_by_format(card, entry)
    return card


def duplicate_of(card: CardData) -> CardData:
    """All its values, less the numbers that identify it."""
    twin = _beside(card)
    identifying = (*_IDENTIFYING, el.file_number) if card.is_composite else _IDENTIFYING
    twin.values = {e: values for e, values in card.values.items() if e not in identifying}
    return twin


def next_after(card: CardData) -> CardData:
    """A sibling with the values that neighbouring units usually share."""
    following = _beside(card)
    following.values = _only(card.values, _SHARED_WITH_THE_NEXT)
    return following


def cards_above(entry: Entry) -> list[CardData]:
    """The cards that describe an entry and those above it, the nearest first."""
    chain = list(
        entry.get_ancestors(ascending=True, include_self=True).values_list("pk", flat=True)
    )
    cards = read_cards(Card.objects.describing(*chain).order_by("pk"))
    return sorted(cards, key=lambda card: chain.index(card.entry_id))


def _beside(card: CardData) -> CardData:
    return CardData(
        card.format,
        card.entry_id,
        card.centre_id,
        card.parent_id,
        subdivision_ids=card.subdivision_ids,
        internal=card.internal,
    )


def _only(values: Values, elements: tuple[object, ...]) -> Values:
    return {element: held for element, held in values.items() if element in elements}


def _centre_for(format: int, entry: Entry, above: list[CardData], by: User) -> int:
    described = {card.centre_id for card in above if card.entry_id == entry.pk}
    taken = described if format < Format.COMPOSITE else set()
    usable = (
        c.centre_id for c in above if by.can_write_in(c.centre_id) and c.centre_id not in taken
    )
    return next(usable, None) or usual_centre(by).pk


def _implied_by_format(card: CardData, entry: Entry) -> Values:
    levels: dict[int, str] = {Format.GROUPING: entry.level, Format.COMPOSITE: Level.FILE}
    level = str(levels.get(card.format, LEVELS[card.format][0]))
    implied: Values = {el.level: (level,)} if level else {}
    if not card.is_unit:
        implied[el.centre_code] = (Linked.of(Term.objects.get(pk=card.centre_id)),)
    elif card.format in GENERAL_TYPES:
        usual = Term.objects.filter(table=el.general_type.table, status=Term.Status.ACCEPTED)
        if term := usual.filter(origin=GENERAL_TYPES[card.format][0]).first():
            implied[el.general_type] = (Linked.of(term),)
    return implied
