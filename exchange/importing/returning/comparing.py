"""A row against its card: each cell as it was exported, as it is in the sheet, and as it is now."""

from typing import NamedTuple

from descriptions.description import Description
from descriptions.method import BY_CODE, Element
from descriptions.method import elements as el
from exchange import targets
from exchange.importing.cells.cell_reading import CellReader
from exchange.importing.drafts import Cells, Draft, Hint
from exchange.round_trip.checks import mark
from exchange.round_trip.columns import CHECKED
from exchange.sheets.cells import normalise
from exchange.sheets.mojibake import WINDOWS_1252

_CHECKED = frozenset(CHECKED)
_RANK = {target: rank for rank, target in enumerate(CHECKED)}
_IGNORED = _CHECKED | targets.OWN


class Comparison(NamedTuple):
    """Targets, by who changed them."""

    edited: list[str]  # in the sheet
    changed: list[str]  # on the card
    contested: list[str]  # in both, and differently
    garbled: list[str]  # by the spreadsheet program


def compare(
    draft: Draft,
    one: Description,
    now: dict[str, str],
    exported: dict[str, bytes] | None,
    reader: CellReader,
) -> Comparison:
    """Without the marks of what was `exported`, whatever differs from the card is an edit."""
    found, cells = Comparison([], [], [], []), draft.cells
    unreadable = {kept.element for kept in draft.kept}  # such as #REF!, which clears nothing
    spoken = (cells.keys() | now.keys()) & _CHECKED & draft.origin.targets
    differing = [target for target in spoken if _text(cells.get(target)) != now.get(target, "")]
    for target in sorted(differing, key=_RANK.__getitem__):
        text, current = _text(cells.get(target)), now.get(target, "")
        if target in unreadable or _means(draft, target, one, reader):
            continue
        if _is_garbled(current, text):
            found.garbled.append(target)
        elif exported is None or exported.get(target, b"") == mark(target, current):
            found.edited.append(target)
        elif exported.get(target, b"") != mark(target, text):
            found.contested.append(target)
        elif not _follows(target, one):
            found.changed.append(target)
    held = {(kept.column, kept.value) for kept in one.card.kept}
    found.edited.extend(  # columns that someone has added
        target
        for target in cells.keys() - _IGNORED
        if any((cell.column, cell.text) not in held for cell in cells[target])
    )
    return found


def _text(cells: Cells | None) -> str:
    return "\n".join([cell.text for cell in cells]) if cells else ""


def _means(draft: Draft, target: str, one: Description, reader: CellReader) -> bool:
    """Whether the cell says what the card says, in other words: 1970 for 00.00.1970."""
    cells, element, card = draft.cells.get(target), BY_CODE.get(target), one.card
    if not cells:
        return False
    if target == targets.ID:
        return True
    if element is None or not element.stored:
        return False
    if cells[0].hint == Hint.DEFAULT and card.format not in element.formats:
        return True
    reading = reader.read(target, cells, card.format)
    same = reading.values.get(element) == card.values.get(element)
    return same and {kept[::2] for kept in reading.kept} <= {kept[::2] for kept in card.kept}


def _is_garbled(original: str, text: str) -> bool:
    """By saving it as a CSV that has no guards or is in Windows-1252, or by opening it as such."""
    if original.isascii():
        return bool(text) and original in (f"{text}.0", f'="{text}"')
    misread = "".join([WINDOWS_1252[byte] for byte in original.encode()])
    return text in (original.encode("cp1252", "replace").decode("cp1252"), normalise(misread))


def _follows(target: str, one: Description) -> bool:
    """Whether the cell only repeats what stands above the card."""
    element: Element | None = BY_CODE.get(target)
    if element in (el.entry_code, el.fonds_code, el.centre_code):
        return one.parent is not None
    return element in one.derived and element not in one.card.values
