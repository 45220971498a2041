"""The hierarchy in reading order, a batch in memory at a time. Call it inside `snapshot()`.

An entry comes with its cards, then its units, each followed by what it holds, then its sub-entries.
"""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from django.db.models import Case, Count, F, OuterRef, QuerySet, Subquery, When

from classification.models import Entry
from descriptions.description import Description
from descriptions.method import Format
from descriptions.models import Card
from descriptions.storage.rows import read_by_pk
from descriptions.surroundings import Surroundings, add_relations, describe
from exchange.exporting.scope import Scope, entry_of, gone
from history.database import BATCH, batches


class Stop(NamedTuple):
    """One place in the hierarchy: a unit, or a chart entry with its cards, if it has any."""

    depth: int  # 0 for the fonds
    entry: Entry | None  # None for a unit
    cards: tuple[Description, ...]  # a unit's card, or an entry's: one per centre


class _Keys(NamedTuple):
    entry: Entry | None
    pks: list[int]


def walk(scope: Scope, *, units: bool = True) -> Iterator[list[Stop]]:
    """Without `units`, only the chart and its cards."""
    cards = _cards(scope) if units else _cards(scope).filter(parent=None, position="")
    if scope.unit_id:
        pks = cards.order_by("lft").values_list("pk", flat=True).iterator(BATCH)
        keys: Iterator[_Keys] = (_Keys(None, [pk]) for pk in pks)
    else:
        keys = _of_entries(_entries(scope), cards)
    for batch in batches(keys):
        stops = _read(batch)
        add_relations(cards_of(stops))
        yield stops


def path(scope: Scope) -> list[Stop]:
    """The levels from the fonds down to the one at which a walk of the scope starts."""
    units: list[Description] = []
    if scope.unit_id:
        if not (found := describe(scope.visible.filter(pk=scope.unit_id))):
            raise gone()
        units, entry = [*found[0].ancestors, found[0]], found[0].entry
    else:
        entry = entry_of(scope.entry_id or 0)
    leading = _charts().filter(fonds=entry.fonds_id, lft__lte=entry.lft, rght__gte=entry.rght)
    entries = list(leading)
    cards = scope.visible.filter(entry__in=entries, parent=None, position="").order_by("pk")
    held = list(cards.values_list("entry", "pk"))
    keys = [_Keys(one, [pk for entry_id, pk in held if entry_id == one.pk]) for one in entries]
    return _read(keys + [_Keys(None, [unit.card.pk]) for unit in units])


def holdings(scope: Scope) -> dict[str, int]:
    """How many of the scope's cards each centre holds, by its name, the largest share first."""
    shares = _cards(scope).order_by().values_list("centre__name").annotate(cards=Count("pk"))
    return dict(sorted(shares, key=lambda share: (-share[1], share[0])))


def cards_of(stops: Iterable[Stop]) -> list[Description]:
    return [one for stop in stops for one in stop.cards]


def _charts() -> QuerySet[Any]:
    entries: QuerySet[Any] = Entry.objects.select_related("parent", "fonds")
    return entries.order_by("fonds__position", "fonds_id", "lft")


def _entries(scope: Scope) -> QuerySet[Any]:
    if not scope.entry_id:
        return _charts()
    top = entry_of(scope.entry_id)
    return _charts().filter(fonds=top.fonds_id, lft__range=(top.lft, top.rght))


def _cards(scope: Scope) -> QuerySet[Card]:
    cards = scope.visible
    if scope.entry_id:
        return cards.filter(entry__in=_entries(scope).order_by().values("pk"))
    if not scope.unit_id:
        return cards
    if not (numbers := cards.filter(pk=scope.unit_id).values_list("tree_id", "lft", "rght")):
        raise gone()
    tree, left, right = numbers[0]
    return cards.filter(tree_id=tree, lft__range=(left, right))


def _of_entries(entries: QuerySet[Any], cards: QuerySet[Card]) -> Iterator[_Keys]:
    """Merges two queries that run in the same order of entries."""
    outermost = Subquery(Card.objects.filter(pk=OuterRef("tree_id")).values("position"))
    ordered = cards.order_by(
        *("entry__fonds__position", "entry__fonds_id", "entry__lft"),
        Case(When(parent=None, then=F("position")), default=outermost),
        *("tree_id", "lft"),
    )
    rows = ordered.values_list("entry_id", "format", "pk").iterator(BATCH)
    ended = (0, 0, 0)
    entry_id, format, pk = next(rows, ended)
    for entry in entries.iterator(BATCH):
        describing = []
        while entry_id == entry.pk and format < Format.COMPOSITE:
            describing.append(pk)
            entry_id, format, pk = next(rows, ended)
        yield _Keys(entry, describing)
        while entry_id == entry.pk:
            yield _Keys(None, [pk])
            entry_id, format, pk = next(rows, ended)
    if pk:
        raise RuntimeError(f"Card {pk} is out of its chart's order.")


def _read(batch: list[_Keys]) -> list[Stop]:
    surroundings = Surroundings()
    surroundings.entries = {keys.entry.pk: keys.entry for keys in batch if keys.entry}
    cards = read_by_pk(pk for keys in batch for pk in keys.pks)
    described = {one.card.pk: one for one in surroundings.describe(list(cards.values()))}
    stops = []
    for entry, pks in batch:
        held = tuple([described[pk] for pk in pks])
        depth = entry.depth if entry else held[0].entry.depth + 1 + len(held[0].ancestors)
        stops.append(Stop(depth, entry, held))
    return stops
