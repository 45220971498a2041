"""A chart's report, with how its file was read and the tree that comes of it."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple, Self

from classification.models import Entry
from exchange.importing.charts.layout import Layout
from exchange.importing.charts.merging import Merger
from exchange.importing.charts.roles import Role
from exchange.importing.places.chart_plan import ChartPlan
from exchange.importing.report import Report
from exchange.sheets import column_letter

MOST_OUTLINED = 2_000
_MOST_COLUMNS = 60


class ColumnRead(NamedTuple):
    letter: str
    heading: str
    role: Role
    samples: list[str]


@dataclass
class SheetRead:
    name: str
    is_imported: bool
    header_row: int
    columns: list[ColumnRead]

    @classmethod
    def of(cls, layout: Layout, is_imported: bool) -> Self:
        roles = {column: role for role, column in layout.columns.items()}
        roles |= {tier.name: Role.TIER for tier in layout.tiers}
        roles |= {tier.code: Role.TIER_CODE for tier in layout.tiers if tier.code is not None}
        columns = [
            ColumnRead(column_letter(at), label, roles.get(at, Role.IGNORE), samples[:3])
            for at, label in enumerate(layout.header.labels[:_MOST_COLUMNS])
            if (samples := list(dict.fromkeys(layout.values(at))))
        ]
        return cls(layout.sheet, is_imported, layout.header.number, columns)


class Outlined(NamedTuple):
    entry: Entry
    below: list["Outlined"]
    is_new: bool
    is_changed: bool


@dataclass
class ChartReport(Report):
    """It counts entries and subdivisions."""

    sheets: list[SheetRead] = field(default_factory=list)  # none for a finding aid
    outline: list[Outlined] = field(default_factory=list)


def outline_of(chart: ChartPlan, fonds: Entry, merger: Merger) -> list[Outlined]:
    """The chart as it would stand, down to its first MOST_OUTLINED entries."""
    families = defaultdict(list)
    for entry in sorted(chart.entries.values(), key=lambda entry: entry.position):
        families[entry.parent_id].append(entry)
    changed = {line.entry for line in merger.changes}

    def under(parent: Entry) -> Iterator[Entry]:
        for entry in families[parent.pk]:
            yield entry
            yield from under(entry)

    below: dict[int | None, list[Outlined]] = defaultdict(list)
    for entry in islice(under(fonds), MOST_OUTLINED):
        one = Outlined(entry, below[entry.pk], entry.pk < 0, entry in changed)
        below[entry.parent_id].append(one)
    return below[fonds.pk]
