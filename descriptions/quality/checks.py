"""The faults that one card has, or may share with another."""

from collections.abc import Iterator
from typing import NamedTuple

from descriptions.cards import CardData, Kept, Linked
from descriptions.dates import parse_date
from descriptions.description import Description
from descriptions.editing import FORMAT_CHANGED
from descriptions.method import Format
from descriptions.method import elements as el
from descriptions.quality.bounds import Bounds, ChartBounds, dates_of
from descriptions.quality.models import Kind, key_for
from descriptions.validation.states import assess
from tables.folding import key_of

LONGEST_VALUE = 2_000  # of a kept-aside value, as a fault shows it; its key is for all of it
GROUPING = "grouping"  # the subject of a fault of dates, unless they are a composite unit's
OUTSIDE_FORMAT = "not-in-format"
_TELLING_APART = (
    *(el.start_date, el.end_date, el.summary, el.authors, el.extents, el.specific_type),
    *(el.register_number, el.location, el.call_numbers, el.access_path, el.description_notes),
    *(el.addressees, el.names, el.places),
)


class Sign(NamedTuple):
    """A fault, as one of its cards shows it."""

    key: int
    fonds: int
    kind: str
    within: int = 0
    subject: str = ""
    column: str = ""
    value: str = ""


def signs_of(one: Description, chart: ChartBounds) -> Iterator[Sign]:
    card, fonds = one.card, one.entry.fonds_id or 0
    if to_fill := assess(one).to_fill:
        codes = " ".join(element.code for element in to_fill)
        yield Sign(key_for("missing", fonds, codes), fonds, Kind.MISSING, subject=codes)
    for kept in card.unresolved:
        column, value = kept_keys(fonds, kept)
        about = (_subject(kept), kept.column)
        yield Sign(column, fonds, Kind.COLUMN, 0, *about)
        yield Sign(value, fonds, Kind.VALUE, column, *about, kept.value[:LONGEST_VALUE])
    if (bounds := chart.around(one)) and not bounds.hold(*dates_of(card)):
        above = "" if bounds.is_unit else GROUPING
        yield Sign(
            dates_key(fonds, bounds), fonds, Kind.DATES, subject=above, value=str(bounds.card)
        )
    if expiry := card.first(el.expiry_date):
        date = parse_date(expiry)
        day = f"{date.latest:08} {date}"  # so that it sorts
        yield Sign(key_for("expiry", fonds, day), fonds, Kind.EXPIRY, value=day)
    if card.is_unit:
        yield from _likenesses(one, fonds)


def kept_keys(fonds_id: int, kept: Kept) -> tuple[int, int]:
    """The keys of its column's fault and of its own. Spellings of one term share theirs."""
    column = key_for("column", fonds_id, _subject(kept), kept.column)
    value = key_of(kept.value) if kept.reason == "not-in-table" else kept.value
    return column, key_for("value", column, value)


def _subject(kept: Kept) -> str:
    outside = kept.element and kept.reason in (OUTSIDE_FORMAT, FORMAT_CHANGED)
    return f"{kept.element} {OUTSIDE_FORMAT}" if outside else kept.element or ""


def dates_key(fonds_id: int, bounds: Bounds) -> int:
    return key_for("dates", fonds_id, bounds.card, bounds.earliest, bounds.latest)


def _likenesses(one: Description, fonds: int) -> Iterator[Sign]:
    card = one.card
    holder = (card.centre_id, card.parent_id, card.is_composite)
    if card.number:
        file = "" if card.parent_id else key_of(card.first(el.file_number))
        place = (card.entry_id, card.subdivision_ids, file)
        key = key_for("number", *holder, *place, key_of(card.number))
        yield Sign(key, fonds, Kind.NUMBER, value=card.number[:LONGEST_VALUE])
    if title := card.first(el.title):
        said = [list(map(_meaning, card.values.get(element, ()))) for element in _TELLING_APART]
        aside = [kept.value for kept in card.unresolved]
        number = "" if _is_singular(card) else key_of(card.number)
        key = key_for("content", fonds, *holder, key_of(title), said, aside, number)
        yield Sign(key, fonds, Kind.CONTENT)


def _is_singular(card: CardData) -> bool:
    """Whether its twin would be suspect even under another number.

    Numbered files of one year often share a title, and so do the shots of one day.
    """
    start, _end = dates_of(card)
    return bool(start and start.day) and card.format != Format.PHOTOGRAPH


def _meaning(value: str) -> object:
    """A term goes by its key, since renaming it is no change to its cards."""
    return (value.term_id, value.remark) if isinstance(value, Linked) else value
