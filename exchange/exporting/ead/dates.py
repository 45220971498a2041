"""2.4.1 and 2.4.2 as `unitdate`: the card's own notation for people, ISO 8601 for machines."""

from functools import lru_cache

from descriptions.dates import AidaDate, parse_date
from exchange.ead import marks
from exchange.exporting.ead.dialects import Dialect

_LAST_NORMAL_YEAR = 2999  # the pattern of EAD 2002


@lru_cache(maxsize=8_192)
def unit_dates(dialect: Dialect, start: str, end: str, updated: str) -> str:
    """While there is no end, the normalised form reaches the last update (2.4.4), if any."""
    first, last = (parse_date(text) if text else None for text in (start, end))
    known = [date for date in (first, last or (parse_date(updated) if updated else None)) if date]
    if known[-1].latest < known[0].earliest:
        del known[-1]
    single = start == end
    attributes = "" if single else f' {dialect.date_type}="inclusive"'
    if any(date.supposed for date in known):
        attributes += ' certainty="approximate"'
    normal = "/".join(dict.fromkeys(date.iso for date in known))
    regular = all(date.year <= _LAST_NORMAL_YEAR for date in known)
    written = (
        f'<unitdate encodinganalog="{marks.PREFIX}{marks.DATES}"{attributes}'
        + (f' normal="{normal}"' if regular else "")
        + f">{start if single else f'{start}-{end}'}</unitdate>\n"
    )
    if not dialect.structured:
        return written
    if single:
        ends = _end("datesingle", first)
    else:
        ends = f"<daterange>{_end('fromdate', first)}{_end('todate', last)}</daterange>"
    return (
        f'{written}<unitdatestructured encodinganalog="{marks.PREFIX}{marks.DERIVED}"{attributes}>'
        f"{ends}</unitdatestructured>\n"
    )


def _end(tag: str, date: AidaDate | None) -> str:
    return f'<{tag} standarddate="{date.iso}">{date}</{tag}>' if date else ""
