"""The period that the pieces of a phrase stand for."""

from dataclasses import dataclass, replace
from itertools import pairwise

from descriptions.dates import AidaDate, Period, Supposed
from exchange.date_wording import refusals
from exchange.date_wording.grammar import Piece
from exchange.date_wording.qualifiers import Phrase
from exchange.date_wording.tokens import Token
from exchange.date_wording.vocabulary import EARLY, LATE, MIDDLE, Kind

# Outside these, a year is far more often a slip (194, 8450) than meant.
LIKELY_YEARS = range(500, 2200)
_RANGE_LINKS = ("-", "/", ">")
_VAGUE_PARTS = {
    10: {EARLY: (0, 3), MIDDLE: (4, 6), LATE: (7, 9)},
    100: {EARLY: (0, 32), MIDDLE: (33, 65), LATE: (66, 99)},
}
_FLAGS = {"d": Supposed.DAY, "m": Supposed.MONTH, "y": Supposed.YEAR}

Roles = dict[str, Token]


@dataclass(frozen=True, slots=True)
class DateReading:
    """`lossy` means that the wording says something that the period does not."""

    period: Period
    lossy: bool = False


def interpret(phrase: Phrase, pieces: tuple[Piece, ...], *, month_first: bool) -> DateReading:
    """Raises Unreadable if this way of cutting the phrase makes no sense."""
    dates = [{role: phrase.tokens[place] for role, place in piece.roles} for piece in pieces]
    lossy = phrase.lossy or any(piece.link not in ("", *_RANGE_LINKS) for piece in pieces)
    for piece, date in zip(pieces, dates, strict=True):
        lossy |= _settle_numbers(piece, date, month_first=month_first, alone=len(pieces) == 1)
    for index in reversed(range(len(dates) - 1)):
        _borrow_from_later(dates[index], dates[index + 1], pieces[index], pieces[index + 1])
    for earlier, later in pairwise(dates):
        _borrow_from_earlier(later, earlier)
    readings = [_read(date) for date in dates]
    for (one, other), piece in zip(pairwise(readings), pieces[1:], strict=True):
        if piece.link in _RANGE_LINKS:
            Period(one.period.start, other.period.end)
    starts = [reading.period.start for reading in readings]
    ends = [reading.period.end for reading in readings]
    if len(pieces) == 2 and pieces[1].link in _RANGE_LINKS:
        period = Period(starts[0], ends[1])
    else:
        period = Period(min(starts, key=lambda d: d.earliest), max(ends, key=lambda d: d.latest))
    return DateReading(period, lossy or len(pieces) > 2 or any(each.lossy for each in readings))


def _settle_numbers(piece: Piece, date: Roles, *, month_first: bool, alone: bool) -> bool:
    """Decide what figures alone leave open. True if the decision may be wrong."""
    if "m" not in date or date["m"].kind != Kind.NUMBER:
        return False
    month = date["m"]
    if "y" in date and len(date["y"].text) == 3 and not piece.shape.startswith("Y"):
        raise refusals.no_year()  # 3/5/936 is how many people wrote 1936.
    if "d" in date and month_first and piece.shape.startswith("n"):
        if date["d"].value > 12:
            return True
        date["d"], date["m"] = month, date["d"]
    if alone and piece.shape in ("Y-n", "Y/n") and month.value <= 12:
        year = date["y"].value % (100 if len(month.text) == 2 else 10)
        if len(month.text) == 2 and month.value == (year + 1) % 100:
            raise AmbiguousYear
        return month.value > year
    return False


class AmbiguousYear(Exception):
    """1910-11, which no other way of cutting the phrase can settle."""


def _borrow_from_later(date: Roles, later: Roles, piece: Piece, later_piece: Piece) -> None:
    """3-5 de maig de 1970, maig-juny 1970, May 3-5, 1970, principis-mitjans s. XX."""
    if "y" in date or "s" in date or not later.keys() & {"y", "s"}:
        return
    if later_piece.shape.startswith("Y") and "p" not in date:
        return
    if "?" in date and "d" in later:
        date["d"] = date.pop("?")
        date.update({"m": later["m"]} if "m" in later else {})
    elif "?" in date and "t" in later:
        date["t"] = date.pop("?")
    elif "?" in date or (piece.shape[0] == piece.shape[-1] == "n" and "d" not in later):
        return
    elif "p" in date and "m" in later and "p" in later:
        date["m"] = later["m"]
    date.update({role: later[role] for role in "ys" if role in later})


def _borrow_from_earlier(date: Roles, earlier: Roles) -> None:
    """1916-59, 1970 maig 3-5, 1970 maig-juny, May 3-5, 1970."""
    year_first = next(iter(earlier)) == "y"
    if "?" in date and year_first and "d" in earlier:
        date["d"] = date.pop("?")
    elif "?" in date and "m" not in earlier and len(date["?"].text) == 2:
        role = "s" if "s" in earlier else "y"
        whole, short = earlier.get(role), date.pop("?")
        if whole is None or whole.kind not in (Kind.YEAR, Kind.DECADE):
            raise refusals.not_a_date()
        value = whole.value // 100 * 100 + short.value
        if value <= whole.value:
            raise refusals.no_year()
        kind = Kind.YEAR if value % 10 else whole.kind
        date["y" if kind == Kind.YEAR else "s"] = Token(kind, value, str(value), short.supposed)
    if "d" in date and "m" not in date and "m" in earlier and "d" in earlier:
        date["m"] = earlier["m"]
    if "m" in date and "y" not in date and year_first and "m" in earlier:
        borrowed = {"y": earlier["y"], **date}
        date.clear()
        date.update(borrowed)


def _read(date: Roles) -> DateReading:
    if "?" in date or ("d" in date and "m" not in date):
        raise refusals.not_a_date()
    if "s" in date:
        return _read_span(date)
    if "y" not in date:
        raise refusals.no_year()
    year = date["y"].value
    if year not in LIKELY_YEARS:
        raise refusals.unlikely_year(year)
    given = [role for role in "dmy" if role in date and date[role].value]
    flags = [_FLAGS[role] for role in given if date[role].supposed]
    supposed = Supposed.ALL if len(flags) == len(given) else Supposed(sum(flags))
    month, day = (date[role].value if role in date else 0 for role in "md")
    start = end = AidaDate(year, month, day, supposed)
    if (part := date.get("p")) and part.parts and not month:
        months = 12 // part.parts
        start = replace(start, month=months * (part.value - 1) + 1)
        end = replace(end, month=months * part.value)
    return DateReading(Period(start, end), "p" in date or len(date["y"].text) == 3)


def _read_span(date: Roles) -> DateReading:
    """A decade or a century, or a part of one. The 17th century is 1601 to 1700."""
    span, part, tens = date["s"], date.get("p"), date.get("t")
    first = span.value * 100 - 99 if span.kind == Kind.CENTURY else span.value
    length = 10 if span.kind == Kind.DECADE else 100
    if date.keys() & {"d", "m"} or (tens and tens.value % 10):
        raise refusals.not_a_date()
    if tens:
        first, length = first - 1 + tens.value, 10
    low, high = 0, length - 1
    if part and part.parts:
        low, high = length * (part.value - 1) // part.parts, length * part.value // part.parts - 1
    elif part and part.kind == Kind.PART:
        low, high = _VAGUE_PARTS[length][part.value]
    vague = part is not None and not part.parts
    supposed = Supposed.ALL if span.supposed or vague else Supposed.NOTHING
    if first + high < LIKELY_YEARS.start or first >= LIKELY_YEARS.stop:
        raise refusals.unlikely_year(first)
    period = Period(AidaDate(first + low, 0, 0, supposed), AidaDate(first + high, 0, 0, supposed))
    exact = span.kind == Kind.DECADE and not part and not span.supposed and first % 100 != 0
    return DateReading(period, not exact)
