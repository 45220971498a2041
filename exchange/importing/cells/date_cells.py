"""Cells of dates. Nothing is guessed, and wording that a reading loses stays on the card."""

import re
from contextlib import suppress
from typing import NamedTuple

from django.utils.translation import gettext as _

from descriptions.cards import WORDING, Kept, Values
from descriptions.dates import AidaDate, Unreadable, parse_date
from descriptions.method import Element, kinds
from descriptions.method import elements as el
from descriptions.validation.findings import Finding, quoted
from descriptions.validation.values import unreadable
from exchange.date_wording import OpenEnded, depends_on_order, read_dates
from exchange.importing.atom import bar_list
from exchange.importing.cells.readings import Reading, second_value
from exchange.importing.drafts import Cell, Cells, Hint
from exchange.importing.term_plan import TermPlan
from exchange.sheets import Number


class _Dated(NamedTuple):
    start: str | None  # in the manual's notation
    end: str | None
    rest: Reading  # what goes aside, and why


_CLEAN = Reading({})
# Not of 1899, since 30/12/1899 is how a database shows an empty date.
_WHOLE = re.compile(r"(?:0?[1-9]|[1-3][0-9])([./])(?:0?[1-9]|1[0-2])\1(?!1899)[12][0-9]{3}")
_DOUBTFUL = (Hint.MONTH_FIRST, Hint.MIXED_ORDER)
_NOTHING = _Dated(None, None, _CLEAN)


def read_date_cells(element: Element, cells: Cells, terms: TermPlan) -> Reading:
    """A date or period element other than 2.4.1 and 2.4.2."""
    values: list[str] = []
    reading = Reading({})
    for whole in cells:
        for cell in [whole.saying(text) for text in element.split(whole.text)]:
            start, end, rest = _read(element, cell, terms)
            if start and end and (start == end or isinstance(element, kinds.Period)):
                if element.many or not values:
                    values.append(start if start == end else f"{start}-{end}")
                else:
                    rest = Reading.refused([(cell, second_value(element, cell))])
            elif start or end:
                reason = Unreadable(_("This element takes one date, or a closed period."))
                rest = Reading.refused([(cell, unreadable(element, cell.text, reason))])
            reading += rest
    return reading + Reading({element: tuple(values)} if values else {})


def read_span(
    whole: Cells, start: Cells | None, end: Cells | None, unit: bool, terms: TermPlan
) -> Reading:
    """From a column of whole dates, one of starts and one of ends; the last two win."""
    both = _first(el.start_date, whole, terms)
    opening = _first(el.start_date, start or (), terms)
    closing = _first(el.end_date, end or (), terms)
    first, last = opening.start or both.start, closing.end or both.end
    if not end and not last and (opening.start != opening.end or (end is None and unit)):
        last = opening.end  # one column gives both; but a grouping may still be open
    if start is None and not first and closing.start != closing.end:
        first = closing.start
    values: Values = {e: (d,) for e, d in ((el.start_date, first), (el.end_date, last)) if d}
    read = {*both[:2], *opening[:2], *closing[:2]}
    if both.rest is opening.rest is closing.rest is _CLEAN and read <= {None, first, last}:
        return Reading(values)
    reading = both.rest + opening.rest + closing.rest
    if first and last and whole and (start or end):  # the wording was only there to be shown
        reading = opening.rest + closing.rest
    for element, cells, dated in (
        (el.start_date, whole, both),
        (el.start_date, start, opening),
        (el.end_date, end, closing),
    ):
        unused = {dated.start, dated.end} - {None, first, last}
        shown_only = dated is both and (start or end) and (both.rest.kept or len(whole) > 1)
        for cell in cells or () if unused or shown_only else ():
            if not any(kept.column == cell.column for kept in reading.kept):
                reading += Reading({}, (Kept(element.code, cell.column, cell.text, WORDING),))
    return reading + Reading(values)


def _first(element: Element, cells: Cells, terms: TermPlan) -> _Dated:
    """Of several columns for one date, the first that can be read. One that differs goes aside."""
    if len(cells) == 1:
        dated: _Dated = cells[0].read or _read(element, cells[0], terms)
        cells[0].read = dated
        return dated
    chosen = _NOTHING
    for cell in cells:
        dated = _read(element, cell, terms)
        if chosen.start is None and chosen.end is None:
            chosen = dated._replace(rest=chosen.rest + dated.rest)
        elif dated[:2] != chosen[:2] or dated.rest.kept:
            second = Reading.refused([(cell, second_value(element, cell))])
            chosen = chosen._replace(rest=chosen.rest + second)
    return chosen


def _read(element: Element, cell: Cell, terms: TermPlan) -> _Dated:
    if (
        cell.hint not in _DOUBTFUL
        and _WHOLE.fullmatch(cell.text)
        and not terms.has_decisions(element)
    ):
        with suppress(Unreadable):  # the commonest kind, by the shortest way
            date = str(parse_date(cell.text))
            return _Dated(date, date, _CLEAN)
    written = " ".join(cell.text.split())
    text = terms.decide(element, written)
    replaced = lossy = text != written
    if "|" in text and (events := bar_list(text)):  # AtoM's first event is the creation
        text, lossy = events[0], lossy or len(events) > 1
    try:
        start, end, loses = _ends(text, Hint.NONE if replaced else cell.hint)
    except Unreadable as reason:
        return _Dated(None, None, Reading.refused([(cell, unreadable(element, written, reason))]))
    rest = _CLEAN
    if cell.hint == Hint.MIXED_ORDER and depends_on_order(text):
        message = _("“%(value)s” is read day first, but other dates put the month first. Check it.")
        doubt = Finding("doubtful-date", element, message % {"value": quoted(text)}, written)
        rest = Reading.refused([(cell, doubt)])
    elif lossy or loses:
        rest = Reading({}, (Kept(element.code, cell.column, cell.text, WORDING),))
    first = str(start) if start else None
    return _Dated(first, first if end is start else str(end) if end else None, rest)


def _ends(text: str, hint: Hint) -> tuple[AidaDate | None, AidaDate | None, bool]:
    """The first and last date, and whether they leave out something that the text says."""
    if hint == Hint.ISO:
        with suppress(Unreadable):
            return parse_date(text), parse_date(text), False
    try:
        cell = Number(text) if hint == Hint.DECIMAL else text
        reading = read_dates(cell, month_first=hint == Hint.MONTH_FIRST)
    except OpenEnded as half:
        return half.start, half.end, True
    return reading.period.start, reading.period.end, reading.lossy
