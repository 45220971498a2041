"""Dates as archivists type them, in Catalan, Spanish, French and English."""

from exchange.date_wording.day_order import DayOrder, depends_on_order, proves_month_first
from exchange.date_wording.meaning import DateReading
from exchange.date_wording.reading import read_dates
from exchange.date_wording.refusals import OpenEnded, Undated

__all__ = [
    "DateReading",
    "DayOrder",
    "OpenEnded",
    "Undated",
    "depends_on_order",
    "proves_month_first",
    "read_dates",
]
