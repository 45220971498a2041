"""Whether a column of dates puts the month before the day."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from exchange.sheets.cells import CalendarDate

_FIGURES = re.compile(r"(?<![\d/.])(\d\d?)([-/.])(\d\d?)\2(?:\d{4}|\d\d)(?![\d/.]?\d)", re.ASCII)
_YEAR_FIRST = re.compile(r"\s*\[?\d{4}[-/.]\d\d?(?!\d)", re.ASCII)


@dataclass(frozen=True, slots=True)
class DayOrder:
    """The first date that can only be read day first, and the first that can only be month first.

    True when the column is to be read month first.
    """

    day_first_proof: str = ""
    month_first_proof: str = ""

    @property
    def month_first(self) -> bool:
        return bool(self.month_first_proof) and not self.day_first_proof

    @property
    def mixed(self) -> bool:
        """The column has both, so a date such as 03/05/1970 in it is uncertain."""
        return bool(self.month_first_proof and self.day_first_proof)

    def __bool__(self) -> bool:
        return self.month_first


def proves_month_first(texts: Iterable[str]) -> DayOrder:
    """Only a number over 12 is proof. A date cell proves nothing about the text around it."""
    day_first = month_first = ""
    for text in texts:
        for first, second in _pairs(text):
            if second <= 12 < first <= 31:
                day_first = day_first or text
            elif 1 <= first <= 12 < second <= 31:
                month_first = month_first or text
        if day_first and month_first:
            break
    return DayOrder(day_first, month_first)


def depends_on_order(text: str) -> bool:
    """Whether day and month could be swapped: the dates to flag in a mixed column."""
    return any(a != b and 1 <= a <= 12 and 1 <= b <= 12 for a, b in _pairs(text))


def _pairs(text: str) -> list[tuple[int, int]]:
    if isinstance(text, CalendarDate) or _YEAR_FIRST.match(text):
        return []
    return [(int(first), int(second)) for first, _separator, second in _FIGURES.findall(text)]
