"""Cells of dates. Nothing is guessed, and wording that a reading loses stays on the card."""

from contextlib import suppress
from typing import NamedTuple

from django.utils.translation import gettext as _

from descriptions.cards import WORDING, Kept
from descriptions.dates import AidaDate, Period, Unreadable, parse_date
from descriptions.method import Element, kinds
from descriptions.method import elements as el
from descriptions.validation.findings import Finding, quoted
from descriptions.validation.values import unreadable
from exchange.importing.atom import bar_list
from exchange.importing.drafts import Cell, Cells, Hint
from exchange.importing.readings import Reading, second_value
from exchange.importing.term_plan import TermPlan
from exchange.sheets import Number
from exchange.wording import OpenEnded, depends_on_order, read_dates


class _Dated(NamedTuple):
    start: AidaDate | None
    end: AidaDate | None
    rest: Reading  # what goes aside, and why


_NOTHING = _Dated(None, None, Reading({}))


def read_date_cells(element: Element, cells: Cells, terms: TermPlan) -> Reading:
    """A date or period element other than 2.4.1 and 2.4.2."""
    values: list[str] = []
    reading = Reading({})
    for whole in cells:
        for cell in [whole._replace(text=text) for text in element.split(whole.text)]:
            start, end, rest = _read(element, cell, terms)
            if start and end and (start == end or isinstance(element, kinds.Period)):
                if element.many or not values:
                    values.append(str(Period(start, end)))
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
    found = {el.start_date: first, el.end_date: last}
    return reading + Reading({element: (str(date),) for element, date in found.items() if date})


def _first(element: Element, cells: Cells, terms: TermPlan) -> _Dated:
    """Of several columns for one date, the first that can be read. One that differs goes aside."""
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
    written = " ".join(cell.text.split())
    text = terms.decide(element, written)
    wording = (Kept(element.code, cell.column, cell.text, WORDING),)
    lossy = text != written
    if "|" in text and (events := bar_list(text)):  # AtoM's first event is the creation
        text, lossy = events[0], lossy or len(events) > 1
    if cell.hint == Hint.ISO:
        with suppress(Unreadable):
            date = parse_date(text)
            return _Dated(date, date, Reading({}, wording if lossy else ()))
    try:
        text = Number(text) if cell.hint == Hint.DECIMAL and not lossy else text
        reading = read_dates(text, month_first=cell.hint == Hint.MONTH_FIRST and not lossy)
    except OpenEnded as half:
        return _Dated(half.start, half.end, Reading({}, wording))
    except Unreadable as reason:
        return _Dated(None, None, Reading.refused([(cell, unreadable(element, written, reason))]))
    if cell.hint == Hint.MIXED_ORDER and depends_on_order(text):
        message = _("“%(value)s” is read day first, but other dates put the month first. Check it.")
        doubt = Finding("doubtful-date", element, message % {"value": quoted(text)}, written)
        rest = Reading({}, (wording[0]._replace(reason=doubt.code),), (doubt,))
    else:
        rest = Reading({}, wording if lossy or reading.lossy else ())
    return _Dated(reading.period.start, reading.period.end, rest)
