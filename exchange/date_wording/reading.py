"""Read the wording of a date, or say why it cannot be read."""

import re
from functools import lru_cache

from descriptions.dates import Unreadable, parse_period
from exchange.date_wording import refusals
from exchange.date_wording.grammar import Piece, cuts
from exchange.date_wording.meaning import AmbiguousYear, DateReading, interpret
from exchange.date_wording.qualifiers import Phrase, qualify
from exchange.date_wording.tokens import tokenize
from exchange.sheets.cells import CalendarDate, Number

LONGEST = 400

_ONE = r"\[?\d\d\]?\.\[?\d\d\]?\.\[?\d{3,4}\]?"
_MANUAL = re.compile(rf"{_ONE}(?: ?- ?{_ONE})?", re.ASCII)
# The commonest spellings need no grammar.
_YEAR = r"(?:1\d|20)\d\d"
_COMMON = re.compile(rf"(?:\d\d?([-/])\d\d?\1)?{_YEAR}|{_YEAR}-\d\d-\d\d", re.ASCII)
# What Excel and Access show for a date that was left at zero.
_ZERO_DATES = re.compile(r"(0?0[-/]0?1[-/]1900|1900-01-00|30[-/]12[-/]1899|1899-12-30)( .*)?")


def read_dates(text: str, *, month_first: bool = False) -> DateReading:
    """Raises Unreadable, or its subclasses OpenEnded and Undated."""
    if isinstance(text, Number):
        raise refusals.spreadsheet_number()
    if len(text) > LONGEST:
        raise refusals.not_a_date()
    month_first = bool(month_first) and not isinstance(text, CalendarDate)
    return _read(text.strip(), month_first)


@lru_cache(maxsize=4_096)
def _read(text: str, month_first: bool) -> DateReading:
    if _MANUAL.fullmatch(text) and not (month_first and text[0] != "[" and "00." not in text):
        return DateReading(parse_period(text))
    if _ZERO_DATES.fullmatch(text):
        raise refusals.spreadsheet_number()
    if _COMMON.fullmatch(text) and not month_first:
        return DateReading(parse_period(text))
    if not text.strip("0-/.: "):
        raise refusals.Undated()
    phrase = qualify(tokenize(text))
    reading = _only_reading(phrase, month_first)
    if phrase.open_start and phrase.open_end:
        raise refusals.not_a_date()
    if phrase.open_start:
        raise refusals.OpenEnded(None, reading.period.end)
    if phrase.open_end:
        raise refusals.OpenEnded(reading.period.start, None)
    return reading


def _only_reading(phrase: Phrase, month_first: bool) -> DateReading:
    """The reading with the fewest dates. If two of those disagree, there is none."""
    ways = cuts("".join(token.kind for token in phrase.tokens))
    readings: list[DateReading] = []
    errors: list[Unreadable] = []
    for pieces in ways:
        # An impossible date is a slip, not an invitation to cut it up: 31/02/1970. But 1916-59.
        if len(pieces) > len(ways[0]) and (readings or not _may_be_years(ways[0])):
            break
        try:
            readings.append(interpret(phrase, pieces, month_first=month_first))
        except AmbiguousYear:
            raise refusals.month_or_year() from None
        except Unreadable as error:
            errors.append(error)
    if len({reading.period for reading in readings}) == 1:
        return readings[0]
    raise errors[0] if errors and not readings else refusals.not_a_date()


def _may_be_years(pieces: tuple[Piece, ...]) -> bool:
    return any(piece.shape in ("Y-n", "Y/n") for piece in pieces)
