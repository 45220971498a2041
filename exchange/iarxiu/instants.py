"""iArxiu takes only `xs:dateTime`, and a card may know no more than a year."""

import re
from datetime import datetime

from descriptions.dates import AidaDate

_INSTANT = re.compile(
    r"(?P<day>\d{4}-\d\d-\d\d)(?:T(?P<time>\d\d:\d\d:\d\d)(?:\.\d+)?)?"
    r"(?:Z|[+-](?:(?:0\d|1[0-3]):[0-5]\d|14:00))?",
    re.ASCII,
)


def instant_of(date: AidaDate, *, latest: bool = False) -> str:
    """The first instant that the date can mean, or the last."""
    day = f"{date.latest if latest else date.earliest:08}"
    return f"{day[:4]}-{day[4:6]}-{day[6:]}T{'23:59:59' if latest else '00:00:00'}"


def is_instant(text: str) -> bool:
    return "T" in text and day_of(text) is not None


def day_of(text: str) -> AidaDate | None:
    """Of an `xs:dateTime`, or the `xs:date` of older packages, in its own time zone."""
    if not (match := _INSTANT.fullmatch(text)):
        return None
    try:
        moment = datetime.fromisoformat(f"{match['day']}T{match['time'] or '00:00:00'}")
    except ValueError:
        return None
    return AidaDate(moment.year, moment.month, moment.day)
