"""A numeric cell as text, by what its number format says that it is."""

import re
from collections.abc import Callable
from datetime import datetime, timedelta
from decimal import Decimal
from functools import lru_cache, partial
from math import isfinite

from exchange.sheets.cells import CalendarDate, Faulty, Number

Shower = Callable[[float], str]

# The formats that Excel knows by number. Those not here show a plain number.
BUILT_IN = (
    {2: "0.00", 9: "0%", 10: "0.00%", 14: "d/m/y", 15: "d-mmm-y", 16: "d-mmm", 17: "mmm-y"}
    | {18: "h:mm", 19: "h:mm:ss", 20: "h:mm", 21: "h:mm:ss", 22: "d/m/y h:mm"}
    | {45: "mm:ss", 46: "[h]:mm:ss", 47: "mm:ss"}
    | dict.fromkeys([*range(27, 32), 36, *range(50, 59)], "d/m/y")
)
_MONTHS = ("gen", "feb", "març", "abr", "maig", "juny", "jul", "ago", "set", "oct", "nov", "des")
_PIECE = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|General|AM/PM|A/P|.', re.IGNORECASE | re.DOTALL)
_DAY = 86_400


def plain(value: float, decimals: int = 0) -> str:
    """1985.0 is 1985. Any other number has 15 digits at most, as in Excel, and is a Number."""
    if not isfinite(value):
        return Faulty("#NUM!")
    if value.is_integer() and abs(value) < 1e15:
        return str(int(value))
    whole, _point, fraction = f"{Decimal(f'{value:.15g}'):f}".partition(".")
    return Number(f"{whole}.{fraction.ljust(decimals, '0')}") if fraction else whole


def date_text(moment: datetime, *, day: bool, month: bool, year: bool, time: bool) -> str:
    """A date with only the parts that its cell shows. The others were made up by the program."""
    if not year:
        name = _MONTHS[moment.month - 1] if month else ""
        return "-".join(filter(None, [f"{moment.day:02}" if day else "", name]))
    if not month:
        return str(moment.year)
    text = f"{moment.day if day else 0:02}.{moment.month:02}.{moment.year:04}"
    if time and moment.time() != datetime.min.time():
        text += f" {moment:%H:%M:%S}".removesuffix(":00")
    return CalendarDate(text)


def duration_text(seconds: float, *, with_seconds: bool = True) -> str:
    minutes, second = divmod(round(abs(seconds)), 60)
    text = f"{'-' * (seconds < 0)}{minutes // 60}:{minutes % 60:02}"
    return f"{text}:{second:02}" if with_seconds or second else text


@lru_cache(maxsize=1024)
def shower(number_format: str, *, from_1904: bool = False) -> Shower:
    """The function that turns a value in this format into text."""
    pieces = _PIECE.findall(number_format)
    pieces = pieces[: pieces.index(";")] if ";" in pieces else pieces
    codes = "".join(
        piece.strip("[]") for piece in pieces if re.fullmatch(r"(?i).|\[[hms]+\]", piece)
    ).lower()
    calendar = re.sub(r"h+\W*m+|m+\W*s+", "", codes)
    timed = "h" in codes or "s" in codes
    if re.search("[dmy]", calendar) and not re.search("[0#]", calendar.split(".0")[0]):
        parts = {"day": "d" in calendar, "month": "m" in calendar, "year": "y" in calendar}
        return partial(_date, from_1904=from_1904, time=timed, **parts)
    if timed and ":" in codes:
        return lambda value: (
            duration_text(value * _DAY, with_seconds="s" in codes)
            if abs(value) < 1e6
            else plain(value)
        )
    if "%" in codes:
        return lambda value: f"{plain(value * 100)}%"
    if "0" in codes and not re.search("[.,/?e#]", codes):
        return partial(_padded, pieces=pieces)
    decimals = re.search(r"\.(0+)", codes)
    return partial(plain, decimals=len(decimals[1])) if decimals else plain


def _date(value: float, *, from_1904: bool, day: bool, month: bool, year: bool, time: bool) -> str:
    if not 1 <= value < 2_957_000 and not (from_1904 and value == 0) and not -693_000 < value < 0:
        return plain(value)
    if from_1904:
        epoch = datetime(1904, 1, 1)
    else:
        # Excel counts a 29 February 1900. Other programs write earlier dates as negative numbers.
        epoch = datetime(1899, 12, 31 if 0 < value < 61 else 30)
        if int(value) == 60:
            return "29.02.1900"
    moment = epoch + timedelta(seconds=round(value * _DAY))
    return date_text(moment, day=day, month=month, year=year, time=time)


def _padded(value: float, pieces: list[str]) -> str:
    """A whole number in a format such as 00000 or "A-"000."""
    digits = plain(value)
    if not digits.isdigit():
        return digits
    places = pieces.count("0")
    digits = digits.zfill(places)
    first = len(digits) - places + 1
    filling = iter([digits[:first], *digits[first:]])
    return "".join(next(filling) if piece == "0" else _literal(piece) for piece in pieces).strip()


def _literal(piece: str) -> str:
    if len(piece) == 1:
        return piece
    return {'"': piece[1:-1], "\\": piece[1:]}.get(piece[0], "")
