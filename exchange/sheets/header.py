"""Which row of a sheet names its columns, if any does."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import islice, zip_longest
from statistics import median

from exchange.sheets.cells import column_letter
from exchange.sheets.workbook import Row

IsKnown = Callable[[str], bool]

_SAMPLE_ROWS = 100
_LONGEST_NAME = 200
_CODE = re.compile(r"[\d.]+")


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
            len(row.cells) == len(own.cells)
            and all(map(_same, row.cells, own.cells))
            for own in self.rows
        )  # fmt: skip


def find_header(rows: Iterable[Row], is_known: IsKnown, number: int | None = None) -> Header:
    """Find the header among the first rows, or take the row numbered `number` (0 for none)."""
    known = cache(lambda cell: 0 < len(cell) <= _LONGEST_NAME and is_known(_one_line(cell)))
    sample = list(islice(rows, _SAMPLE_ROWS + (number or 0)))
    if number is None:
        index, certain = _best_row(sample, known)
    else:
        index, certain = next((i for i, row in enumerate(sample) if row.number == number), -1), True
    first, last = _extent(sample, index, known) if index >= 0 else (0, -1)
    if number:
        last = index
    own = sample[first : last + 1]
    labels = _labels(own, known)
    labels += [""] * (max((len(row.cells) for row in sample[first:]), default=0) - len(labels))
    return Header(own, _names(labels), labels, sample[:first], certain)


def _best_row(sample: list[Row], known: IsKnown) -> tuple[int, bool]:
    """The header's index or -1, and whether known names bear that out."""
    if not sample:
        return -1, True
    scores = [_score(row, known) for row in sample]
    filled = [sum(map(bool, row.cells)) for row in sample]
    usual = median(filled[len(filled) // 2 :])
    first_wide = next(i for i, count in enumerate(filled) if count > usual / 2)
    best = scores.index(max(scores))
    # Data hold known words too ("Fons", "Caixa"), so a header must stand out from its rows.
    background = median(scores[best + 1 :] or [0])
    if scores[best] >= 2 and scores[best] > background:
        late = best > first_wide + 10
        if scores[best] > filled[best] / 2 or (scores[best] > background + 1 and not late):
            return best, True
    if usual > 1:
        first_wide = next((i for i, count in enumerate(filled) if count >= usual), first_wide)
        while first_wide and filled[first_wide - 1] > max(1, usual / 2):
            first_wide -= 1
    row, below = sample[first_wide], sample[first_wide + 1 :]
    if not _could_be_names(row, below, known):
        return -1, not scores[first_wide]
    if scores[first_wide] > median(scores[first_wide + 1 :] or [0]):
        return first_wide, True
    return (first_wide if _heads_numbers(row, below) else -1), False


def _score(row: Row, known: IsKnown) -> int:
    """How many known names a row has. A code counts only among other names: it may be data."""
    cells = {cell for cell in row.cells if cell}
    names = {cell for cell in cells if known(cell)}
    if len(names) > len(cells) / 2:
        return len(names)
    return sum(not _CODE.fullmatch(name) for name in names)


def _could_be_names(row: Row, below: list[Row], known: IsKnown) -> bool:
    """No cell is a number or a date, and none comes back as a value."""
    values = {cell for other in below if other.cells != row.cells for cell in other.cells}
    return not any(
        cell in values or not any(map(str.isalpha, cell)) or re.search(r"\d{3}", cell)
        for cell in row.cells
        if cell and not known(cell) and cell != "#"
    )


def _heads_numbers(row: Row, below: list[Row]) -> bool:
    """Whether some word stands over a column of numbers, dates or codes."""
    for column, name in enumerate(row.cells):
        values = [each.cells[column] for each in below if any(each.cells[column : column + 1])]
        numbered = sum(bool(re.search(r"\d", value)) for value in values)
        if name and not re.search(r"\d", name) and numbered > 0.8 * len(values):
            return True
    return False


def _extent(sample: list[Row], index: int, known: IsKnown) -> tuple[int, int]:
    """Take in a neighbour that is the other half of a two-row header."""
    for top in (index, index - 1):
        if 0 <= top < len(sample) - 1 and _one_header(sample[top], sample[top + 1], known):
            other = sample[top + 1 if top == index else top]
            later = [_score(row, known) for row in sample[top + 2 :]]
            if _subheads(sample[top], sample[top + 1]) or _score(other, known) > median(
                later or [0]
            ):
                return top, top + 1
    return index, index


def _one_header(top: Row, bottom: Row, known: IsKnown) -> bool:
    if bottom.number != top.number + 1:
        return False
    filled = [sum(map(bool, row.cells)) for row in (top, bottom)]
    scores = [_score(row, known) for row in (top, bottom)]
    if all(score >= 2 and score > count / 2 for score, count in zip(scores, filled, strict=True)):
        return min(filled) > max(filled) / 2 or _subheads(top, bottom)
    return min(filled) > 1 and _subheads(top, bottom)


def _subheads(top: Row, bottom: Row) -> bool:
    """Whether the lower row only divides some of the upper one's names: Dates, into From and To."""
    pairs = [*zip_longest(top.cells, bottom.cells, fillvalue=""), ("", "")]
    divided = False
    for column, (upper, lower) in enumerate(pairs[:-1]):
        if not lower or lower == upper:
            continue
        continues = not pairs[column + 1][0] and pairs[column + 1][1]
        if re.search(r"\d", lower) or (upper and not continues) or not (upper or divided):
            return False
        divided = True
    return divided and any(upper and lower in ("", upper) for upper, lower in pairs)


def _labels(rows: list[Row], known: IsKnown) -> list[str]:
    if len(rows) < 2:
        return [_one_line(cell) for row in rows for cell in row.cells]
    labels, group = [], ""
    for upper, lower in zip_longest(rows[0].cells, rows[1].cells, fillvalue=""):
        group = upper or group
        both = f"{group} {lower}" if lower and lower != upper else upper
        choices = (both, upper, lower) if _CODE.fullmatch(upper) else (both, lower, upper)
        labels.append(_one_line(next(filter(known, choices), both)))
    return labels


def _names(labels: list[str]) -> list[str]:
    """A blank name becomes the column's letter, and a second `Data` becomes `Data (2)`."""
    taken = {label.casefold() for label in labels}
    seen = Counter[str]()
    names = []
    for column, label in enumerate(labels):
        name = label
        if not label or seen[label.casefold()]:
            name = _distinct(
                label or column_letter(column), taken, seen[label.casefold()] * bool(label)
            )
        seen[label.casefold()] += 1
        taken.add(name.casefold())
        names.append(name)
    return names


def _distinct(name: str, taken: set[str], earlier: int = 0) -> str:
    candidate, count = name, max(earlier, 1)
    while candidate.casefold() in taken:
        count += 1
        candidate = f"{name} ({count})"
    return candidate


def _same(one: str, other: str) -> bool:
    return one.casefold().split() == other.casefold().split()


def _one_line(cell: str) -> str:
    return " ".join(cell.split())
