"""AIDA dates: dd.mm.yyyy, with zeros for what is unknown and brackets round what is supposed."""

import calendar
import re
from dataclasses import dataclass
from enum import IntFlag
from functools import lru_cache
from itertools import groupby

from django.utils.translation import gettext as _

_DAYS = (31, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)  # first, of an unknown month


class Unreadable(ValueError):
    """Text that is not a value of its kind. The message names the cause and the remedy."""


class Supposed(IntFlag):
    """The parts of a date that stand in brackets."""

    NOTHING = 0
    DAY = 1
    MONTH = 2
    YEAR = 4
    ALL = 7


@dataclass(frozen=True, order=True, slots=True)
class AidaDate:
    """A Gregorian date whose day or month may be unknown (0) and any part supposed."""

    year: int
    month: int = 0
    day: int = 0
    supposed: Supposed = Supposed.NOTHING

    def __post_init__(self) -> None:
        if not 1 <= self.year <= 9999:
            raise Unreadable(_("A date needs a year. If it is a guess, put it in brackets."))
        if not 0 <= self.month <= 12:
            raise Unreadable(
                _("There is no month %(month)d. Write the day first: dd.mm.yyyy.")
                % {"month": self.month}
            )
        if not 0 <= self.day <= self._last_day:
            raise Unreadable(
                _("That month has no day %(day)d. Write 00 if the day is unknown.")
                % {"day": self.day}
            )

    @property
    def _last_day(self) -> int:
        return _DAYS[self.month] + (self.month == 2 and calendar.isleap(self.year))

    @property
    def earliest(self) -> int:
        """The first day that the date can mean, as the number yyyymmdd."""
        return self.year * 10_000 + (self.month or 1) * 100 + (self.day or 1)

    @property
    def latest(self) -> int:
        """The last day that the date can mean, as the number yyyymmdd."""
        return self.year * 10_000 + (self.month or 12) * 100 + (self.day or self._last_day)

    @property
    def iso(self) -> str:
        """ISO 8601, as precise as the date is: 1970, 1970-05 or 1970-05-03."""
        if not self.month:
            return f"{self.year:04}"
        return f"{self.year:04}-{self.month:02}" + (f"-{self.day:02}" if self.day else "")

    def __str__(self) -> str:
        if not self.supposed:
            return f"{self.day:02}.{self.month:02}.{self.year:04}"
        parts = (f"{self.day:02}", f"{self.month:02}", f"{self.year:04}")
        runs = groupby(enumerate(parts), key=lambda part: bool(int(self.supposed) >> part[0] & 1))
        return ".".join(
            ("[{}]" if supposed else "{}").format(".".join(text for _i, text in run))
            for supposed, run in runs
        )


@dataclass(frozen=True, order=True, slots=True)
class Period:
    """One date, or two in order."""

    start: AidaDate
    end: AidaDate

    def __post_init__(self) -> None:
        if self.end.latest < self.start.earliest:
            raise Unreadable(_("The period ends before it starts. Put the earlier date first."))

    def __str__(self) -> str:
        return str(self.start) if self.start == self.end else f"{self.start}-{self.end}"


_WHOLE = re.compile(r"(\d\d?)([-/.])(\d\d?)\2(\d{4})", re.ASCII)
_ISO = re.compile(r"(\d{4})([-/.])(\d{1,2})(?:\2(\d{1,2}))?(?:[T ]00:00(?::00)?)?", re.ASCII)
_DAY_FIRST = re.compile(r"(?:(?:\d{1,2}([-/.])\d{1,2}\1)|\d{1,2}[/.])?\d{3,4}", re.ASCII)
_SHORT_YEAR = re.compile(r"\d{1,2}([-/.])\d{1,2}\1\d{2}", re.ASCII)
_BRACKETED = re.compile(r"[^\[\]]*(?:(?<!\d)\[\d(?:[\d./-]*\d)?\](?!\d)[^\[\]]*)*", re.ASCII)
_LONGEST = 60


@lru_cache(maxsize=8_192)
def parse_date(text: str) -> AidaDate:
    """Read the manual's notation, or a short form: 3/5/1970, 5/1970, 1970, 1970-05-03."""
    text = _plain(text)
    if whole := _WHOLE.fullmatch(text):
        return AidaDate(int(whole[4]), int(whole[3]), int(whole[1]))
    if iso := _ISO.fullmatch(text):
        return AidaDate(int(iso[1]), int(iso[3]), int(iso[4] or 0))
    compact = re.sub(r" ?([-/.\[\]]) ?", r"\1", text[: _LONGEST + 1])
    bare = compact.replace("[", "").replace("]", "")
    if _SHORT_YEAR.fullmatch(bare):
        raise Unreadable(_("The century is not clear. Write the year with four digits."))
    # 1.970 and 5/970 are more often a grouped number or a slip than a month of the tenth century.
    doubtful = re.fullmatch(r"\d+[/.]\d{3}", bare)
    if doubtful or not (_DAY_FIRST.fullmatch(bare) and _BRACKETED.fullmatch(compact)):
        raise Unreadable(_("This is not a date. Write it as 03.05.1970, 5/1970, 1970 or [1970]."))
    numbers, supposed = [], 0
    for place, part in enumerate(reversed(list(re.finditer(r"\d+", compact)))):
        numbers.append(int(part[0]))
        if compact.count("[", 0, part.start()) > compact.count("]", 0, part.start()):
            supposed |= Supposed.YEAR >> place
    year, month, day = [*numbers, 0, 0][:3]
    return AidaDate(year, month, day, Supposed(supposed))


def days_of(notation: str) -> tuple[int, int]:
    """The `earliest` and `latest` of a date that has been read already, as a card's have."""
    if len(notation) == 10 and "00." not in notation:  # a whole date needs no parsing
        day = int(notation[6:] + notation[3:5] + notation[:2])
        return day, day
    date = parse_date(notation)
    return date.earliest, date.latest


def parse_period(text: str) -> Period:
    """Read one date, or two joined by a hyphen."""
    text = _plain(text)
    try:
        date = parse_date(text)
    except Unreadable:
        halves = _halves(text)
        if halves is None:
            raise
        return Period(parse_date(halves[0]), parse_date(halves[1]))
    return Period(date, date)


def _plain(text: str) -> str:
    """Without the dashes and spaces that word processors put in."""
    return " ".join((text if text.isascii() else re.sub("[\u2010-\u2015]", "-", text)).split())


def _halves(text: str) -> tuple[str, str] | None:
    """Cut at a spaced hyphen, or the middle one. Brackets round the whole go round each date."""
    pieces = text.split(" - " if text.count(" - ") == 1 else "-")
    if len(text) > _LONGEST or len(pieces) not in (2, 6):
        return None
    middle = len(pieces) // 2
    start, end = "-".join(pieces[:middle]).strip(), "-".join(pieces[middle:]).strip()
    if start.count("[") > start.count("]") and end.count("]") > end.count("["):
        return start + "]", "[" + end
    return start, end
