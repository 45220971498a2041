"""Cells to elements, through the one validator. What does not fit is kept aside."""

import re
from collections import defaultdict
from collections.abc import Mapping, Set
from functools import cache
from typing import Any

from descriptions.cards import WORDING, Kept, Values
from descriptions.dates import Unreadable
from descriptions.method import BY_CODE, IN_FORMAT, Element, kinds
from descriptions.method import elements as el
from descriptions.validation.findings import Finding
from descriptions.validation.rules import not_in_format
from descriptions.validation.values import read_values
from exchange import targets
from exchange.ead.languages import language_name
from exchange.importing.atom import bar_list
from exchange.importing.cells.date_cells import read_date_cells, read_span
from exchange.importing.cells.readings import Reading, second_value
from exchange.importing.drafts import Cell, Cells, Hint
from exchange.importing.headers.column_words import COUNTED
from exchange.importing.term_plan import TermPlan
from tables.folding import fold

_REMEMBERED = 50_000
_NOT_PLAIN = re.compile(r'[|()\[\]“”«»"]|;(?! )')  # in a list that "; " alone does not cut
_MAY_BE_LIST = re.compile(r"[;|\r\n]")
_AND = re.compile(" ?[,/] ?| (?:i|y|e|et|and) ")
_Piece = tuple[tuple[str, ...], list[Finding], bool]  # values, refusals, whether it was replaced


class CellReader:
    def __init__(self, terms: TermPlan) -> None:
        self._terms = terms
        self._terms_read: dict[Element, dict[str, _Piece]] = defaultdict(dict)
        self._unfitting: dict[tuple[str, Cells, int], Reading] = {}

    def fill(
        self, values: Values, row: Mapping[str, Cells], format: int, skipped: Set[str]
    ) -> list[Reading]:
        """Put in `values` the cells that simply fit. Returns the readings of the others."""
        fitting, others = _fitting(format, skipped), []
        for target, cells in row.items():
            element = fitting.get(target)
            if element and len(cells) == 1:
                read = cells[0].read or self._first_reading(element, cells[0], format)
                if type(read) is tuple:
                    values[element] = read
                else:
                    others.append(read)
            elif target not in skipped:
                others.append(self._shared_reading(target, cells, format))
        return others

    def span(self, whole: Cells, start: Cells | None, end: Cells | None, unit: bool) -> Reading:
        """2.4.1 and 2.4.2. None stands for a column that the sheet lacks."""
        return read_span(whole, start, end, unit, self._terms)

    def _first_reading(self, element: Element, cell: Cell, format: int) -> Any:
        single = not element.many or not _MAY_BE_LIST.search(cell.text)
        if single and element.kind in ("text", "prose"):  # any text that is not too long
            text = element.tidy(cell.text)
            if 0 < len(text) <= element.longest and not self._terms.has_decisions(element):
                cell.read = (cell.text if text == cell.text else text,)
                return cell.read
        listed = element.many and element is not el.languages and cell.hint != Hint.WHOLE
        if listed and (values := self._known_list(element, cell.text)):
            cell.read = values
            return values
        reading = self.read(element.code, (cell,), format)
        cell.read = reading if reading.kept or not reading.values else reading.values[element]
        return cell.read

    def _known_list(self, element: Element, text: str) -> tuple[str, ...]:
        """Lists seldom repeat, but their terms do. Empty unless each is known to fit."""
        known = self._terms_read[element]
        values: tuple[str, ...] = ()
        for part in text.split("; ") if known and not _NOT_PLAIN.search(text) else ():
            piece = known.get(part)
            if not piece or piece[1] or piece[2] or piece[0][0] in values:
                return ()
            values += piece[0]
        return values

    def _shared_reading(self, target: str, cells: Cells, format: int) -> Reading:
        key = (target, cells, format)
        if key not in self._unfitting:
            if len(self._unfitting) >= _REMEMBERED:
                self._unfitting.clear()
            self._unfitting[key] = self.read(target, cells, format)
        return self._unfitting[key]

    def read(self, target: str, cells: Cells, format: int) -> Reading:
        if target == targets.VOLUME:
            return self._volume(cells, format)
        element = BY_CODE.get(target)
        if element is None:
            return Reading({}, tuple([Kept(None, c.column, c.text, "no-element") for c in cells]))
        if format not in element.formats:
            cells = tuple([cell for cell in cells if cell.hint != Hint.DEFAULT])
            return Reading.refused((c, not_in_format(element, format, c.text)) for c in cells)
        if not element.stored:
            return Reading({}, tuple([Kept(target, c.column, c.text, WORDING) for c in cells]))
        if isinstance(element, kinds.Date | kinds.Period):
            return read_date_cells(element, cells, self._terms)
        if len(cells) > 1 and not element.many and _joins(element):
            cells = (_joined(element, cells),)
        return self._values(element, cells)

    def _values(self, element: Element, cells: Cells) -> Reading:
        values: list[str] = []
        kept, findings, known = [], [], self._terms_read[element]
        for cell in cells:
            texts = _pieces(element, cell)
            for text in texts:
                read, refusals, replaced = known.get(text) or self._piece(element, text)
                if read and values and not element.many and read[0] != values[0]:
                    read, refusals = (), [second_value(element, cell)]
                repeats = not element.many or element.linked or len(cells) > 1
                values += [value for value in read if not (repeats and value in values)]
                findings += refusals
                if refusals or replaced:
                    reason = refusals[0].code if refusals else WORDING
                    written = cell.text if len(texts) == 1 else text
                    kept.append(Kept(element.code, cell.column, written, reason))
            if not texts:  # nothing but separators
                kept.append(Kept(element.code, cell.column, cell.text, WORDING))
        return Reading({element: tuple(values)} if values else {}, tuple(kept), tuple(findings))

    def _piece(self, element: Element, text: str) -> _Piece:
        decided = self._terms.decide(element, text)
        piece = (*read_values(element, [decided], self._terms.vocabulary), decided != text)
        if element.table and len(self._terms_read[element]) < _REMEMBERED:
            self._terms_read[element][text] = piece
        return piece

    def _volume(self, cells: Cells, format: int) -> Reading:
        parts: dict[Element, Cells] = {el.linear_metres: (), el.extents: ()}
        for cell in cells:
            for text in _pieces(el.extents, _with_its_unit(cell)):
                in_metres = format in el.linear_metres.formats and _is_metres(text)
                element = el.linear_metres if in_metres else el.extents
                parts[element] += (Cell(cell.column, text, Hint.WHOLE),)
        return sum((self._values(element, part) for element, part in parts.items()), Reading({}))


@cache
def _fitting(format: int, skipped: Set[str]) -> dict[str, Element]:
    return {e.code: e for e in IN_FORMAT[format] if e.stored and e.code not in skipped}


def _with_its_unit(cell: Cell) -> Cell:
    """230 under "Núm. de folis" is 230 folis."""
    unit = cell.column.rpartition(" ")[2].rpartition("_")[2].lower()
    counts = cell.text.isdigit() and fold(unit) in COUNTED
    return cell.saying(f"{cell.text} {unit}") if counts else cell


def _languages(text: str) -> list[str]:
    """`fre, eng` and `Català i castellà` are two languages; any other text stays whole."""
    names = [language_name(part) for part in _AND.split(text)]
    return [name for name in names if name] if all(names) else [text]


def _is_metres(text: str) -> bool:
    try:
        el.linear_metres.read(text)
    except Unreadable:
        return False
    return "m" in text.partition("(")[0].lower()


def _pieces(element: Element, cell: Cell) -> list[str]:
    text = cell.text
    if element is el.linear_metres and cell.hint == Hint.DECIMAL:
        text = text.replace(".", ",")
    if not element.many or cell.hint == Hint.WHOLE:
        pieces = [tidy] if (tidy := element.tidy(text)) else []
    elif "|" in text and cell.hint == Hint.BARS:
        pieces = [piece for item in bar_list(text) for piece in element.split(item)]
    else:
        pieces = element.split(text)
    if element is el.languages and cell.hint != Hint.WHOLE:
        return [name for piece in pieces for name in _languages(piece)]
    return pieces


def _joins(element: Element) -> bool:
    """Whether several cells make one value of this element."""
    if element.table:
        return not element.support_table.validated
    return isinstance(element, kinds.Line | kinds.Prose)


def _joined(element: Element, cells: Cells) -> Cell:
    """A bare number says nothing once it is out of its column, so it takes the column's name."""
    texts = dict.fromkeys(
        f"{cell.column} {cell.text}" if cell.text.isdigit() else cell.text for cell in cells
    )
    glue = "\n\n" if isinstance(element, kinds.Prose) else ". " if element is el.title else "; "
    return Cell(" + ".join(dict.fromkeys(cell.column for cell in cells)), glue.join(texts))
