"""Spreadsheets as people really save them, read into rows of text."""

from exchange.limits import UnreadableFile
from exchange.sheets.cells import CalendarDate, Faulty, Number, column_letter
from exchange.sheets.header import Header, find_header
from exchange.sheets.opening import open_workbook
from exchange.sheets.workbook import Row, Sheet, Workbook

__all__ = [
    "CalendarDate",
    "Faulty",
    "Header",
    "Number",
    "Row",
    "Sheet",
    "UnreadableFile",
    "Workbook",
    "column_letter",
    "find_header",
    "open_workbook",
]
