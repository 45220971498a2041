"""The hierarchy in reading order, a batch in memory at a time. Call it inside `snapshot()`.

An entry comes with its cards, then its units, each followed by what it holds, then its sub-entries.
"""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from django.db.models import Case, F, OuterRef, QuerySet, Subquery, When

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


def walk(scope: Scope) -> Iterator[list[Stop]]:
    for batch in batches(_in_order(scope)):
        yield _read(batch)


def above(scope: Scope) -> list[Stop]:
    """The levels that lead down to the scope, from the fonds. A walk does not include them."""
    units: list[Description] = []
    if scope.unit_id:
        if not (found := describe(scope.visible.filter(pk=scope.unit_id))):
            raise gone()
        units, entry = found[0].ancestors, found[0].entry
    elif scope.entry_id:
        entry = entry_of(scope.entry_id)
    else:
        return []
    entries = _entries().filter(fonds=entry.fonds_id, lft__lte=entry.lft, rght__gte=entry.rght)
    path = list(entries if scope.unit_id else entries.exclude(pk=entry.pk))
    cards = scope.visible.filter(entry__in=path, parent=None, position="").order_by("pk")
    held = list(cards.values_list("entry", "pk"))
    keys = [_Keys(one, [pk for entry_id, pk in held if entry_id == one.pk]) for one in path]
    return _read(keys + [_Keys(None, [unit.card.pk]) for unit in units], relations=False)


def cards_of(stops: Iterable[Stop]) -> list[Description]:
    return [one for stop in stops for one in stop.cards]


def _entries() -> QuerySet[Any]:
    entries: QuerySet[Any] = Entry.objects.select_related("parent", "fonds")
    return entries.order_by("fonds__position", "fonds_id", "lft")


def _in_order(scope: Scope) -> Iterator[_Keys]:
    if scope.unit_id:
        return _of_unit(scope.visible, scope.unit_id)
    if not scope.entry_id:
        return _of_entries(_entries(), scope.visible)
    top = entry_of(scope.entry_id)
    branch = _entries().filter(fonds=top.fonds_id, lft__range=(top.lft, top.rght))
    return _of_entries(branch, scope.visible.filter(entry__in=branch.order_by().values("pk")))


def _of_unit(cards: QuerySet[Card], pk: int) -> Iterator[_Keys]:
    if not (numbers := cards.filter(pk=pk).values_list("tree_id", "lft", "rght").first()):
        raise gone()
    tree, left, right = numbers
    held = cards.filter(tree_id=tree, lft__range=(left, right)).order_by("lft")
    return (_Keys(None, [one]) for one in held.values_list("pk", flat=True).iterator(BATCH))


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


def _read(batch: list[_Keys], relations: bool = True) -> list[Stop]:
    surroundings = Surroundings()
    surroundings.entries = {keys.entry.pk: keys.entry for keys in batch if keys.entry}
    cards = read_by_pk(pk for keys in batch for pk in keys.pks)
    described = {one.card.pk: one for one in surroundings.describe(list(cards.values()))}
    if relations:
        add_relations(list(described.values()))
    stops = []
    for entry, pks in batch:
        held = tuple([described[pk] for pk in pks])
        depth = entry.depth if entry else held[0].entry.depth + 1 + len(held[0].ancestors)
        stops.append(Stop(depth, entry, held))
    return stops
