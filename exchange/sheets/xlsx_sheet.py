"""The cells of one XLSX sheet.

Libraries for this either hold a sheet as a rectangle, which one stray cell makes enormous, or
hide number formats, or take several times as long.
"""

import re
from collections.abc import Iterable, Iterator
from datetime import datetime
from functools import cache, cached_property
from typing import Protocol

from exchange import limits
from exchange.sheets.cells import Faulty, tidy
from exchange.sheets.numbers import Shower, date_text, plain
from exchange.sheets.package import Attributes, Package, failing_as_damaged, local, parse
from exchange.sheets.workbook import Merge, Row, place, repeat_merged

_ESCAPE = re.compile(r"_x((?![dD][89a-fA-F])[0-9a-fA-F]{4})_")
_MERGE = re.compile(rb"""mergeCell\s+ref=["']([A-Z]{1,3})(\d{1,9}):[A-Z]{1,3}(\d{1,9})["']""")
_LONGEST_MERGE_TAG = 100
_DIGITS = "0123456789"
_WITHIN_A_CELL = frozenset(
    {"is", "r", "rPr", "rFont", "charset", "family", "b", "i", "u", "strike", "outline", "shadow"}
    | {"condense", "extend", "color", "sz", "vertAlign", "scheme", "phoneticPr"}
)


class Strings(Protocol):
    def get(self, index: int) -> str: ...


class Book(Protocol):
    @property
    def showers(self) -> dict[str, Shower]: ...

    @property
    def strings(self) -> Strings: ...


def unescape(text: str) -> str:
    """Tidy a text in which XLSX writes a control character as _x000D_."""
    if "_x" in text:
        text = _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), text)
    return tidy(text)


@cache
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise limits.damaged()
    number = 0
    for letter in letters:
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1


class Worksheet:
    def __init__(self, package: Package, part: str, book: Book) -> None:
        self.package, self.part, self.book = package, part, book

    def rows(self) -> Iterator[Row]:
        rows = _read(map(_without_empty_rows, self.package.blocks(self.part)), self.book)
        return repeat_merged(rows, self._merges) if self._merges else rows

    @cached_property
    def _merges(self) -> list[Merge]:
        """They are listed after the cells, so a quick pass without parsing looks ahead."""
        found, tail = set(), b""
        for block in self.package.blocks(self.part):
            for letters, top, bottom in _MERGE.findall(tail + block):
                if top != bottom:
                    found.add(Merge(int(top), int(bottom), _column(letters.decode())))
            if len(found) > limits.ROWS:
                raise limits.too_many_rows()
            tail = (tail + block)[-_LONGEST_MERGE_TAG:]
        return sorted(found)


def _without_empty_rows(block: bytes) -> bytes:
    """Cut the whole rows out of a block that has formatting but no value or formula."""
    if b"<v" in block or b"<is" in block or b"<f" in block:
        return block
    first, last = block.find(b'<row r="'), block.rfind(b'<row r="')
    return block[:first] + block[last:] if first < last else block


def _read(blocks: Iterable[bytes], book: Book) -> Iterator[Row]:
    """A cell is finished when the next one opens."""
    shared, showers = book.strings.get, book.showers
    finished: list[Row] = []
    cells: list[str] = []
    cell: Attributes = {}
    number, column = 0, -1
    value = ""
    formula: str | None = None
    inside = ""

    def finish_cell() -> None:
        nonlocal value, formula
        kind = cell.get("t", "n")
        if kind == "s" and not value.isspace() and value:
            shown = shared(int(value))
        elif kind == "n" and value.strip():
            shown = showers.get(cell.get("s", "0"), plain)(float(value))
        else:
            shown = _other(kind, value, formula, calculated=inside != "f")
        if column == len(cells):
            cells.append(shown)
        elif shown:
            place(cells, column, shown)
        value, formula = "", None

    def start(tag: str, attributes: Attributes) -> None:
        nonlocal cell, cells, column, number, inside, formula
        if tag == "c":
            if value or formula is not None:
                finish_cell()
            cell, inside = attributes or {"t": "n"}, ""
            column = _column(cell["r"].rstrip(_DIGITS)) if "r" in cell else column + 1
        elif tag == "v":
            inside = "v"
        elif tag == "t":
            inside = "phonetic" if inside == "phonetic" else "v"
        elif tag == "row":
            if value or formula is not None:
                finish_cell()
            if cells:
                finished.append(Row(number, cells))
                cells = []
            number, column, inside = int(attributes.get("r", number + 1)), -1, ""
        elif tag == "f":
            if cell:
                inside, formula = "f", ""
        elif tag == "rPh":
            inside = "phonetic"
        elif ":" in tag:
            start(local(tag), attributes)
        elif tag not in _WITHIN_A_CELL:
            # What follows the rows has formulas too, for validation and conditional formats.
            if value or formula is not None:
                finish_cell()
            cell, inside = {}, ""

    def text(piece: str) -> None:
        nonlocal value, formula
        if inside == "v":
            if value and len(value) > limits.CELL_CHARACTERS:
                raise limits.too_long()
            value += piece
        elif inside == "f":
            formula = f"{formula}{piece}"

    for _block in parse(blocks, start, text):
        yield from finished
        finished.clear()
    with failing_as_damaged():
        start("row", {})
    yield from finished


def _other(kind: str, value: str, formula: str | None, *, calculated: bool) -> str:
    if formula is not None and not value.strip() and not (calculated and kind == "str"):
        return Faulty(f"={formula.strip() or '…'}")
    if kind == "b":
        return "TRUE" if value.strip() in ("1", "true") else "FALSE"
    if kind == "e":
        return Faulty(value.strip())
    if kind == "d" and re.match(r"\d{4}-", value):
        moment = datetime.fromisoformat(value.strip())
        return date_text(moment, day=True, month=True, year=True, time=True)
    return unescape(value)
