"""Write XLSX and CSV a row at a time. Text stays text: it never becomes a formula or a number."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import IO

import xlsxwriter
from django.utils.translation import gettext as _
from xlsxwriter.worksheet import Worksheet

Value = str | int | None

XLSX_ROWS = 1_048_576
XLSX_CELL_CHARACTERS = 32_767
_FORMULA = re.compile(r"\s*'*[-=+@]")
_NOT_IN_SHEET_NAMES = re.compile(r"[\[\]:*?/\\\x00-\x1f]")


class Unwritable(ValueError):
    """Rows that XLSX cannot hold. The message names the cause and the remedy."""


@dataclass(frozen=True)
class Table:
    """A sheet to write. `choices` and `hints` are drop-downs and header comments, by column."""

    name: str
    header: Sequence[str]
    rows: Iterable[Sequence[Value]] = ()
    choices: Mapping[int, Sequence[str]] = field(default_factory=dict)
    hints: Mapping[int, str] = field(default_factory=dict)
    widths: Sequence[int] = ()  # with them, the header wraps and can filter


def write_csv(file: IO[bytes], header: Sequence[str], rows: Iterable[Sequence[Value]]) -> None:
    """UTF-8 with the mark that Excel needs. The reader takes off the guarding apostrophe."""
    text = io.TextIOWrapper(file, encoding="utf-8-sig", newline="")
    try:
        # Quoting all text keeps a cell whole for a program that also splits at semicolons.
        writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
        writer.writerow(map(_guard, header))
        writer.writerows(map(_guard, row) for row in rows)
    finally:
        text.detach()


def _guard(value: Value) -> Value:
    return f"'{value.lstrip()}" if isinstance(value, str) and _FORMULA.match(value) else value


def write_xlsx(file: IO[bytes], tables: Iterable[Table]) -> None:
    """Raises Unwritable rather than cut a cell or a sheet short."""
    with xlsxwriter.Workbook(file, {"constant_memory": True, "use_zip64": True}) as book:
        text = book.add_format({"num_format": "@", "valign": "top"})
        heading = book.add_format({"num_format": "@", "bold": True, "bottom": 1})
        wrapped = book.add_format(
            {"num_format": "@", "bold": True, "bottom": 1, "text_wrap": True, "valign": "top"}
        )
        drop_downs: list[tuple[Worksheet, int, Sequence[str]]] = []
        for table in tables:
            sheet = book.add_worksheet(_sheet_name(table.name, book))
            sheet.freeze_panes(1, 0)
            for column, name in enumerate(table.header):
                width = table.widths[column] if table.widths else min(max(len(name) + 3, 14), 45)
                sheet.set_column(column, column, width, text)
                _write_text(sheet, 0, column, name, wrapped if table.widths else heading)
            if table.widths:
                sheet.set_row(0, 48)
            for column, hint in table.hints.items():
                sheet.write_comment(0, column, hint, {"x_scale": 2.5, "y_scale": 2})
            _write_rows(sheet, table.rows, text)
            sheet.ignore_errors({"number_stored_as_text": f"A1:XFD{XLSX_ROWS}"})
            if table.widths:
                sheet.autofilter(0, 0, sheet.dim_rowmax, len(table.header) - 1)
            drop_downs += [(sheet, *each) for each in table.choices.items() if each[1]]
        if drop_downs:
            _add_drop_downs(book, drop_downs)


def _write_rows(sheet: Worksheet, rows: Iterable[Sequence[Value]], text: object) -> None:
    for index, row in enumerate(rows, 1):
        if index >= XLSX_ROWS:
            raise Unwritable(_("There are more rows than an XLSX sheet can hold. Choose CSV."))
        for column, value in enumerate(row):
            if isinstance(value, int):
                sheet.write_number(index, column, value)
            elif value:
                _write_text(sheet, index, column, value, text)


def _write_text(sheet: Worksheet, row: int, column: int, value: str, style: object) -> None:
    if len(value) > XLSX_CELL_CHARACTERS:
        raise Unwritable(
            _("Row %(row)d has a text longer than an XLSX cell can hold. Choose CSV.")
            % {"row": row + 1}
        )
    # XlsxWriter copies a text between <r> and </r> into the file as markup.
    if value.startswith("<r>") and value.endswith("</r>"):
        value += " "
    sheet.write_string(row, column, value, style)


def _add_drop_downs(
    book: xlsxwriter.Workbook, drop_downs: list[tuple[Worksheet, int, Sequence[str]]]
) -> None:
    """The values stand in a hidden sheet, list under list. Other values may still be typed."""
    lists = book.add_worksheet(_sheet_name("_", book))
    lists.hide()
    row = 0
    for sheet, column, values in drop_downs:
        source = f"='{lists.name}'!$A${row + 1}:$A${row + len(values)}"
        for value in values:
            _write_text(lists, row, 0, value, None)
            row += 1
        rule = {"validate": "list", "source": source, "show_error": False}
        sheet.data_validation(1, column, XLSX_ROWS - 1, column, rule)


def _sheet_name(wish: str, book: xlsxwriter.Workbook) -> str:
    taken = {sheet.name.lower() for sheet in book.worksheets()}
    name = _NOT_IN_SHEET_NAMES.sub(" ", wish)[:31].strip(" '") or "1"
    return name if name.lower() not in taken else f"{name[:25]} ({len(taken) + 1})"
