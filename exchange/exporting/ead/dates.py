"""2.4.1 and 2.4.2 as `unitdate`: the card's own notation for people, ISO 8601 for machines."""

from descriptions.dates import parse_date
from exchange.ead import marks
from exchange.exporting.ead.dialects import Dialect

_PAST_NORMAL = "3000"  # the pattern of EAD 2002 ends with the year 2999
_WRITTEN = f'<unitdate encodinganalog="{marks.PREFIX}{marks.DATES}"'
_STRUCTURED = f'<unitdatestructured encodinganalog="{marks.PREFIX}{marks.DERIVED}"'


def unit_dates(dialect: Dialect, start: str, end: str, updated: str) -> str:
    """While there is no end, the normalised form reaches the last update (2.4.4), if any."""
    first = _iso(start or end)
    last = first if start == end else _iso(end or updated or start)
    text, attributes = (start, "") if start == end else (f"{start}-{end}", dialect.inclusive)
    if "[" in text:
        attributes += ' certainty="approximate"'
    normal = f"{first}/{last}" if first != last and first[: len(last)] <= last else first
    normal = f' normal="{normal}"' if first < _PAST_NORMAL > last else ""
    written = f"{_WRITTEN}{attributes}{normal}>{text}</unitdate>\n"
    if not dialect.structured:
        return written
    if start == end:
        ends = _end("datesingle", first, start)
    else:
        ends = f"<daterange>{_end('fromdate', first, start)}{_end('todate', last, end)}</daterange>"
    return f"{written}{_STRUCTURED}{attributes}>{ends}</unitdatestructured>\n"


def _iso(date: str) -> str:
    """Most dates are whole, and parsing them would take a third of the writer's time."""
    if date[3:5] != "00" != date[:2] and len(date) == len("dd.mm.yyyy"):
        return f"{date[6:]}-{date[3:5]}-{date[:2]}"
    return parse_date(date).iso


def _end(tag: str, iso: str, date: str) -> str:
    return f'<{tag} standarddate="{iso}">{date}</{tag}>' if date else ""
