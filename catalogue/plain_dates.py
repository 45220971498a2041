"""Dates as a reader says them: “agost de 1997” for 00.08.1997."""

from django.utils.dates import MONTHS
from django.utils.translation import get_language, pgettext
from django.utils.translation import gettext as _

from descriptions.dates import AidaDate, parse_date, parse_period


def in_words(day: AidaDate) -> str:
    month = str(MONTHS.get(day.month, ""))
    month = month if get_language() == "en" else month.lower()
    if not month:
        pattern = "%(year)s"
    elif not day.day:
        pattern = _("%(month)s %(year)s")
    elif month[0] in "aeiou":  # Django's own format gives Catalan no “de” or “d'”
        pattern = pgettext("a month that starts with a vowel", "%(day)s %(month)s %(year)s")
    else:
        pattern = _("%(day)s %(month)s %(year)s")
    text = pattern % {"day": day.day, "month": month, "year": day.year}
    return _("%(date)s (probable)") % {"date": text} if day.supposed else text


def period_in_words(text: str) -> str:
    period = parse_period(text)
    return " – ".join(dict.fromkeys(map(in_words, (period.start, period.end))))


def span_in_words(start: str, end: str) -> str:
    """A grouping that still grows has no end, and a draft may lack either date."""
    days = (in_words(parse_date(day)) if day else "…" for day in (start, end))
    return " – ".join(dict.fromkeys(days)) if start or end else ""
