"""The cards and chart entries that a scope reaches, as queries."""

from collections.abc import Iterator
from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from classification.models import Entry
from descriptions.method import Format
from descriptions.models import Card
from descriptions.selection import CardSet
from descriptions.storage.keys import among
from exchange.exporting.scope import Scope, entry_of, gone


def cards_in(scope: Scope, *, holders: bool = True) -> QuerySet[Card]:
    """With `holders`, a selection brings the composite units that its cards are in."""
    cards = scope.visible
    if scope.selection:
        chosen = cards.filter(pk__in=among(scope.chosen))
        if not holders or _lone_unit(scope):
            return chosen
        return cards.filter(pk__in=among(_with_holders(chosen)))
    if scope.entry_id:
        top = entry_of(scope.entry_id)
        if top.is_fonds:
            return cards.filter(fonds=top.pk)
        return cards.filter(entry__in=_branch(top).order_by().values("pk"))
    if not scope.unit_id:
        return cards
    if not (numbers := Card.objects.filter(pk=scope.unit_id).values_list("tree_id", "lft", "rght")):
        raise gone()
    tree, left, right = numbers[0]
    return cards.filter(tree_id=tree, lft__range=(left, right))


def top_unit(scope: Scope) -> int | None:
    """The unit at which the scope starts, if it does not start at a chart entry."""
    return scope.unit_id or _lone_unit(scope)


def entries_in(scope: Scope) -> QuerySet[Any]:
    """In reading order. For the public or a selection, only those that lead to a card."""
    entries = _branch(entry_of(scope.entry_id)) if scope.entry_id else charts()
    if not scope.public and not scope.selection:
        return entries
    parents = dict(entries.values_list("pk", "parent"))
    holding = cards_in(scope, holders=False).order_by().values_list("entry", flat=True).distinct()
    lineages = [list(_lineage(pk, parents)) for pk in holding]
    leading = {pk for lineage in lineages for pk in lineage}
    if scope.selection and lineages:  # it starts at the lowest entry that has them all
        shared = leading.intersection(*lineages)
        leading -= set([pk for pk in lineages[0] if pk in shared][1:])
    return entries.filter(pk__in=among(leading))


def top_entries(scope: Scope) -> list[Any]:
    """One, or a fonds for each that the scope touches. Raises ValidationError for none."""
    entries = entries_in(scope)
    if not (first := entries.first()):
        raise nothing_in(scope)
    return [first] if first.parent_id or scope.entry_id else list(entries.filter(parent=None))


def nothing_in(scope: Scope) -> ValidationError:
    if scope.public:
        return ValidationError(
            _("None of it is public. Publish its cards first, or export it for internal use.")
        )
    return ValidationError(_("There is no card to export. Search or select again."))


def charts() -> QuerySet[Any]:
    entries: QuerySet[Any] = Entry.objects.select_related("parent", "fonds")
    return entries.order_by("fonds__position", "fonds_id", "lft")


def _branch(top: Entry) -> QuerySet[Any]:
    return charts().filter(fonds=top.fonds_id, lft__range=(top.lft, top.rght))


def _lineage(pk: int, parents: dict[int, int]) -> Iterator[int]:
    while pk in parents:
        yield pk
        pk = parents[pk]


def _lone_unit(scope: Scope) -> int | None:
    if not scope.selection or len(scope.chosen) != 1:
        return None
    units = Card.objects.filter(pk__in=list(scope.chosen), format__gte=Format.COMPOSITE)
    return units.values_list("pk", flat=True).first()


def _with_holders(cards: QuerySet[Card]) -> CardSet:
    found = CardSet(cards.values_list("pk", flat=True).iterator())
    while parents := set(cards.exclude(parent=None).values_list("parent", flat=True).distinct()):
        added = [pk for pk in parents if pk and pk not in found]
        found.update(added)
        cards = Card.objects.filter(pk__in=among(added))
    return found
