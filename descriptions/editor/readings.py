"""Saying back what was understood of a typed value."""

from django.utils.dates import MONTHS
from django.utils.translation import gettext as _
from django.utils.translation import pgettext_lazy

from descriptions.dates import AidaDate, Supposed, parse_period
from descriptions.method import Element
from descriptions.method.kinds import Date, Period, Prose

# Django's own Catalan leaves out the preposition: "3 maig" for "3 de maig".
_AFTER_A_DAY = (
    pgettext_lazy("after a day", "January"),
    pgettext_lazy("after a day", "February"),
    pgettext_lazy("after a day", "March"),
    pgettext_lazy("after a day", "April"),
    pgettext_lazy("after a day", "May"),
    pgettext_lazy("after a day", "June"),
    pgettext_lazy("after a day", "July"),
    pgettext_lazy("after a day", "August"),
    pgettext_lazy("after a day", "September"),
    pgettext_lazy("after a day", "October"),
    pgettext_lazy("after a day", "November"),
    pgettext_lazy("after a day", "December"),
)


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
    parts = {"day": when.day, "year": when.year}
    if when.month and when.day:
        words = _("%(day)d %(month)s %(year)d") % {**parts, "month": _AFTER_A_DAY[when.month - 1]}
    elif when.month:
        words = _("%(month)s %(year)d") % {**parts, "month": MONTHS[when.month]}
    elif when.day:
        words = _("day %(day)d of an unknown month of %(year)d") % parts
    else:
        words = _("the year %(year)d") % parts
    if not when.supposed:
        return words
    remarks = {
        Supposed.DAY: _("the day is supposed"),
        Supposed.MONTH: _("the month is supposed"),
        Supposed.YEAR: _("the year is supposed"),
    }
    if when.supposed == Supposed.ALL:
        remarks = {Supposed.ALL: _("a supposed date")}
    return f"{words} ({', '.join(text for part, text in remarks.items() if part & when.supposed)})"
