"""Dates as archivists type them, in Catalan, Spanish, French and English."""

from exchange.wording.day_order import DayOrder, depends_on_order, proves_month_first
from exchange.wording.meaning import DateReading
from exchange.wording.reading import read_dates
from exchange.wording.refusals import OpenEnded, Undated

__all__ = [
    "DateReading",
    "DayOrder",
    "OpenEnded",
    "Undated",
    "depends_on_order",
    "proves_month_first",
    "read_dates",
]
