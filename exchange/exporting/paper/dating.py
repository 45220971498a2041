"""Dates as a reader of print expects them."""

import re

from descriptions.description import Description
from descriptions.method import elements as el

DASH = "\N{EN DASH}"
_UNKNOWN = re.compile(r"^(\[?)(?:00\]?\.)(?:\[?00\]?\.)?")


def short_date(text: str) -> str:
    """1970 for 00.00.1970, and 05.1970 for 00.05.1970."""
    shorter = _UNKNOWN.sub(r"\1", text)
    return shorter if shorter.count("[") == shorter.count("]") else text


def dates_of(one: Description) -> str:
    start, end = (short_date(one.card.first(element)) for element in (el.start_date, el.end_date))
    return start if start == end else f"{start}{DASH}{end}"


def years_between(earliest: int | None, latest: int | None) -> str:
    """From two days given as yyyymmdd."""
    if not earliest or not latest:
        return ""
    return DASH.join(dict.fromkeys(str(day // 10_000) for day in (earliest, latest)))
