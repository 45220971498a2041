"""The tables of a web page, which is what many programs' "Export to Excel" writes."""

import re
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from django.utils.translation import gettext as _
from lxml import etree

from exchange import limits
from exchange.limits import UnreadableFile
from exchange.sheets.cells import tidy
from exchange.sheets.encoding import Encoding
from exchange.sheets.workbook import Merge, Row, Sheet, Workbook, place, repeat_merged


def open_web_page(path: Path, name: str, encoding: Encoding) -> Workbook:
    if path.stat().st_size > limits.UNSTREAMED_BYTES:
        raise limits.too_large(limits.UNSTREAMED_BYTES)
    parser = etree.HTMLParser(encoding="utf-8", remove_comments=True, no_network=True)
    try:
        with encoding.open(path) as file:
            page = etree.fromstring(file.read().encode(), parser)
    except (UnicodeError, etree.XMLSyntaxError) as error:
        raise limits.damaged() from error
    if any(entry.level_name == "FATAL" for entry in parser.error_log):
        raise limits.damaged()
    tables = [] if page is None else list(page.iter("table"))
    if not tables:
        raise UnreadableFile(
            _("The file is a web page without a table. Save the inventory as XLSX or CSV.")
        )
    sheets = [
        Sheet(f"{name} {count}" if len(tables) > 1 else name, partial(_rows, table))
        for count, table in enumerate(tables, 1)
    ]
    return Workbook("html", sheets, encoding.notes)


def _rows(table: etree._Element) -> Iterator[Row]:
    merges: list[Merge] = []
    return repeat_merged(_own_cells(table, merges), merges)


def _own_cells(table: etree._Element, merges: list[Merge]) -> Iterator[Row]:
    covered_until: dict[int, int] = {}
    lines = (line for line in table.iter("tr") if next(line.iterancestors("table")) is table)
    for number, line in enumerate(lines, 1):
        cells: list[str] = []
        column = 0
        for cell in line.iterchildren("td", "th"):
            while covered_until.get(column, 0) >= number:
                column += 1
            across, bottom = _span(cell, "colspan"), number + _span(cell, "rowspan") - 1
            if column + across > limits.COLUMNS:
                raise limits.too_wide(number)
            place(cells, column, tidy(re.sub(" *\n *", "\n", _text(cell))))
            if bottom > number:
                merges.append(Merge(number, bottom, column))
                covered_until.update(dict.fromkeys(range(column, column + across), bottom))
            column += across
        yield Row(number, cells)


def _span(cell: etree._Element, name: str) -> int:
    span = re.match(r"[1-9][0-9]{0,6}", cell.get(name, ""))
    return int(span[0]) if span else 1


def _text(element: etree._Element) -> str:
    """The text as a browser shows it. A table within a cell is a sheet of its own."""
    if element.tag in ("table", "script", "style"):
        return ""
    pieces = ["\n" * (element.tag in ("br", "p", "div", "li")), _spaced(element.text)]
    for child in element:
        pieces += [_text(child), _spaced(child.tail)]
    return "".join(pieces)


def _spaced(text: str | None) -> str:
    return re.sub(r"[ \t\r\n]+", " ", text or "")
