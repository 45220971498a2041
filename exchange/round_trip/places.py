"""The cell `aida:place`: what another archive needs to stand a card where it stood.

It is JSON. The chart above an entry is told only on that entry's first row.
"""

import json
import re
from typing import Any, NamedTuple

from classification.levels import CHART_LEVELS
from classification.models import LONGEST_CODE, LONGEST_NAME
from classification.nested_sets import DEEPEST
from descriptions.description import Description
from descriptions.method import elements as el
from exchange.exporting.walk import Stop
from exchange.round_trip.escapes import escaped, unescaped
from tables.folding import one_line

_POSITION = re.compile("[!-~]{0,500}")


class Step(NamedTuple):
    code: str
    name: str
    level: str
    withheld: bool


class Added(NamedTuple):
    """A subdivision."""

    depth: int  # of the entry that offers it
    code: str
    name: str


class Standing(NamedTuple):
    chart: tuple[Step, ...] = ()  # from the fonds down
    subdivisions: tuple[Added, ...] = ()
    position: str = ""  # for a card placed by hand
    internal: bool = False
    centre: str = ""  # for a grouping's card that leaves 1.1.1 empty


class PlaceTeller:
    """Give it the stops of a walk in order, from the fonds down."""

    def __init__(self) -> None:
        self._lineage: list[tuple[int, Step]] = []
        self._told: set[tuple[int, ...]] = set()

    def pass_by(self, stop: Stop) -> None:
        if entry := stop.entry:
            step = Step(entry.code, entry.name, entry.level, entry.withheld)
            self._lineage[stop.depth :] = [(entry.pk, step)]
            self._told.clear()

    def cell(self, one: Description) -> str:
        card = one.card
        told: dict[str, Any] = {}
        if (added := tuple([each.pk for each in one.subdivisions])) not in self._told:
            self._told.add(added)
            depths = {pk: depth for depth, (pk, _step) in enumerate(self._lineage)}
            told["chart"] = [step for _pk, step in self._lineage]
            if added:
                told["subdivisions"] = [
                    Added(depths.get(each.entry_id, 0), each.code, each.name)
                    for each in one.subdivisions
                ]
        if card.pinned:
            told["position"] = card.position
        if card.internal:
            told["internal"] = True
        if not card.is_unit and el.centre_code not in card.values:
            told["centre"] = one.centre.code
        return escaped(json.dumps(told, ensure_ascii=False)) if told else ""


def standing_in(cell: str) -> Standing | None:
    """None if the cell is damaged."""
    try:
        told = json.loads(unescaped(cell))
        chart = tuple(
            Step(*_named(code, name), level if level in CHART_LEVELS else "", bool(withheld))
            for code, name, level, withheld in told.get("chart", ())
        )
        added = tuple(
            Added(range(len(chart)).index(depth), *_named(code, name))
            for depth, code, name in told.get("subdivisions", ())
        )
        position, centre = told.get("position", ""), one_line(told.get("centre", ""))
        if len(chart) > DEEPEST + 1 or not _POSITION.fullmatch(position):
            return None
    except (ValueError, TypeError, AttributeError, RecursionError):
        return None
    return Standing(chart, added, position, bool(told.get("internal")), centre)


def _named(code: str, name: str) -> tuple[str, str]:
    code, name = one_line(code), one_line(name)
    if not 0 < len(code) <= LONGEST_CODE or len(name) > LONGEST_NAME:
        raise ValueError(code)
    return code, name
