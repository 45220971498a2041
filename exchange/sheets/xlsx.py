"""XLSX: its sheets, and the texts and number formats that they share."""

import posixpath
from array import array
from functools import cached_property

from exchange import limits
from exchange.sheets.cells import ERRORS, Faulty
from exchange.sheets.numbers import BUILT_IN, Shower, shower
from exchange.sheets.package import Attributes, Package, local, parse
from exchange.sheets.workbook import Sheet, Workbook
from exchange.sheets.xlsx_sheet import Worksheet, unescape

_KEPT_AS_STRINGS = 50_000
_MOST_STYLES = 65_490


def open_xlsx(package: Package, main: str) -> Workbook:
    related = relationships(package, main)
    tags = list(package.tags(main))
    from_1904 = any(each.get("date1904") in ("1", "true") for _tag, each in tags)
    book = _Shared(package, dict(related.values()), from_1904=from_1904)
    sheets = []
    for tag, attributes in tags:
        kind, part = related.get(attributes.get("id", ""), ("", ""))
        if tag == "sheet" and kind == "worksheet":
            hidden = attributes.get("state", "visible") != "visible"
            worksheet = Worksheet(package, part, book)
            sheets.append(Sheet(unescape(attributes.get("name", "")), worksheet.rows, hidden))
    return Workbook("xlsx", sheets)


def relationships(package: Package, part: str) -> dict[str, tuple[str, str]]:
    """The kind and the name of each part that a part refers to, by the reference's id."""
    folder, name = posixpath.split(part)
    return {
        each.get("Id", ""): (
            each.get("Type", "").rpartition("/")[2],
            posixpath.normpath(posixpath.join("/", folder, each.get("Target", ""))).lstrip("/"),
        )
        for tag, each in package.tags(posixpath.join(folder, "_rels", f"{name}.rels"))
        if tag == "Relationship"
    }


def _style_is_lost(_value: float) -> str:
    raise limits.damaged()


class _Shared:
    def __init__(self, package: Package, parts: dict[str, str], *, from_1904: bool) -> None:
        self.package, self.parts, self.from_1904 = package, parts, from_1904

    @cached_property
    def showers(self) -> dict[str, Shower]:
        """How each cell style shows a number."""
        formats = {str(number): code for number, code in BUILT_IN.items()}
        showers: dict[str, Shower] = {}
        section = ""
        part = self.parts.get("styles", "")
        if part not in self.package:
            # Some programs write no styles. If cells use them, a date would pass for a number.
            return dict.fromkeys(map(str, range(1, _MOST_STYLES if part else 0)), _style_is_lost)
        for tag, attributes in self.package.tags(part):
            if tag in ("numFmts", "cellXfs", "cellStyleXfs", "dxfs"):
                section = tag
            elif tag == "numFmt" and section == "numFmts":
                formats[attributes.get("numFmtId", "")] = attributes.get("formatCode", "")
            elif tag == "xf" and section == "cellXfs":
                code = formats.get(attributes.get("numFmtId", ""), "")
                showers[str(len(showers))] = shower(code, from_1904=self.from_1904)
        return showers

    @cached_property
    def strings(self) -> "_Strings":
        strings = _Strings()
        part = self.parts.get("sharedStrings", "")
        if part in self.package:
            strings.read(self.package, part)
        return strings


class _Strings:
    """The shared texts. All but the first are packed, which takes a third of the memory."""

    def __init__(self) -> None:
        self._first: list[str] = []
        self._packed = bytearray()
        self._ends = array("L", [0])

    def get(self, index: int) -> str:
        if 0 <= index < _KEPT_AS_STRINGS:
            return self._first[index]
        index -= _KEPT_AS_STRINGS
        text = self._packed[self._ends[index] : self._ends[index + 1]].decode()
        return Faulty(text) if text in ERRORS else text

    def read(self, package: Package, part: str) -> None:
        pieces: list[str] = []
        wanted = phonetic = False

        def start(tag: str, _attributes: Attributes) -> None:
            nonlocal wanted, phonetic
            tag = local(tag) if ":" in tag else tag
            wanted = tag == "t" and not phonetic
            phonetic = phonetic or tag == "rPh"

        def text(piece: str) -> None:
            if wanted:
                pieces.append(piece)

        def end(tag: str) -> None:
            nonlocal wanted, phonetic
            wanted = False
            if tag == "si" or tag.endswith(":si"):
                self._add(unescape("".join(pieces)))
                pieces.clear()
                phonetic = False

        for _block in parse(package.blocks(part, limits.TEXT_BYTES), start, text, end):
            pass

    def _add(self, text: str) -> None:
        if len(self._first) < _KEPT_AS_STRINGS:
            self._first.append(text)
        else:
            self._packed += text.encode()
            self._ends.append(len(self._packed))
