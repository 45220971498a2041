"""The hierarchy in reading order, a batch in memory at a time. Call it inside `snapshot()`.

An entry comes with its cards, then its units, each followed by what it holds, then its sub-entries.
What is not for the public is taken out here, so that no writer has to.
"""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from django.core.exceptions import ValidationError
from django.db.models import Case, Count, F, OuterRef, QuerySet, Subquery, When
from django.utils.translation import gettext as _

from classification.models import Entry
from descriptions.description import Description
from descriptions.method import Format
from descriptions.models import Card
from descriptions.publishing.rules import as_public
from descriptions.storage.reading import KnownTerms, read_by_pk
from descriptions.surroundings import Surroundings, add_relations, describe
from exchange.exporting import reach
from exchange.exporting.scope import Scope, gone
from history.database import BATCH, batches

_COMPOSITE = Format.COMPOSITE.value


class Stop(NamedTuple):
    """One place in the hierarchy: a unit, or a chart entry with its cards, if it has any."""

    depth: int  # 0 for the fonds
    entry: Entry | None  # None for a unit
    cards: tuple[Description, ...]  # a unit's card, or an entry's: one per centre


class _Keys(NamedTuple):
    entry: Entry | None
    pks: list[int]


def walk(
    scope: Scope, *, units: bool = True, holders: bool = True, relations: bool = True
) -> Iterator[list[Stop]]:
    """Without `units`, only the chart and its cards; without `relations`, no 2.3.10.

    Without `holders`, a selection comes without the composite units that were not selected.
    """
    cards = reach.cards_in(scope, holders=holders)
    if not units:
        cards = cards.filter(parent=None, position="")
    if reach.top_unit(scope):
        pks = cards.order_by("lft").values_list("pk", flat=True).iterator(BATCH)
        keys: Iterator[_Keys] = (_Keys(None, [pk]) for pk in pks)
    else:
        keys = _of_entries(reach.entries_in(scope), cards)
    progress = scope.progress if units else None
    done, total = 0, cards.count() if progress else 0
    terms: KnownTerms = {}
    for batch in batches(keys):
        if progress:
            progress(done, total, _("Exporting cards"))
        yield _read(batch, scope, relations, terms)
        done += sum(len(keys.pks) for keys in batch)
    if progress:
        progress(0, 0, _("Finishing the file"))


def path(scope: Scope) -> list[Stop]:
    """The levels from the fonds down to the one at which a walk of the scope starts.

    Raises ValidationError if there is nothing to walk, or several fonds.
    """
    units: list[Description] = []
    if unit_id := reach.top_unit(scope):
        if not (found := describe(scope.visible.filter(pk=unit_id))):
            raise reach.nothing_in(scope) if scope.public else gone()
        units, entry = [*found[0].ancestors, found[0]], found[0].entry
    else:
        entry, *others = reach.top_entries(scope)
        if others:
            message = _("This format takes one fonds at a time. Narrow it to one of: %(codes)s.")
            codes = ", ".join(fonds.code for fonds in (entry, *others[:19]))
            raise ValidationError(message % {"codes": codes})
    leading = reach.charts().filter(fonds=entry.fonds_id, lft__lte=entry.lft, rght__gte=entry.rght)
    entries = list(leading)
    cards = reach.cards_in(scope, holders=False) if scope.selection else scope.visible
    cards = cards.filter(entry__in=entries, parent=None, position="").order_by("pk")
    held = list(cards.values_list("entry", "pk"))
    keys = [_Keys(one, [pk for entry_id, pk in held if entry_id == one.pk]) for one in entries]
    return _read(keys + [_Keys(None, [unit.card.pk]) for unit in units], scope, relations=False)


def holdings(scope: Scope) -> dict[str, int]:
    """How many of the scope's cards each centre holds, by its name, the largest share first."""
    cards = reach.cards_in(scope).order_by()
    shares = cards.values_list("centre__name").annotate(cards=Count("pk"))
    return dict(sorted(shares, key=lambda share: (-share[1], share[0])))


def count(scope: Scope, *, up_to: int | None = None) -> int:
    return reach.cards_in(scope, holders=False).order_by()[:up_to].count()


def cards_of(stops: Iterable[Stop]) -> list[Description]:
    return [one for stop in stops for one in stop.cards]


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
        while entry_id == entry.pk and format < _COMPOSITE:
            describing.append(pk)
            entry_id, format, pk = next(rows, ended)
        yield _Keys(entry, describing)
        while entry_id == entry.pk:
            yield _Keys(None, [pk])
            entry_id, format, pk = next(rows, ended)
    if pk:
        raise RuntimeError(f"Card {pk} is out of its chart's order.")


def _read(
    batch: list[_Keys], scope: Scope, relations: bool, terms: KnownTerms | None = None
) -> list[Stop]:
    surroundings = Surroundings()
    surroundings.entries = {keys.entry.pk: keys.entry for keys in batch if keys.entry}
    cards = read_by_pk([pk for keys in batch for pk in keys.pks], terms)
    found = surroundings.describe(list(cards.values()))
    if scope.public:
        found = as_public(found, relations=relations)
    elif relations:
        add_relations(found)
    described = {one.card.pk: one for one in found}
    stops = []
    for entry, pks in batch:
        held = tuple([described[pk] for pk in pks])
        depth = entry.depth if entry else held[0].entry.depth + 1 + len(held[0].ancestors)
        stops.append(Stop(depth, entry, held))
    return stops
