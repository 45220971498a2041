"""From an exported row's cells to those that the importer reads."""

from django.utils.translation import gettext as _

from descriptions.method import BY_CODE
from exchange import targets
from exchange.importing.cells.cell_reading import CellReader
from exchange.importing.drafts import Cell, Cells, Draft, Hint
from exchange.round_trip.columns import CHECKED
from exchange.round_trip.escapes import put_together, unescaped, unguarded

_OURS = frozenset(CHECKED) | targets.OWN


def as_exported(draft: Draft) -> None:
    """Undo what was done for the spreadsheet program's sake: guards, and texts cut to fit."""
    cells = draft.cells
    cells.pop(targets.OWN_FACT, None)
    spare = {
        int(number): cell.text
        for cell in cells.pop(targets.OWN_SPARE, ())
        if (number := cell.column.removeprefix(targets.OWN_SPARE).strip()).isdecimal()
    }
    for target, (cell, *others) in cells.items():
        if (cell.text[:1] != "'" and cell.text[-1:] != "}") or others or target not in _OURS:
            continue
        if (text := put_together(unguarded(cell.text), spare)) is not None:
            cells[target] = (cell.saying(text),)
        else:
            message = _(
                "The text of “%(name)s” goes on in a column aida:more, which is missing."
                " Put it back, or export again."
            )
            draft.fail("unreadable", BY_CODE.get(target), message % {"name": cell.column})


def unescape_cells(draft: Draft, reader: CellReader) -> None:
    for target, cells in draft.cells.items():
        if "{U+" in cells[0].text and target in BY_CODE and len(cells) == 1:
            draft.cells[target] = _unescaped(target, cells[0], reader)


def _unescaped(code: str, cell: Cell, reader: CellReader) -> Cells:
    """A list is cut first, so that an escaped `;` stays inside its value."""
    element = BY_CODE[code]
    if not element.many or not (texts := element.split(cell.text)):
        return (cell.saying(unescaped(cell.text)),)
    pieces = tuple([Cell(cell.column, unescaped(text), Hint.WHOLE) for text in texts])
    if element.linked or element.kind == "period":
        return pieces
    # As several cells, a value that the card repeats would be read once.
    readings = [reader.read(code, (piece,), min(element.formats)) for piece in pieces]
    if any(reading.kept or not reading.values for reading in readings):
        return pieces
    values = tuple([value for reading in readings for value in reading.values[element]])
    return (Cell(cell.column, "; ".join(values), read=values),)
