"""The inventory's entry for one card: a line to find it by, and a paragraph of particulars."""

from collections.abc import Iterator, Sequence

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from descriptions.cards import WORDING, Values
from descriptions.description import Description
from descriptions.method import BY_CODE, ELEMENTS, Element
from descriptions.method import elements as el
from exchange.exporting.paper.dating import dates_of
from exchange.exporting.printing.book import LEFT, RIGHT, Book
from exchange.exporting.printing.lines import (
    ACCENT,
    RULE,
    SOFT,
    Face,
    Run,
    Style,
    set_lines,
    width_of,
)

_TITLE, _HELD_TITLE = Style(Face.SERIF_BOLD, 10.2, leading=13), Style(Face.SERIF, 10, leading=13)
_UNTITLED = Style(Face.SANS_ITALIC, 9.5, SOFT, 13)
_NUMBER, _DATES = Style(Face.SANS_BOLD, 8.5, ACCENT, 13), Style(Face.SANS, 8.5, leading=13)
_PROSE = Style(Face.SERIF, 9.3, leading=12)
_NAME, _VALUE = Style(Face.SANS, 8.3, SOFT, 10.8), Style(Face.SANS, 8.3, leading=10.8)
_SHELF = Style(Face.SANS_BOLD, 8.3, leading=10.8)
_ASIDE = Style(Face.SANS_ITALIC, 8.3, leading=10.8)

# In points.
_TEXT_AT, _DATES_AT, _INDENT, _KEPT_WHOLE = LEFT + 78, RIGHT - 92, 12, 130

_PHYSICAL = (el.linear_metres, el.extents, el.specific_type, el.support, el.dimensions, el.duration)
_USUAL = (el.authors, el.producers, el.addressees, el.scales, el.access_conditions)
_USUAL_LAST = (el.subjects, el.names, el.places)
_NUMBERS = (el.call_numbers, el.register_number, el.original_number)  # for a unit with no other
_WHERE = (el.call_numbers, el.location)
_SAID_ONCE = (el.producers, el.access_conditions)  # left out where the level above has the same
_IN_THE_LINE = (el.title, el.start_date, el.end_date, el.summary, el.centre_code)


class UnitPrinter:
    """In `full`, every element that a card has of its own, and its kept-aside values."""

    def __init__(self, book: Book, *, full: bool) -> None:
        self._book, self._full = book, full
        told = {*_PHYSICAL, *_USUAL, *_USUAL_LAST, *_WHERE, *_IN_THE_LINE}
        rest = [element for element in ELEMENTS if full and element not in told]
        short: dict[Element, str] = {
            el.producers: pgettext("inventory", "Producer"),
            el.access_conditions: pgettext("inventory", "Access"),
            el.subjects: pgettext("inventory", "Subjects"),
            el.names: pgettext("inventory", "Names"),
            el.places: pgettext("inventory", "Places"),
        }
        listed = (*_USUAL, *rest, *_USUAL_LAST, *_WHERE)
        self._labels = {element: f"{short.get(element) or element.label}:" for element in listed}
        self._above: Values = {}
        self._untitled, self._aside = _("Untitled"), _("Kept aside (%(name)s)")

    def unit(self, one: Description, depth: int, bookmark: tuple[str, str, int] | None) -> int:
        """`depth` counts the printed units that hold it. Returns the page on which it starts."""
        book, card, indent = self._book, one.card, _INDENT * min(depth, 6)
        left = _TEXT_AT + indent
        number = card.number or next(filter(None, map(card.first, _NUMBERS)), "")
        style = (_HELD_TITLE if depth else _TITLE) if one.title else _UNTITLED
        numbers = set_lines([Run(number, _NUMBER)], _TEXT_AT - LEFT - 6)
        when = dates_of(one) or _aside(one, el.start_date)
        dates_at = max(RIGHT - width_of(when, _DATES), _DATES_AT)
        dates = set_lines([Run(when, _DATES)], RIGHT - dates_at + 1)
        title = set_lines([Run(one.title or self._untitled, style)], dates_at - left - 14)
        body = set_lines([Run(card.first(el.summary), _PROSE)], RIGHT - left)
        body += set_lines(self._particulars(one, number), RIGHT - left)
        height = sum(line.height for line in (*title, *body))
        book.keep(min(height, _KEPT_WHOLE) + 10)
        if not book.at_top:
            book.rule(RULE, 0.3, left=left if depth else LEFT, above=4.5, below=4.5)
        page = book.page
        if bookmark:
            book.bookmark(*bookmark)
        book.columns([(LEFT + indent, numbers), (left, title), (dates_at, dates)])
        book.columns([(left, body)], above=1)
        return page

    def enter(self, cards: Sequence[Description]) -> None:
        """The cards of the entry whose units come next."""
        values = cards[0].card.values if len(cards) == 1 else {}
        self._above = {e: values[e] for e in _SAID_ONCE if e in values and not self._full}

    def grouping(self, one: Description) -> None:
        book = self._book
        book.columns([(LEFT, set_lines([Run(one.card.first(el.summary), _PROSE)], RIGHT - LEFT))])
        book.columns([(LEFT, set_lines(self._particulars(one, ""), RIGHT - LEFT))], above=2)

    def _particulars(self, one: Description, number: str) -> Iterator[Run]:
        values = one.card.values
        above = self._above if one.card.is_unit and not one.parent else {}
        physical = [value for element in _PHYSICAL for value in values.get(element, ())]
        yield Run(_sentence(" · ".join(physical)), _VALUE)
        if one.subdivisions and not one.parent:
            yield Run(_sentence(f"{one.first(el.entry_code)} {one.first(el.entry_name)}"), _VALUE)
        for element, label in self._labels.items():
            if (held := values.get(element)) and held not in ((number,), above.get(element)):
                yield Run(label, _NAME)
                yield Run(_sentence("; ".join(held)), _SHELF if element in _WHERE else _VALUE)
        for kept in one.card.kept if self._full or not (one.title or number) else ():
            name = BY_CODE[kept.element].label if kept.element else kept.column
            yield Run(f"{self._aside % {'name': name}}:", _NAME)
            yield Run(_sentence(kept.value), _ASIDE)


def _aside(one: Description, element: Element) -> str:
    """What could not be read still tells the reader something."""
    values = (k.value for k in one.card.kept if k.element == element.code and k.reason != WORDING)
    return next(values, "")


def _sentence(text: str) -> str:
    return text if not text or text[-1] in ".?!…" else f"{text}."
