"""What every kind of spreadsheet is read into."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from exchange import limits

# A row of nothing but these is a line drawn across the table.
_RULE = "-–—_*`"


class Row(NamedTuple):
    """A row under the number that the spreadsheet shows. It ends at its last value."""

    number: int
    cells: list[str]


class Merge(NamedTuple):
    """Cells merged down a column, from the row numbered `top` to the one numbered `bottom`."""

    top: int
    bottom: int
    column: int


@dataclass(frozen=True)
class Sheet:
    name: str
    read: Callable[[], Iterable[Row]]
    hidden: bool = False

    def rows(self) -> Iterator[Row]:
        """The rows that hold something, read afresh at each call. May raise UnreadableFile."""
        count = area = 0
        for row in self.read():
            cells = row.cells
            while cells and not cells[-1]:
                cells.pop()
            if not cells or (not cells[-1].strip(_RULE) and not "".join(cells).strip(_RULE)):
                continue
            count += 1
            area += len(cells)
            if count > limits.ROWS:
                raise limits.too_many_rows()
            if len(cells) > limits.COLUMNS or area > limits.CELLS:
                raise limits.too_wide(row.number)
            yield row


@dataclass(frozen=True)
class Workbook:
    """The sheets of a file, with what the user should be told about how it was read."""

    kind: str
    sheets: list[Sheet]
    notes: list[str] = field(default_factory=list)


def place(cells: list[str], column: int, text: str) -> None:
    """Put a value in a row, lengthening the row if need be."""
    if column < len(cells):
        cells[column] = text
    else:
        cells.extend([""] * (column - len(cells)))
        cells.append(text)


def repeat_merged(rows: Iterable[Row], merges: list[Merge]) -> Iterator[Row]:
    """Give a merged cell's value to each row that it spans and that has a value of its own.

    `merges` is in the order of its top rows, and may grow while `rows` is read.
    """
    seen = 0
    spanning: dict[int, tuple[int, str]] = {}
    for row in rows:
        number, cells = row
        if not any(cells):
            continue
        for column, (bottom, text) in list(spanning.items()):
            if bottom < number:
                del spanning[column]
            elif column >= len(cells) or not cells[column]:
                place(cells, column, text)
        while seen < len(merges) and merges[seen].top <= number:
            top, bottom, column = merges[seen]
            seen += 1
            if top == number and column < len(cells) and cells[column]:
                spanning[column] = (bottom, cells[column])
        yield row
