"""The chart as an inventory shows it: each entry with the years and the units of its branch."""

from dataclasses import dataclass

from django.db.models import Count, Max, Min, Q

from classification.models import Entry
from descriptions.method import Format
from exchange.exporting import reach
from exchange.exporting.paper.dating import years_between
from exchange.exporting.scope import Scope


@dataclass
class Branch:
    entry: Entry
    depth: int  # 0 for where the inventory starts
    units: int = 0
    earliest: int | None = None
    latest: int | None = None
    is_empty: bool = True  # of cards of any format

    @property
    def anchor(self) -> str:
        return f"e{self.entry.pk}"

    @property
    def years(self) -> str:
        return years_between(self.earliest, self.latest)


def outline(scope: Scope) -> dict[int, Branch]:
    """By entry, in reading order. Empty for a scope that starts at a unit."""
    branches: dict[int, Branch] = {}
    if reach.top_unit(scope):
        return branches
    for entry in reach.entries_in(scope):
        above = branches.get(entry.parent_id)
        branches[entry.pk] = Branch(entry, above.depth + 1 if above else 0)
    totals = (
        reach.cards_in(scope)
        .order_by()
        .values_list("entry")
        .annotate(units=Count("pk", filter=Q(format__gte=Format.COMPOSITE)))
        .annotate(first=Min("earliest"), last=Max("latest"))
    )
    for entry_id, units, earliest, latest in totals:
        branch = branches.get(entry_id)
        while branch:
            branch.units, branch.is_empty = branch.units + units, False
            branch.earliest = min(filter(None, (branch.earliest, earliest)), default=None)
            branch.latest = max(filter(None, (branch.latest, latest)), default=None)
            branch = branches.get(branch.entry.parent_id or 0)
    return branches
