"""Reading what a node holds, a page at a time.

A node holds up to two runs of siblings: chart entries, then units. A page starts at a key, never at
an offset, so it costs the same anywhere in a series of any length.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Self

from django.db.models import QuerySet
from django.db.models.expressions import RawSQL
from django.http import QueryDict
from django.utils.http import urlencode

from accounts.models import User
from classification.models import Entry
from classification.positions import natural
from descriptions.models import Card
from descriptions.pages.rows import Key, Row, entry_rows, unit_rows
from history.queries import Sql

ENTRIES, UNITS = "entries", "units"
AT, AFTER, BEFORE, FROM = "at", "after", "before", "from"
_KEY = re.compile(r"([0-9]{1,18})\.([!-~]+)")
# An entry's own cards have no position. Given two lower bounds, SQLite may seek the wrong one and
# walk the series, so the slice that starts at a key goes without that bound.
_FIRST = "{} AND position > '' ORDER BY position, id LIMIT %s"
_FROM = "{} AND position >= %s AND NOT (position = %s AND id < %s) ORDER BY position, id LIMIT %s"
_BEFORE = (
    "{} AND position > '' AND position <= %s AND NOT (position = %s AND id >= %s)"
    " ORDER BY position DESC, id DESC LIMIT %s"
)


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

    def slices(self, source: Sql) -> list[Sql]:
        """Queries for the keys of its rows. One more than is shown tells whether there are more."""
        siblings = self._siblings(source)
        if self.key is None:
            return [siblings.within(_FIRST, self.size + 1)]
        position, pk = self.key
        first = pk + 1 if self.side == AFTER else pk
        before = siblings.within(_BEFORE, position, position, pk, self.size + 1)
        after = siblings.within(_FROM, position, position, first, self.size + 1)
        return {BEFORE: [before], AFTER: [after]}.get(self.side, [before, after])

    def _siblings(self, source: Sql) -> Sql:
        pk = int(self.holder[1:])
        if self.kind == UNITS and self.holder.startswith("e"):
            place = f"entry = {pk} AND parent IS NULL"
        else:
            place = f"parent = {pk}" if pk else "parent IS NULL"
        return source.within(f"SELECT id FROM ({{}}) AS sibling WHERE {place}")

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
    if wanted := [run for run in runs if run.kind == ENTRIES]:
        entries = Entry._base_manager.all()
        keys = _keys(wanted, entries.values("id", "position", "parent"))
        rows = entry_rows(entries.filter(pk__in=keys), cards)
        for run in wanted:
            run.take(rows)
    fill_units([run for run in runs if run.kind == UNITS], cards)


def fill_units(runs: Sequence[Run], cards: QuerySet[Card]) -> None:
    """With those of these cards that belong in them. One query."""
    if runs and not cards.query.is_empty():
        keys = _keys(runs, cards.values("id", "position", "parent", "entry"))
        rows = unit_rows(Card.objects.filter(pk__in=keys))
        for run in runs:
            run.take(rows)


def _keys(runs: Sequence[Run], nodes: QuerySet[Any, Any]) -> RawSQL:
    source = Sql.of(nodes)
    # SQLite refuses a LIMIT in a member of a UNION, but takes one in its subquery.
    parts = (
        one.within("SELECT id FROM ({}) AS part") for run in runs for one in run.slices(source)
    )
    return Sql.join("UNION ALL", parts).within("SELECT id FROM {} AS parts").subquery()
