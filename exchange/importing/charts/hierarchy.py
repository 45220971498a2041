"""Which line hangs from which, and from which of the entries that the chart has already."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import zip_longest

from django.utils.translation import gettext as _

from classification.levels import CHART_LEVELS, Level
from classification.models import Entry
from descriptions.method import elements as el
from exchange.importing.charts import nesting
from exchange.importing.charts.codes import splitter, with_point
from exchange.importing.charts.lines import SUBDIVISION, Line
from exchange.importing.places.chart_plan import ChartPlan
from exchange.importing.places.paths import upper_codes
from tables.folding import key_of

_NO_PARENT = ("0", "0.0", "-1", "-", "/", "n/a", "none", "root", "cap", "arrel", "raiz", "ninguno")


class Hierarchy:
    def __init__(self, lines: Sequence[Line], chart: ChartPlan, fonds: Entry) -> None:
        self._all, self._chart, self._fonds = lines, chart, fonds
        self._lines = [line for line in lines if line.level != SUBDIVISION]
        self._by_code = {key_of(line.code): line for line in reversed(self._lines) if line.code}
        self._unlisted: dict[int, Line] = {}
        self.guessed: list[Line] = []  # placed by the digits of their codes

    def link(self) -> None:
        self._by_parent_column()
        if not self._by_dotted_codes() and all(line.cites is None for line in self._all):
            self._by_outline()
            self._by_digits()

    def anchor(self) -> None:
        """An entry that the file does not place stays where the chart has it."""
        self._by_code = {key_of(line.code): line for line in reversed(self._lines) if line.code}
        for line in self._lines:
            if not line.placed and not line.parent and (entry := self._stored(line.code)):
                line.parent = self._line_of(entry.parent)

    def _stored(self, code: str) -> Entry | None:
        return self._chart.coded(self._fonds, code) if code else None

    def _line_of(self, entry: Entry) -> Line | None:
        """An entry that the file lacks gets a line too, so that a cycle through it is seen."""
        if entry.is_fonds:
            return None
        if line := self._by_code.get(entry.key) or self._unlisted.get(entry.pk):
            return line
        line = Line("", 0, entry.code, entry=entry, parent=self._line_of(entry.parent))
        return self._unlisted.setdefault(entry.pk, line)

    def _index(self, key: Callable[[Line], str]) -> dict[str, list[Line]]:
        index = defaultdict(list)
        for line in self._lines:
            index[key(line)].append(line)
        index.pop("", None)
        return index

    def _by_parent_column(self) -> None:
        """A parent is cited by its id, its code or its name, or by its code and its name."""
        citing = {line: line.cites for line in self._all if line.cites}
        ids, codes = self._index(lambda one: key_of(one.id)), self._index(_code_as_written)
        figures = self._index(lambda one: _figure(one.id or one.code))
        names = self._index(lambda one: key_of(one.name))
        split = splitter({*citing.values()})
        cited = [*map(key_of, citing.values())]
        by_id = sum(key in ids for key in cited) >= sum(key in codes for key in cited)
        for line, text in citing.items():
            key, code = key_of(with_point(text)), key_of(split(text)[0])
            found = (by_id and ids.get(key)) or codes.get(key) or codes.get(code) or ids.get(key)
            if found:  # a repeated code is an error of its own: take the nearest above
                earlier = (one for one in reversed(found) if one.row < line.row)
                line.parent = next(earlier, found[0])
            elif key in self._by_code:
                line.parent = self._by_code[key]
            elif entry := self._stored(key) or self._stored(code):
                line.parent = self._line_of(entry)
            else:
                self._by_likeness(line, text, figures.get(_figure(key)) or names.get(key) or [])

    def _by_likeness(self, line: Line, text: str, alike: list[Line]) -> None:
        key = key_of(text)
        if len(alike) == 1:
            line.parent = alike[0]
        elif alike:
            message = _("Several entries are called “%(value)s”. Give the parent's code instead.")
            line.fail("unknown-parent", el.upper_code, message, text)
        elif key in (*_NO_PARENT, self._fonds.key, key_of(self._fonds.name)):
            line.parent = None
        elif entry := self._chart.named(self._fonds, text):
            line.parent = self._line_of(entry)
        else:
            message = _(
                "The parent “%(value)s” is neither in the file nor in the chart. Add it, or "
                "correct the code."
            )
            line.fail("unknown-parent", el.upper_code, message, text)

    def _by_dotted_codes(self) -> bool:
        """Under the nearest code that it extends. Returns whether the codes tell a hierarchy."""
        keys = {line: nesting.parts_of(line.code) for line in self._lines if line.code}
        if any(line.cites for line in keys):
            return False
        stored = (one.code for one in self._chart.entries.values() if not one.is_fonds)
        if nesting.zeros_mark_a_heading({*keys.values(), *map(nesting.parts_of, stored)}):
            keys = {line: nesting.without_final_zeros(parts) for line, parts in keys.items()}
        latest = {parts: line for line, parts in reversed(keys.items())}
        homes = {line: line.parent for line in keys}
        linked = False
        for line, parts in keys.items():
            latest[parts] = line
            if line.cites is not None and self._stored(line.code):
                continue  # an empty column of parents is what a flat chart exports
            for shorter, code in zip_longest(nesting.uppers(parts), upper_codes(line.code)):
                upper = latest.get(shorter)
                if not upper and not line.placed and (entry := self._stored(code or "")):
                    upper = self._line_of(entry)
                if upper:
                    if not line.placed or (line.parent and homes.get(upper) is homes[line]):
                        line.parent, linked = upper, True
                    break
        return linked

    def _by_digits(self) -> None:
        """The last resort. It is a guess, so it moves no entry that the chart has."""
        if any(line.parent or line.placed for line in self._lines):
            return
        parents = nesting.by_digits([line.code for line in self._lines])
        for line, parent in zip(self._lines, parents, strict=False):
            if parent is not None and not self._stored(line.code):
                line.parent = self._lines[parent]
                self.guessed.append(line)

    def _by_outline(self) -> None:
        """With only levels or depths to go by, a line belongs to the last higher one above it."""
        above: list[tuple[int, Line]] = []
        for line in self._all:
            if line.level in CHART_LEVELS:
                rank = CHART_LEVELS.index(Level(line.level))
            else:
                rank = len(CHART_LEVELS) if line.indent is None else line.indent
            while above and above[-1][0] >= rank:
                above.pop()
            ranked = line.level in CHART_LEVELS or line.indent is not None
            if above and not line.placed and not line.parent and line.level != SUBDIVISION:
                line.parent = above[-1][1]
            if ranked:
                above.append((rank, line))


def _code_as_written(line: Line) -> str:
    return key_of(line.number or line.code)


def _figure(code: str) -> str:
    """What is left of 007 or 7.0 in a numeric cell."""
    match = re.fullmatch(r"0*(\d+)(?:\.0+)?", code)
    return match[1] if match else ""
