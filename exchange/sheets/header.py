"""The header of a sheet, and the names that it gives to the columns."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import islice, zip_longest

from exchange.sheets.cells import column_letter
from exchange.sheets.survey import IsKnown, Survey, is_code
from exchange.sheets.workbook import Row

_SAMPLE_ROWS = 100
_LONGEST_NAME = 200


@dataclass(frozen=True)
class Header:
    """The rows that name the columns (none, one or two), and the titles above them."""

    rows: Sequence[Row]
    names: list[str]
    labels: list[str]
    above: Sequence[Row] = ()
    certain: bool = True

    @property
    def number(self) -> int:
        """The number of the header's last row, or 0. The data are the rows after it."""
        return self.rows[-1].number if self.rows else 0

    def name(self, column: int) -> str:
        """A column's distinct name, even for a column that only a late row reaches."""
        if column < len(self.names):
            return self.names[column]
        return _distinct(column_letter(column), {name.casefold() for name in self.names})

    def repeats(self, row: Row) -> bool:
        """Whether a later row is the header again, as at the top of each printed page."""
        return any(
            len(row.cells) == len(own.cells) and all(map(_same, row.cells, own.cells))
            for own in self.rows
        )


def find_header(rows: Iterable[Row], is_known: IsKnown, number: int | None = None) -> Header:
    """Find the header among the first rows, or take the row numbered `number` (0 for none)."""
    known = cache(lambda cell: 0 < len(cell) <= _LONGEST_NAME and is_known(_one_line(cell)))
    sample = list(islice(rows, _SAMPLE_ROWS + (number or 0)))
    survey = Survey(sample, known)
    if number is None:
        index, certain = survey.best_row()
    else:
        index, certain = next((i for i, row in enumerate(sample) if row.number == number), -1), True
    first, last = survey.extent(index) if index >= 0 else (0, -1)
    if number:
        last = index
    own = sample[first : last + 1]
    labels = _labels(own, known)
    labels += [""] * (max((len(row.cells) for row in sample[first:]), default=0) - len(labels))
    return Header(own, _names(labels), labels, sample[:first], certain)


def _labels(rows: list[Row], known: IsKnown) -> list[str]:
    if len(rows) < 2:
        return [_one_line(cell) for row in rows for cell in row.cells]
    labels, group = [], ""
    for upper, lower in zip_longest(rows[0].cells, rows[1].cells, fillvalue=""):
        group = upper or group
        both = f"{group} {lower}" if lower and lower != upper else upper
        choices = (both, upper, lower) if is_code(upper) else (both, lower, upper)
        labels.append(_one_line(next(filter(known, choices), both)))
    return labels


def _names(labels: list[str]) -> list[str]:
    """A blank name becomes the column's letter, and a second `Data` becomes `Data (2)`."""
    taken = {label.casefold() for label in labels}
    seen = Counter[str]()
    names = []
    for column, label in enumerate(labels):
        name, earlier = label, seen[label.casefold()]
        if not label:
            name = _distinct(column_letter(column), taken)
        elif earlier:
            name = _distinct(label, taken, earlier)
        seen[label.casefold()] += 1
        taken.add(name.casefold())
        names.append(name)
    return names


def _distinct(name: str, taken: set[str], count: int = 1) -> str:
    candidate = name
    while candidate.casefold() in taken:
        count += 1
        candidate = f"{name} ({count})"
    return candidate


def _same(one: str, other: str) -> bool:
    return one.casefold().split() == other.casefold().split()


def _one_line(cell: str) -> str:
    return " ".join(cell.split())
