"""Reading what a node holds, a page at a time.

A node holds up to two runs of siblings: chart entries, then units. A page starts at a key, never at
an offset, so it costs the same anywhere in a series of any length.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Self

from django.db.models import QuerySet
from django.http import QueryDict
from django.utils.http import urlencode

from accounts.models import User
from classification.models import Entry
from classification.positions import natural
from descriptions.models import Card
from descriptions.pages.rows import Key, Row, entry_rows, unit_rows

ENTRIES, UNITS = "entries", "units"
AT, AFTER, BEFORE, FROM = "at", "after", "before", "from"
_KEY = re.compile(r"([0-9]{1,18})\.([!-~]+)")


@dataclass(slots=True)
class Run:
    """`size` rows from the start, or on one side of `key`, or (`AT`) on both.

    `FROM` starts at the key, or ends there if nothing follows it.
    """

    holder: str
    kind: str
    size: int
    key: Key | None = None
    side: str = AT
    rows: list[Row] = field(default_factory=list)
    has_earlier: bool = False
    has_later: bool = False

    def asked_in(self, query: QueryDict) -> Self:
        """Turn to the page that an address names. A garbled one leaves the first page."""
        for side in (AT, AFTER, BEFORE, FROM):
            if query.get("of") == self.kind and (key := _KEY.fullmatch(query.get(side, ""))):
                self.key, self.side = Key(key[2], int(key[1])), side
        if self.kind == UNITS and (number := query.get("number", "").strip()):
            self.key, self.side = Key(natural(number), 0), FROM
        return self

    @property
    def earlier(self) -> str:
        return page_query(self.kind, BEFORE, self.rows[0].key)

    @property
    def here(self) -> str:
        return page_query(self.kind, FROM, self.rows[0].key)

    @property
    def later(self) -> str:
        return page_query(self.kind, AFTER, self.rows[-1].key)

    def slices(self, cards: QuerySet[Card]) -> list[QuerySet[Any]]:
        """One row more than is shown tells whether there are more."""
        siblings = self._siblings(cards).order_by("position", "pk").values("pk")
        # An entry's own cards have no position. Given two lower bounds, SQLite may seek the wrong
        # one and walk the series, so the slice that has a key goes without this one.
        placed = siblings.filter(position__gt="")
        if self.key is None:
            return [placed[: self.size + 1]]
        position, pk = self.key
        first = pk + 1 if self.side == AFTER else pk
        before = placed.filter(position__lte=position).exclude(position=position, pk__gte=pk)
        after = siblings.filter(position__gte=position).exclude(position=position, pk__lt=first)
        both = [before.reverse(), after]
        sides = {AT: both, FROM: both, BEFORE: both[:1], AFTER: both[1:]}
        return [side[: self.size + 1] for side in sides[self.side]]

    def _siblings(self, cards: QuerySet[Card]) -> QuerySet[Any]:
        pk = int(self.holder[1:])
        if self.kind == ENTRIES:
            entries: QuerySet[Entry] = Entry._base_manager.filter(parent=pk or None)
            return entries
        if self.holder.startswith("u"):
            return cards.filter(parent=pk)
        return cards.filter(entry=pk, parent=None)

    def take(self, rows: Sequence[Row]) -> None:
        own = sorted((row for row in rows if row.holder == self.holder), key=lambda row: row.key)
        before = [row for row in own if self.key and row.key < self.key]
        after = own[len(before) :]
        earlier = [] if self.side == FROM and after else before[-self.size :]
        self.rows = earlier + after[: self.size]
        self.has_earlier = bool(own) and (len(before) > len(earlier) or self.side == AFTER)
        self.has_later = bool(own) and (len(after) > self.size or self.side == BEFORE)


def page_query(kind: str, side: str, key: Key) -> str:
    return urlencode({"of": kind, side: str(key)})


def runs_of(holder: str, size: int) -> list[Run]:
    kinds = [UNITS] if holder.startswith("u") else [ENTRIES] if holder == "e0" else [ENTRIES, UNITS]
    return [Run(holder, kind, size) for kind in kinds]


def fill(runs: Sequence[Run], user: User) -> None:
    """Read any number of runs in three queries."""
    cards = Card.objects.visible_to(user)
    for kind, everything in ((ENTRIES, Entry._base_manager.all()), (UNITS, cards)):
        wanted = [run for run in runs if run.kind == kind]
        # SQLite refuses a LIMIT in a member of a UNION, but takes one in its subquery.
        parts = [
            everything.filter(pk__in=part).order_by().values("pk")
            for run in wanted
            for part in run.slices(cards)
        ]
        if not parts:
            continue
        found: Any = everything.filter(pk__in=parts[0].union(*parts[1:], all=True))
        rows = entry_rows(found, cards) if kind == ENTRIES else unit_rows(found)
        for run in wanted:
            run.take(rows)
