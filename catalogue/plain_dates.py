"""Dates as a reader says them: “agost de 1997” for 00.08.1997."""

from datetime import date

from django.utils.dateformat import format as format_date
from django.utils.formats import get_format
from django.utils.translation import gettext as _

from descriptions.dates import AidaDate, parse_date, parse_period

_LEAP_YEAR = 2000  # stands in for the year, which Python would pad to four digits


def in_words(day: AidaDate) -> str:
    if not day.month:
        text = str(day.year)
    else:
        pattern = get_format("DATE_FORMAT" if day.day else "YEAR_MONTH_FORMAT").replace("N", "F")
        text = format_date(date(_LEAP_YEAR, day.month, day.day or 1), pattern)
        text = text.replace(str(_LEAP_YEAR), str(day.year))
    return _("%(date)s (probable)") % {"date": text} if day.supposed else text


def period_in_words(text: str) -> str:
    period = parse_period(text)
    return " – ".join(dict.fromkeys(map(in_words, (period.start, period.end))))


def span_in_words(start: str, end: str) -> str:
    """From 2.4.1 and 2.4.2, either of which a draft may lack."""
    if start and end:
        return " – ".join(dict.fromkeys(in_words(parse_date(day)) for day in (start, end)))
    if start:
        return _("From %(date)s") % {"date": in_words(parse_date(start))}
    return _("Until %(date)s") % {"date": in_words(parse_date(end))} if end else ""
