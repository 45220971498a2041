"""A row on its way to becoming a card."""

from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache
from typing import Any, NamedTuple

from classification.models import Entry
from descriptions.cards import WORDING, CardData, Kept, Values
from descriptions.method import Element, Format
from descriptions.method.formats import UNITS
from descriptions.validation.findings import Finding, Severity
from exchange.importing.matches.checksums import checksum


class Hint(IntEnum):
    """What the source knows about a cell that its text does not show."""

    NONE = 0
    DEFAULT = 1  # not from the file: it applies only where it fits
    WHOLE = 2  # one value, whatever separators it has
    BARS = 3  # may be a list cut by `|`
    MONTH_FIRST = 4
    MIXED_ORDER = 5  # its column has both day-first and month-first dates
    DECIMAL = 6  # a numeric cell with decimals
    ISO = 7


@dataclass(slots=True, eq=False)
class Cell:
    """Most cells repeat, so rows share them, and each is read only once."""

    column: str
    text: str
    hint: Hint = Hint.NONE
    read: Any = None  # what its reader made of it
    checksum: int = 0  # its part of a fingerprint

    def saying(self, text: str) -> "Cell":
        return Cell(self.column, text, self.hint)


Cells = tuple[Cell, ...]  # of one row, for one target


_NO_VALUES: Values = {}
_shared = lru_cache(maxsize=1_000)(lambda elements: elements)


@dataclass(frozen=True, eq=False)
class Origin:
    """The sheet or finding aid that a row comes from."""

    sheet: str
    targets: frozenset[str]  # all that its columns and defaults speak of, even by an empty cell
    listed: bool = False  # its order means something, and is kept
    coded: bool = False  # it gives formats itself, so what it leaves out is missing
    exact: bool = False  # it says where each card hangs, so nothing is inferred
    keys: tuple[str, ...] = ()  # the targets of the columns that the user says identify a row


class Edited(NamedTuple):
    """What someone changed in a row that AIDA exported."""

    targets: set[str]
    kept: tuple[Kept, ...] | None  # all that is to stay aside; None if that cell was left alone


@dataclass(slots=True, eq=False)
class Draft:
    origin: Origin
    row: int
    cells: dict[str, Cells]
    internal: bool = False
    findings: tuple[Finding, ...] = ()
    kept: tuple[Kept, ...] = ()
    failed: bool = False

    parent: "Draft | None" = None
    holder: CardData | None = None  # a stored card that it hangs from instead
    parent_code: str = ""  # or the code of the entry that its parent column names
    has_children: bool = False
    path: tuple[tuple[str, str], ...] = ()  # the names and levels of the entries above it
    format: int = Format.COMPOSITE
    level: str = ""
    format_given: bool = False
    fonds: Entry | None = None
    centre_id: int = 0  # its centre, when the source knows it apart from 1.1.1
    position: str = ""  # its place among its siblings, when the source knows it
    edited: Edited | None = None

    fingerprint: bytes = b""
    digest: int = 0  # of the row as written, however its columns are read
    key: int = 0
    stored: CardData | None = None  # the card that it updates
    earlier: bytes | None = None  # the fingerprint of the row that last wrote that card
    inventory: int | None = None
    card: CardData | None = None
    writes: bool = False
    _packed: tuple[Any, ...] = ()

    @property
    def is_unit(self) -> bool:
        return self.format in UNITS

    def text(self, target: str) -> str:
        return " ".join(cells[0].text.split()) if (cells := self.cells.get(target)) else ""

    def own_text(self, target: str) -> str:
        """What the file itself says."""
        cells = self.cells.get(target)
        return self.text(target) if cells and cells[0].hint != Hint.DEFAULT else ""

    def changed(self, target: str) -> bool:
        """Whether the target's cells differ from those that last wrote the card."""
        return self.earlier is None or checksum(self.fingerprint, target) != checksum(
            self.earlier, target
        )

    def pack_card(self) -> None:
        """Until it is written, hold the card's values in a third of the memory of a dict."""
        if self.card:
            self._packed = (_shared(tuple(self.card.values)), *self.card.values.values())
            self.card.values = _NO_VALUES

    def unpacked_card(self) -> CardData:
        assert self.card
        if self._packed:
            self.card.values = dict(zip(self._packed[0], self._packed[1:], strict=True))
            self._packed = ()
        return self.card

    def note(self, finding: Finding) -> None:
        self.findings += (finding,)

    def fail(self, code: str, element: Element | None, message: str, value: str = "") -> None:
        self.failed = True
        self.note(Finding(code, element, message, value, severity=Severity.ERROR))

    def keep(self, target: str, element: Element | None, reason: str = WORDING) -> None:
        """Keep a target's cells aside, word for word."""
        self.kept += tuple(
            Kept(element.code if element else None, cell.column, cell.text, reason)
            for cell in self.cells.get(target, ())
            if cell.hint != Hint.DEFAULT or reason != WORDING
        )

    def refuse(self, target: str, finding: Finding) -> None:
        self.note(finding)
        self.keep(target, finding.element, finding.code)


class Notice(NamedTuple):
    """A finding about a file, a sheet or a column rather than one card."""

    sheet: str
    row: int | None
    finding: Finding
