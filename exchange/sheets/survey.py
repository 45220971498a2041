"""Which of a sheet's first rows is its header. Taking data for one would lose that row."""

import re
from collections import Counter
from collections.abc import Callable
from itertools import zip_longest
from statistics import median

from exchange.sheets.workbook import Row

IsKnown = Callable[[str], bool]


def is_code(cell: str) -> bool:
    return bool(re.fullmatch(r"[\d.]+", cell))


class Survey:
    def __init__(self, rows: list[Row], known: IsKnown) -> None:
        self.rows, self.known = rows, known
        self.filled = [sum(map(bool, row.cells)) for row in rows]
        self.usual = median(self.filled[len(rows) // 2 :] or [0])
        # A header that is repeated on every page counts once.
        distinct = {tuple(row.cells) for row in rows}
        self.uses = Counter(pair for cells in distinct for pair in enumerate(cells) if pair[1])

    def best_row(self) -> tuple[int, bool]:
        """The header's index or -1, and whether known names bear that out."""
        if not self.rows:
            return -1, True
        scores = [self._score(index) for index in range(self._start_of_data())]
        best = scores.index(max(scores))
        if scores[best] >= 2 and self._is_wide(best):
            return best, True
        first = self._first_of_table()
        if not self._could_be_names(first):
            return (best, False) if scores[best] >= 2 else (-1, self._figures(first) > 0)
        if self._score(first):
            return first, True
        return (first if self._heads_numbers(first) else -1), False

    def extent(self, index: int) -> tuple[int, int]:
        """The first and last index of the header, which may have a second row."""
        for top in (index, index - 1):
            if 0 <= top < len(self.rows) - 1 and self._one_header(top, top + 1):
                return top, top + 1
        return index, index

    def _is_wide(self, index: int) -> bool:
        return self.filled[index] > self.usual / 2

    def _figures(self, index: int) -> int:
        """How many cells are numbers or dates."""
        return sum(
            cell[0].isdigit() and not any(map(str.isalpha, cell)) and not self.known(cell)
            for cell in self.rows[index].cells
            if cell
        )

    def _start_of_data(self) -> int:
        """One full row with figures may be an example or a note. Two in a row are data."""
        earlier = False
        for index, filled in enumerate(self.filled):
            as_data = filled >= self.usual * 0.75 and self._figures(index) > 0
            if earlier and as_data:
                return index
            earlier = as_data
        return len(self.rows)

    def _first_of_table(self) -> int:
        """The first row that is not a title, nor a label with its value."""
        first = next(i for i, filled in enumerate(self.filled) if filled >= self.usual)
        while first and self.filled[first - 1] > max(2, self.usual / 2):
            first -= 1
        return first

    def _score(self, index: int) -> int:
        """How many known names a row has, leaving out those that may well be values.

        `Fons` and `Caixa` recur down their column, and `1.1.1` is a chart's code as often as not.
        """
        names = [
            cell
            for column, cell in enumerate(self.rows[index].cells)
            if self.known(cell) and self.uses[column, cell] <= 2
        ]
        if len(names) <= self.filled[index] * 2 / 3:
            names = [name for name in names if not is_code(name)]
        return len(set(names)) if len(names) > 2 * self._figures(index) else 0

    def _could_be_names(self, index: int) -> bool:
        """No cell is a number or a date, and none comes back as a value."""
        cells = self.rows[index].cells
        below = (row.cells for row in self.rows[index + 1 :] if row.cells != cells)
        values = {cell for others in below for cell in others}
        return not self._figures(index) and not any(
            cell in values or is_code(cell) or re.search(r"\d{3}", cell)
            for cell in cells
            if cell and (is_code(cell) or not self.known(cell))
        )

    def _heads_numbers(self, index: int) -> bool:
        """Whether some word stands over a column of numbers, dates or codes."""
        for column, name in enumerate(self.rows[index].cells):
            below = (row.cells[column : column + 1] for row in self.rows[index + 1 :])
            values = [cell for cells in below for cell in cells if cell]
            numbered = sum(map(_has_digit, values))
            if name and not _has_digit(name) and numbered > 0.8 * len(values):
                return True
        return False

    def _one_header(self, top: int, bottom: int) -> bool:
        """Codes with their names, names in two languages, or names divided in the lower row."""
        upper, lower = self.rows[top], self.rows[bottom]
        if lower.number != upper.number + 1 or min(self.filled[top], self.filled[bottom]) < 2:
            return False
        if _subheads(upper, lower):
            return True
        coded = any(
            sum(map(is_code, self.rows[index].cells)) > self.filled[index] / 2
            for index in (top, bottom)
        )
        return all(
            self._score(index) >= max(2 if coded else 3, self.filled[index] / 2)
            and self._is_wide(index)
            for index in (top, bottom)
        )


def _subheads(top: Row, bottom: Row) -> bool:
    """Whether the lower row only divides some of the upper one's names: Dates, into From and To."""
    pairs = [*zip_longest(top.cells, bottom.cells, fillvalue=""), ("", "")]
    divided = False
    for column, (upper, lower) in enumerate(pairs[:-1]):
        if not lower or lower == upper:
            continue
        continues = not pairs[column + 1][0] and pairs[column + 1][1]
        if _has_digit(lower) or (upper and not continues) or not (upper or divided):
            return False
        divided = True
    return divided and any(upper and lower in ("", upper) for upper, lower in pairs)


def _has_digit(text: str) -> bool:
    return any(map(str.isdigit, text))
