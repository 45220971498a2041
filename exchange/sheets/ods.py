"""ODS, the OpenDocument spreadsheet."""

import re
from collections.abc import Iterator
from datetime import datetime
from functools import partial

from exchange import limits
from exchange.sheets.cells import Faulty, tidy
from exchange.sheets.numbers import date_text, duration_text, plain
from exchange.sheets.package import Attributes, Package, parse
from exchange.sheets.workbook import Merge, Row, Sheet, Workbook, place, repeat_merged

_CELLS = ("table:table-cell", "table:covered-table-cell")
_ASIDES = ("office:annotation", "draw:")
_WHITE_SPACE = {"text:s": " ", "text:tab": "\t", "text:line-break": "\n"}
_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")


def open_ods(package: Package) -> Workbook:
    manifest = "META-INF/manifest.xml"
    if manifest in package and any(tag == "encryption-data" for tag, _ in package.tags(manifest)):
        raise limits.encrypted()
    sheets: list[Sheet] = []
    hidden_styles, style = set(), ""

    def start(tag: str, attributes: Attributes) -> None:
        nonlocal style
        if tag == "table:table":
            hidden = attributes.get("table:style-name") in hidden_styles
            rows = partial(_rows, package, len(sheets))
            sheets.append(Sheet(attributes.get("table:name", ""), rows, hidden))
        elif tag == "style:style":
            style = attributes.get("style:name", "")
        elif tag == "style:table-properties" and attributes.get("table:display") == "false":
            hidden_styles.add(style)

    for _block in parse(package.blocks("content.xml"), start):
        pass
    return Workbook("ods", sheets)


def _rows(package: Package, index: int) -> Iterator[Row]:
    table = _Table(index)
    return repeat_merged(table.read(package), table.merges)


class _Table:
    def __init__(self, index: int) -> None:
        self.tables_ahead = index + 1
        self.merges: list[Merge] = []
        self.finished: list[tuple[int, int, list[str]]] = []
        self.number, self.repeats, self.column = 1, 1, 0
        self.cells: list[str] = []
        self.cell: Attributes = {}
        self.pieces: list[str] = []
        self.length = 0
        self.in_paragraph = False
        self.aside = 0  # how many comments and drawings are open: their text is not the cell's

    def read(self, package: Package) -> Iterator[Row]:
        for _block in parse(package.blocks("content.xml"), self.start, self.text, self.end):
            for number, repeats, cells in self.finished:
                yield from (Row(number + each, cells.copy()) for each in range(repeats))
            self.finished.clear()
            if self.tables_ahead < 0:
                return

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "table:table":
            self.tables_ahead -= 1
        elif self.tables_ahead:
            return
        elif tag.startswith(_ASIDES):
            self.aside += 1
        elif self.aside:
            return
        elif tag in _CELLS:
            self.cell, self.pieces, self.length = attributes, [], 0
        elif tag in ("text:p", "text:h"):
            self.in_paragraph = True
            self.pieces.append("\n")
        elif tag == "table:table-row":
            self.repeats = max(1, int(attributes.get("table:number-rows-repeated", 1)))
        elif tag in _WHITE_SPACE:
            self._add(_WHITE_SPACE[tag] * min(int(attributes.get("text:c", 1)), 1000))

    def text(self, piece: str) -> None:
        if self.in_paragraph and not self.aside:
            self._add(piece)

    def _add(self, piece: str) -> None:
        self.pieces.append(piece)
        self.length += len(piece)
        if self.length > limits.CELL_CHARACTERS:
            raise limits.too_long()

    def end(self, tag: str) -> None:
        if self.tables_ahead:
            return
        if self.aside:
            self.aside -= tag.startswith(_ASIDES)
        elif tag in ("text:p", "text:h"):
            self.in_paragraph = False
        elif tag in _CELLS:
            self._finish_cell()
        elif tag == "table:table-row":
            if self.cells:
                if self.repeats > limits.ROWS:
                    raise limits.too_many_rows()
                self.finished.append((self.number, self.repeats, self.cells))
            self.number, self.column, self.cells = self.number + self.repeats, 0, []

    def _finish_cell(self) -> None:
        repeats = max(1, int(self.cell.get("table:number-columns-repeated", 1)))
        if value := _value(self.cell, tidy("".join(self.pieces))):
            if self.column + repeats > limits.COLUMNS:
                raise limits.too_wide(self.number)
            span = int(self.cell.get("table:number-rows-spanned", 1))
            for column in range(self.column, self.column + repeats):
                place(self.cells, column, value)
                if span > 1:
                    self.merges.append(Merge(self.number, self.number + span - 1, column))
        self.column += repeats


def _value(cell: Attributes, shown: str) -> str:
    """ODS keeps both the value and the text that the cell shows."""
    kind = cell.get("office:value-type")
    if cell.get("calcext:value-type") == "error":
        return Faulty(shown)
    if kind == "string":
        return shown or tidy(cell.get("office:string-value", ""))
    if kind in ("float", "currency") and "office:value" in cell:
        return _number(float(cell["office:value"]), shown)
    if kind == "percentage":
        return f"{plain(float(cell['office:value']) * 100)}%"
    if kind == "date" and re.match(r"(?!0000)\d{4}-", cell.get("office:date-value", "")):
        return _date(datetime.fromisoformat(cell["office:date-value"]), shown)
    if kind == "time" and (time := _DURATION.fullmatch(cell.get("office:time-value", ""))):
        days, hours, minutes, seconds = (float(part or 0) for part in time.groups()[1:])
        total = ((days * 24 + hours) * 60 + minutes) * 60 + seconds
        return duration_text(-total if time[1] else total, with_seconds=shown.count(":") != 1)
    if kind == "boolean":
        return cell.get("office:boolean-value", shown).upper()
    if not shown and "table:formula" in cell and not kind:
        return Faulty("=" + cell["table:formula"].partition("=")[2])
    return shown


def _number(value: float, shown: str) -> str:
    same_digits = re.sub(r"\D", "", shown).lstrip("0") == plain(value)
    if same_digits and not re.search(r"\d[.,\s]\d", shown):
        return shown
    decimals = re.fullmatch(r"\d+[.,](\d+)", shown)
    return plain(value, len(decimals[1]) if decimals and value < 1000 else 0)


def _date(moment: datetime, shown: str) -> str:
    """Tell from the text which parts of the date the cell shows."""
    calendar = re.sub(r"\d+:\d+(:\d+)?", "", shown)
    numbers = [int(digits) for digits in re.findall(r"\d+", calendar)]
    named_month = any(character.isalpha() for character in calendar)
    parts = len(numbers) + named_month
    if parts >= 3 or not numbers or max(numbers) > 9999:
        return date_text(moment, day=True, month=True, year=True, time=":" in shown or not shown)
    # A month typed with its year is stored as its first day; "01-nov" may be either, in 2001.
    year = moment.year in numbers or (moment.year % 100 in numbers and moment.day not in numbers)
    return date_text(moment, day=not year, month=parts == 2, year=year, time=False)
