"""XLS, the format of Excel 97 to 2003. It holds 65,536 rows at most and is read whole."""

import io
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import xlrd

from exchange import limits
from exchange.sheets.cells import Faulty, tidy
from exchange.sheets.numbers import BUILT_IN, Shower, plain, shower
from exchange.sheets.workbook import Merge, Row, Sheet, Workbook, repeat_merged


def open_xls(path: Path) -> Workbook | None:
    """None for a file of the same family that has no workbook in it, such as a Word document."""
    contents = path.read_bytes()
    if "EncryptedPackage".encode("utf-16-le") in contents:
        raise limits.encrypted()
    try:
        book = xlrd.open_workbook(
            file_contents=contents, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
    except Exception as error:  # xlrd lets through whatever a damaged record provokes.
        if "encrypted" in str(error):
            raise limits.encrypted() from error
        if "Can't find workbook" in str(error):
            return None
        raise limits.damaged() from error
    formats = BUILT_IN | {
        key: each.format_str for key, each in book.format_map.items() if key not in BUILT_IN
    }
    showers = {
        index: shower(formats.get(style.format_key) or "", from_1904=bool(book.datemode))
        for index, style in enumerate(book.xf_list)
    }
    sheets = [
        Sheet(sheet.name, partial(_rows, sheet, showers), hidden=bool(sheet.visibility))
        for sheet in book.sheets()
    ]
    return Workbook("xls", sheets)


def _rows(sheet: xlrd.sheet.Sheet, showers: dict[int, Shower]) -> Iterator[Row]:
    merges = [Merge(top + 1, bottom, left) for top, bottom, left, _right in sheet.merged_cells]
    rows = (
        Row(index + 1, [_text(cell, showers) for cell in sheet.row(index)])
        for index in range(sheet.nrows)
    )
    return repeat_merged(rows, sorted(merges))


def _text(cell: xlrd.sheet.Cell, showers: dict[int, Shower]) -> str:
    if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        return showers.get(cell.xf_index, plain)(float(cell.value))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return "TRUE" if cell.value else "FALSE"
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return Faulty(xlrd.error_text_from_code.get(cell.value, "#N/A"))
    return tidy(cell.value)
