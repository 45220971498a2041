"""Whether a card's dates fall within those of the nearest dated card above it."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from classification.models import Entry
from descriptions.cards import CardData
from descriptions.dates import AidaDate, Supposed, parse_date
from descriptions.description import Description
from descriptions.method import elements as el
from descriptions.models import Card
from history.database import batches

BEGINNING, NEVER = 0, 99_999_999


class Reach(NamedTuple):
    """The days that a card surely reaches, as yyyymmdd: 00.00.1997 starts by 31 December.

    So a date is outside another only when no reading of the two would put it inside.
    """

    starts: int
    ends: int


class Bounds(NamedTuple):
    """All the days that a card's dates may cover. Without an end date it is still open."""

    card: int
    earliest: int
    latest: int
    is_unit: bool

    def hold(self, start: AidaDate | None, end: AidaDate | None) -> bool:
        """Two supposed years, as in [1891]-[1895], may mean any day between them."""
        if start and end and Supposed.YEAR & start.supposed & end.supposed:
            start, end = end, start
        reach = reach_of(start, end)
        return not reach or (self.earliest <= reach.starts and reach.ends <= self.latest)


def dates_of(card: CardData) -> tuple[AidaDate | None, AidaDate | None]:
    start, end = card.first(el.start_date), card.first(el.end_date)
    return parse_date(start) if start else None, parse_date(end) if end else None


def reach_of(start: AidaDate | None, end: AidaDate | None) -> Reach | None:
    first, last = start or end, end or start
    return Reach(first.latest, last.earliest) if first and last else None


def bounds_of(
    pk: int, start: AidaDate | None, end: AidaDate | None, is_unit: bool = False
) -> Bounds | None:
    if not (start or end):
        return None
    return Bounds(pk, start.earliest if start else BEGINNING, end.latest if end else NEVER, is_unit)


def entry_above(one: Description) -> int:
    """A unit hangs from its entry, and an entry's card from the entry above."""
    return one.entry.pk if one.card.is_unit else one.entry.parent_id or 0


class ChartBounds:
    """The dates on the cards of some entries and of all above them."""

    def __init__(self, entry_ids: Iterable[int]) -> None:
        self._parents: dict[int, int] = {0: 0}
        wanted = set(entry_ids)
        while wanted := wanted - self._parents.keys():
            self._parents |= dict.fromkeys(wanted, 0)
            for batch in batches(wanted):
                rows = Entry.objects.filter(pk__in=batch).values_list("pk", "parent")
                self._parents |= {pk: parent or 0 for pk, parent in rows}
            wanted = set(self._parents.values())
        self._bounds: dict[tuple[int, int], Bounds | None] = {}
        columns = ("entry", "centre", "pk", el.start_date.name, el.end_date.name)
        for batch in batches(self._parents):
            for entry, centre, *card in Card.objects.describing(*batch).values_list(*columns):
                self._bounds[entry, centre] = bounds_of(*card)

    def upwards(self, entry_id: int, centre_id: int) -> Iterator[Bounds]:
        """A grouping's card speaks only for what its own centre holds."""
        while entry_id:
            if bounds := self._bounds.get((entry_id, centre_id)):
                yield bounds
            entry_id = self._parents[entry_id]

    def around(self, one: Description) -> Bounds | None:
        holder = one.parent
        while holder:
            if bounds := bounds_of(holder.card.pk, *dates_of(holder.card), is_unit=True):
                return bounds
            holder = holder.parent
        return next(self.upwards(entry_above(one), one.card.centre_id), None)
