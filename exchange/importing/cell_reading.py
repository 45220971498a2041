"""Cells to elements, through the one validator. What does not fit is kept aside."""

from descriptions.cards import WORDING, Kept
from descriptions.dates import Unreadable
from descriptions.method import BY_CODE, Element, kinds
from descriptions.method import elements as el
from descriptions.validation.rules import not_in_format
from descriptions.validation.values import read_values
from exchange.ead.languages import language_name
from exchange.importing import targets
from exchange.importing.atom import bar_list
from exchange.importing.date_cells import read_date_cells, read_span
from exchange.importing.drafts import Cell, Cells, Hint
from exchange.importing.readings import Reading, second_value
from exchange.importing.term_plan import TermPlan

_REMEMBERED = 100_000


class CellReader:
    """Most cells repeat, so readings are remembered and the rows share them."""

    def __init__(self, terms: TermPlan) -> None:
        self._terms = terms
        self._read: dict[tuple[object, ...], Reading] = {}

    def span(self, whole: Cells, start: Cells | None, end: Cells | None, unit: bool) -> Reading:
        """2.4.1 and 2.4.2. None stands for a column that the sheet lacks."""
        key = (whole, start, end, unit)
        if (reading := self._read.get(key)) is None:
            reading = self._remember(key, read_span(whole, start, end, unit, self._terms))
        return reading

    def read(self, target: str, cells: Cells, format: int) -> Reading:
        key = (target, cells, format)
        if (reading := self._read.get(key)) is None:
            reading = self._read_anew(target, cells, format)
            if target != el.title.code:
                self._remember(key, reading)
        return reading

    def _remember(self, key: tuple[object, ...], reading: Reading) -> Reading:
        if len(self._read) >= _REMEMBERED:
            self._read.clear()
        self._read[key] = reading
        return reading

    def _read_anew(self, target: str, cells: Cells, format: int) -> Reading:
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
        kept, findings = [], []
        for cell in cells:
            texts = _pieces(element, cell)
            for text in texts:
                decided = self._terms.decide(element, text)
                read, refusals = read_values(element, [decided], self._terms.vocabulary)
                if read and values and not element.many and read[0] != values[0]:
                    read, refusals = (), [second_value(element, cell)]
                repeats = not element.many or element.linked or len(cells) > 1
                values += [value for value in read if not (repeats and value in values)]
                findings += refusals
                if refusals or decided != text:
                    reason = refusals[0].code if refusals else WORDING
                    written = cell.text if len(texts) == 1 else text
                    kept.append(Kept(element.code, cell.column, written, reason))
            if not texts:  # nothing but separators
                kept.append(Kept(element.code, cell.column, cell.text, WORDING))
        return Reading({element: tuple(values)} if values else {}, tuple(kept), tuple(findings))

    def _volume(self, cells: Cells, format: int) -> Reading:
        metres, extents = [], []
        for cell in cells:
            for text in _pieces(el.extents, cell):
                part = Cell(cell.column, text, Hint.WHOLE)
                (
                    metres if _is_metres(text) and format in el.linear_metres.formats else extents
                ).append(part)
        return self._values(el.linear_metres, tuple(metres)) + self._values(
            el.extents, tuple(extents)
        )


def _is_metres(text: str) -> bool:
    try:
        el.linear_metres.read(text)
    except Unreadable:
        return False
    return "m" in text.partition("(")[0].lower()


def _pieces(element: Element, cell: Cell) -> list[str]:
    text = cell.text
    if cell.hint == Hint.DECIMAL and isinstance(element, kinds.Metres):
        text = text.replace(".", ",")
    if not element.many or cell.hint == Hint.WHOLE:
        pieces = [tidy] if (tidy := element.tidy(text)) else []
    elif cell.hint == Hint.BARS and "|" in text:
        pieces = [piece for item in bar_list(text) for piece in element.split(item)]
    else:
        pieces = element.split(text)
    return [language_name(p) or p for p in pieces] if element is el.languages else pieces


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
