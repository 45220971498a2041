"""What a column holds when no heading says so, going by its values."""

from collections.abc import Callable, Sequence
from itertools import pairwise, permutations, takewhile

from exchange.importing.charts.codes import is_part, looks_like_code
from exchange.importing.charts.layout import SAMPLE_ROWS, Layout, Tier, cell_at
from exchange.importing.charts.roles import Role, level_named
from exchange.importing.places.paths import own_path_separator
from tables.folding import key_of

_MOST_COLUMNS = 60


def guess_columns(layout: Layout, free: Sequence[int]) -> None:
    guess = _Guess(layout, free[:_MOST_COLUMNS])
    guess.take(Role.LEVEL, lambda values: most(values, level_named))
    if guess.find_split_codes():
        guess.take(Role.NAME, lambda values: not most(values, looks_like_code))
    elif not guess.find_coded_tiers():
        guess.find_codes_and_parents()
        guess.find_names()


class _Guess:
    def __init__(self, layout: Layout, free: Sequence[int]) -> None:
        self._layout, self._columns = layout, layout.columns
        self._free = {column: layout.values(column) for column in free}
        self._rows = min(len(layout.rows), SAMPLE_ROWS)
        self._coded = [c for c in free if most(self._free[c], looks_like_code, 0.6)]

    def take(self, role: Role, fits: Callable[[list[str]], bool]) -> None:
        self._take_first(role, [column for column in self._free if fits(self._free[column])])

    def _take_first(self, role: Role, fitting: Sequence[int]) -> None:
        if fitting and role not in self._columns:
            self._columns[role] = fitting[0]
            del self._free[fitting[0]]

    def find_split_codes(self) -> bool:
        """A code with each of its parts in a column: 1, 0, 0 and then 1, 1, 0."""
        if self._layout.tiers or self._columns.keys() & {Role.CODE, Role.PARENT}:
            return False
        split = [c for c in self._coded if c in self._free and max(map(len, self._free[c])) < 4]
        codes = [
            tuple(takewhile(is_part, (cell_at(row, column) for column in split)))
            for row in self._layout.rows[:SAMPLE_ROWS]
        ]
        known = {(), *codes}
        if len({*map(len, known)}) < 3 or len(known) < 0.9 * len(codes) or not all(codes):
            return False
        if sum(code[:-1] in known for code in codes) < 0.9 * len(codes):
            return False
        self._layout.tiers = [Tier(column) for column in split]
        return True

    def find_coded_tiers(self) -> bool:
        """Code, name, code, name: the first pair repeats, or is given once for several rows."""
        free = self._free
        paired = [c for c in self._coded if c + 1 in free and c + 1 not in self._coded]
        if self._layout.names_entries or len(paired) < 2 or self._is_own(paired[0] + 1):
            return False
        self._layout.tiers = [Tier(column + 1, column) for column in paired]
        return True

    def find_codes_and_parents(self) -> None:
        free = self._free
        if all(tier.code is None for tier in self._layout.tiers):
            own = [c for c in self._coded if c in free and len({*free[c]}) * 2 > len(free[c])]
            # A column that only counts the rows gives way to one of real codes.
            own.sort(key=lambda c: (not self._is_own(c), counts(free[c]), -len({*free[c]})))
            self._take_first(Role.CODE, own)
        codes = self._layout.values(self._columns[Role.CODE]) if Role.CODE in self._columns else []
        if not all(map(str.isdecimal, codes)):  # else 0, 1, 1, 2 are more likely parents
            self.take(Role.LEVEL, self._is_outline)
        self.take(Role.PARENT, lambda values: values != codes and _cites(values, codes))
        self.take(Role.LEVEL, self._is_outline)

    def find_names(self) -> None:
        free = self._free
        if Role.PARENT not in self._columns and not self._layout.tiers:
            self._take_first(Role.PATH, [c for c in self._texts() if _are_paths(free[c])])
        if Role.NAME in self._columns or self._layout.tiers:
            return
        citing = (
            one
            for one, other in permutations(self._texts(), 2)
            if len(free[one]) < len(free[other]) and _cites(free[one], free[other])
        )
        self._take_first(Role.PARENT, list(citing))
        texts = self._texts()
        if texts[1:] and Role.PARENT not in self._columns and not self._is_own(texts[0]):
            self._layout.tiers = [Tier(column) for column in texts]
        elif texts and (Role.PATH not in self._columns or self._is_own(texts[0])):
            self._take_first(Role.NAME, texts)

    def _texts(self) -> list[int]:
        return [column for column in self._free if column not in self._coded]

    def _is_own(self, column: int) -> bool:
        """Whether nearly every row has a value of its own."""
        return len({*self._free[column]}) >= 0.75 * self._rows

    def _is_outline(self, values: Sequence[str]) -> bool:
        """Depths: they start at the top and go down one at a time."""
        if len(values) < 0.9 * self._rows or not all(len(v) == 1 and v.isdecimal() for v in values):
            return False
        depths = list(map(int, values))
        steady = all(after - before <= 1 for before, after in pairwise(depths))
        return steady and depths[0] == min(depths) < max(depths)


def most(values: Sequence[str], test: Callable[[str], object], share: float = 0.8) -> bool:
    return bool(values) and sum(bool(test(value)) for value in values) >= share * len(values)


def _cites(values: Sequence[str], names: Sequence[str]) -> bool:
    known = {*map(key_of, names)}
    return most([value for value in values if value != "0"], lambda v: key_of(v) in known, 0.6)


def counts(values: Sequence[str]) -> bool:
    return list(values) == [str(number) for number in range(1, len(values) + 1)]


def _are_paths(values: Sequence[str]) -> bool:
    marked = sum(any(mark in value for mark in (">", "\\", "::")) for value in values)
    return marked * 3 > len(values) or own_path_separator(values) is not None
