"""Bringing a file's lines into the plan of a chart: what is new, and what changes."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import count
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from classification.levels import Level, may_hang
from classification.models import LONGEST_CODE, Entry, Subdivision
from classification.nested_sets import DEEPEST
from classification.rules import cannot_hang, too_deep
from descriptions.method import Element
from descriptions.method import elements as el
from exchange.importing.charts.lines import SUBDIVISION, Line
from exchange.importing.charts.ordering import positions_for
from exchange.importing.places.chart_plan import ChartPlan, is_unnamed
from tables.folding import key_of


class Merger:
    def __init__(self, chart: ChartPlan, fonds: Entry) -> None:
        self._chart, self._fonds = chart, fonds
        self.created: set[Line] = set()
        self.changes: dict[Line, list[dict[str, Any]]] = defaultdict(list)
        self.renamed: list[Subdivision] = []
        self._stored = self._families()
        self._namesakes: dict[tuple[int | None, str], list[Entry]] = defaultdict(list)
        for entry in chart.entries.values():
            self._namesakes[entry.parent_id, key_of(entry.name)].append(entry)
        self._subdivisions = {(s.entry_id, key_of(s.code)): s for s in chart.subdivisions.values()}
        self._lines: dict[Entry, Line] = {}
        self._reserved: set[str] = set()
        self._numbers: dict[int, count[int]] = defaultdict(lambda: count(1))

    def merge(self, in_order: Sequence[Line], parents_first: Sequence[Line]) -> None:
        self._reserved = {key_of(line.code) for line in in_order if line.level != SUBDIVISION}
        for line in parents_first:
            if line.skipped or line.entry:
                continue
            parent = (line.parent and line.parent.entry) or self._fonds
            if line.level == SUBDIVISION:
                self._subdivision(line, parent)
            else:
                line.entry = self._entry(line, parent)
                self._lines[line.entry] = line
        self._order(in_order)
        self._settle_levels(self._fonds, Level.FONDS.value, 0, self._families())

    def unlisted(self) -> list[Entry]:
        entries = self._chart.entries.values()
        return [entry for entry in entries if not entry.is_fonds and entry not in self._lines]

    def name_fonds(self, line: Line) -> None:
        """Another fonds' row, as in a chart borrowed from it, renames nothing."""
        fonds = line.entry = self._fonds
        if fonds.pk < 0:
            self.created.add(line)
        if is_unnamed(fonds) or key_of(line.code) == fonds.key:
            self._rename(line, fonds)
        elif line.name and key_of(line.name) != key_of(fonds.name):
            message = _("The file calls the fonds “%(value)s”. It keeps the name that it has.")
            line.warn("disagrees", el.fonds_name, message, line.name)
        self._withhold(line, fonds)

    def _families(self) -> dict[int | None, list[Entry]]:
        families = defaultdict(list)
        for entry in self._chart.entries.values():
            families[entry.parent_id].append(entry)
        return families

    def _entry(self, line: Line, parent: Entry) -> Entry:
        if line.code:
            entry = self._chart.coded(self._fonds, line.code)
        else:
            entry = self._namesake(line, parent)
        if entry is None:
            if not line.name:
                message = _("This entry has no name, so its code stands for it.")
                line.warn("missing", el.entry_name, message)
            entry = self._chart.add(parent, line.code or self._new_code(parent), line.name)
            self.created.add(line)
        elif line.code or key_of(line.name) == key_of(entry.name):
            self._rename(line, entry)
        if entry.parent is not parent:
            self._tell(line, el.upper_code, _place(entry.parent), _place(parent))
            self._chart.edit(entry, parent=parent)
        self._withhold(line, entry)
        return entry

    def _namesake(self, line: Line, parent: Entry) -> Entry | None:
        """A line with no code is the parent's entry of that name, unless another line is."""
        found = self._namesakes[parent.pk, key_of(line.name)]
        free = (e for e in found if e not in self._lines and e.key not in self._reserved)
        cited = self._chart.coded(self._fonds, line.name)
        return next(free, cited if cited and cited.parent is parent else None)

    def _new_code(self, parent: Entry) -> str:
        stem = "" if parent.is_fonds else f"{parent.code.rstrip('.')[-LONGEST_CODE // 2 :]}."
        codes = (f"{stem}{number}" for number in self._numbers[parent.pk])
        return next(
            code
            for code in codes
            if key_of(code) not in self._reserved and not self._chart.coded(self._fonds, code)
        )

    def _rename(self, line: Line, entry: Entry) -> None:
        if line.name and line.name != entry.name:
            element = el.fonds_name if entry.is_fonds else el.entry_name
            self._tell(line, element, entry.name, line.name)
            self._chart.edit(entry, name=line.name)

    def _withhold(self, line: Line, entry: Entry) -> None:
        if line.withheld and not entry.withheld:
            self._tell(line, _("Withheld"), _("No"), _("Yes"))
            self._chart.edit(entry, withheld=True)

    def _subdivision(self, line: Line, entry: Entry) -> None:
        stored = self._subdivisions.get((entry.pk, key_of(line.code)))
        if stored is None:
            self._chart.add_subdivision(entry, line.code, line.name)
            self.created.add(line)
        elif line.name and line.name != stored.name:
            self._tell(line, el.entry_name, stored.name, line.name)
            stored.name = line.name
            self.renamed.append(stored)

    def _order(self, lines: Sequence[Line]) -> None:
        families: dict[int | None, dict[Entry, Line]] = defaultdict(dict)
        for line in lines:
            if line.entry and not line.entry.is_fonds:
                families[line.entry.parent_id].setdefault(line.entry, line)
        for parent, listed in families.items():
            staying = [entry for entry in self._stored[parent] if entry.parent_id == parent]
            was = _ranks(staying)
            moved = positions_for(list(listed), staying)
            for entry, position in moved.items():
                self._chart.edit(entry, position=position)
            now = _ranks({*staying, *listed})
            for entry in filter(was.__contains__, moved):
                self._tell(listed[entry], _("Position"), str(was[entry]), str(now[entry]))

    def _settle_levels(
        self, parent: Entry, above: str, depth: int, families: dict[int | None, list[Entry]]
    ) -> None:
        """From the top down. A level that cannot hang where it ends up is left out."""
        if depth > DEEPEST:
            raise ValidationError(too_deep())
        for entry in families[parent.pk]:
            line = self._lines.get(entry)
            wanted = (line and line.level) or entry.level
            fitting = (one for one in (wanted, entry.level) if one and may_hang(one, above))
            level = next(fitting, "")
            if level != wanted and line is None:
                raise ValidationError(f"{entry}: {cannot_hang(wanted, above)}")
            if line and level != wanted:
                line.warn("wrong-level", el.level, cannot_hang(wanted, above), wanted)
            if line and level != entry.level:
                self._tell(line, el.level, _label(entry.level), _label(level))
                self._chart.edit(entry, level=level)
            self._settle_levels(entry, level or above, depth + 1, families)

    def _tell(self, line: Line, what: Element | str, before: str, after: str) -> None:
        if line not in self.created:
            label = what if isinstance(what, str) else what.label
            self.changes[line].append(
                {
                    "row": line.row,
                    "sheet": line.sheet,
                    "id": line.code or line.name,
                    "element": None if isinstance(what, str) else what.code,
                    "label": f"{line.code or line.name}: {label}",
                    "before": before,
                    "after": after,
                }
            )


def _ranks(entries: Iterable[Entry]) -> dict[Entry, int]:
    ordered = sorted(entries, key=lambda entry: entry.position)
    return {entry: rank for rank, entry in enumerate(ordered, 1)}


def _place(parent: Entry) -> str:
    return str(parent.code if is_unnamed(parent) else parent)


def _label(level: str) -> str:
    return str(Level(level).label) if level else ""
