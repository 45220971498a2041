"""Saying back what was understood of a typed value."""

from datetime import date

from django.utils.formats import date_format
from django.utils.translation import gettext as _

from descriptions.dates import AidaDate, Supposed, parse_period
from descriptions.method import Element
from descriptions.method.kinds import Date, Period, Prose


def readings(element: Element, typed: list[str], understood: tuple[str, ...]) -> list[str]:
    """A date always, in notation and in words; another value if it will be stored otherwise."""
    if isinstance(element, Date | Period):
        return [f"{value} · {period_in_words(value)}" for value in understood]
    if isinstance(element, Prose) or [element.tidy(text) for text in typed] == list(understood):
        return []
    return [" | ".join(understood)] if understood else []


def period_in_words(value: str) -> str:
    period = parse_period(value)
    if period.start == period.end:
        return _in_words(period.start)
    return f"{_in_words(period.start)} – {_in_words(period.end)}"


def _in_words(when: AidaDate) -> str:
    if when.month:
        day = date(when.year, when.month, when.day or 1)
        words = date_format(day, "DATE_FORMAT" if when.day else "YEAR_MONTH_FORMAT")
    elif when.day:
        parts = {"day": when.day, "year": when.year}
        words = _("day %(day)d of an unknown month of %(year)d") % parts
    else:
        words = _("the year %(year)d") % {"year": when.year}
    if not when.supposed:
        return words
    remarks = {
        Supposed.DAY: _("the day is supposed"),
        Supposed.MONTH: _("the month is supposed"),
        Supposed.YEAR: _("the year is supposed"),
    }
    if when.supposed == Supposed.ALL:
        return f"{words} ({_('a supposed date')})"
    return f"{words} ({', '.join(text for part, text in remarks.items() if part & when.supposed)})"
