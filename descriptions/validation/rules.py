"""Rules between the elements of one card, and between a card and its format."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from classification.levels import Level
from descriptions.cards import CardData, Kept, Linked
from descriptions.dates import days_of
from descriptions.description import Description
from descriptions.method import Element, Format
from descriptions.method import elements as el
from descriptions.method.formats import LEVELS
from descriptions.validation.findings import Finding
from tables.catalogue import TABLES
from tables.vocabulary import Vocabulary

_TRANSFER = "Transferència"


def not_in_format(element: Element, format: int, value: str) -> Finding:
    message = _("This element is not part of format %(number)d, %(format)s.") % {
        "number": format,
        "format": Format(format).label,
    }
    return Finding("not-in-format", element, message, value)


def contradictions(one: Description, vocabulary: Vocabulary) -> Iterator[Finding]:
    """Each finding names the element that has to give way."""
    card = one.card
    if (level := card.first(el.level)) and level not in LEVELS[card.format]:
        message = _("Format %(number)d does not describe this level. Choose one of: %(levels)s.")
        allowed = ", ".join(str(Level(name).label) for name in LEVELS[card.format])
        yield Finding(
            "wrong-level", el.level, message % {"number": card.format, "levels": allowed}, level
        )
    start, end = card.first(el.start_date), card.first(el.end_date)
    if start and end and start != end and days_of(end)[1] < days_of(start)[0]:
        message = _("The end date is before the start date, %(start)s. Correct one of them.")
        yield Finding("date-order", el.end_date, message % {"start": start}, end)
    if (number := card.first(el.transfer_number)) and not _may_be_transfer(one, vocabulary):
        message = _("Only a transfer has this number. Clear it, or change 3.1 to a transfer.")
        yield Finding("not-a-transfer", el.transfer_number, message, number)


def _may_be_transfer(one: Description, vocabulary: Vocabulary) -> bool:
    way = one.first(el.acquisition)
    term = vocabulary.find(TABLES[el.acquisition.table], way) if isinstance(way, Linked) else None
    return term is None or term.origin == _TRANSFER or term.name.startswith(_TRANSFER)


def set_aside(card: CardData, element: Element, reason: str, column: str = "") -> None:
    """Move an element's values among the kept-aside ones."""
    card.kept += tuple(
        Kept(element.code, column or element.catalan, str(value), reason)
        for value in card.values.pop(element, ())
    )
