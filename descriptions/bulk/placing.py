"""Moving and deleting several cards."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any, Self

from django.core.exceptions import ValidationError
from django.db.models import OuterRef, Subquery
from django.db.models.functions import Coalesce
from django.utils.translation import gettext as _

from accounts.models import User
from classification.models import Entry
from classification.positions import beside
from descriptions.actions.permissions import check_writes_in
from descriptions.bulk.operation import Bench, Operation, Stays
from descriptions.cards import CardData, Place
from descriptions.description import Description
from descriptions.method import Format
from descriptions.models import Card
from descriptions.selection import CardSet, Selection
from descriptions.storage.rows import read_by_pk
from descriptions.surroundings import describe
from descriptions.validation.findings import quoted
from history.database import batches
from history.models import Action


@dataclass(frozen=True)
class Move(Operation):
    """Units, with all that they hold, in the order that they have in the tree.

    They land ahead of the sibling `before`, or `last`. Otherwise they go by their numbers, unless
    that would change their order and `by_number` does not ask for it: then they go last too.
    """

    entry_id: int
    parent_id: int | None = None
    before: int | None = None
    last: bool = False
    by_number: bool = False
    stem: str = ""  # of their positions, once it is settled that they are placed by hand

    action = Action.MOVE

    @property
    def place(self) -> Place:
        return Place(self.entry_id, self.parent_id)

    @property
    def label(self) -> str:
        if self.parent_id:
            names = [one.label for one in describe(Card.objects.filter(pk=self.parent_id))]
        else:
            names = [str(entry) for entry in Entry.objects.filter(pk=self.entry_id)]
        return _("Move to “%(place)s”") % {"place": quoted("".join(names))}

    @property
    def note(self) -> str:
        if not self.stem:
            return _("They take their places by number, with whatever they hold.")
        if self.before:
            return _("They go to the chosen spot in their present order, with whatever they hold.")
        return _("They go last, in their present order, with whatever they hold.")

    def check(self, by: User) -> None:
        holders = Card.objects.filter(pk=self.parent_id or 0, format=Format.COMPOSITE)
        centres = list(holders.values_list("centre", flat=True))
        if not (centres if self.parent_id else Entry.objects.filter(pk=self.entry_id).exists()):
            raise ValidationError(_("That place no longer exists. Choose another."))
        check_writes_in(by, *centres)
        if self.before and not Card.objects.units_in(*self.place).filter(pk=self.before).exists():
            raise ValidationError(_("The list has changed. Reload the page and try again."))

    def order(self) -> Sequence[Any]:
        root = Subquery(Card.objects.filter(pk=OuterRef("card__tree_id")).values("position"))
        chart = ("card__fonds__position", "card__fonds_id", "card__entry__lft")
        return (*chart, Coalesce(root, "card__position"), "card__tree_id", "card__lft")

    def settled(self, in_turn: Sequence[int], selected: CardSet) -> Self:
        placed = self.before or self.last
        if not placed and (self.by_number or _numbered_in_order(in_turn, selected)):
            return replace(self, stem="")
        siblings = Card.objects.units_in(*self.place)
        ahead_of = siblings.filter(pk=self.before or 0).values_list("position", flat=True).first()
        return replace(self, stem=beside(siblings, ahead_of)[0])

    def change(self, one: Description, bench: Bench) -> CardData | None:
        card = one.card.copy()
        if not card.is_unit:
            raise ValidationError(_("This card describes a chart entry, and moves with the entry."))
        if any(above.card.pk in bench.selected for above in one.ancestors):
            raise Stays(_("It stays inside the unit that holds it, which is selected too."))
        if card.place == self.place and not (self.before or self.last or self.by_number):
            raise Stays(_("It is there already."))
        if card.pk in self._holders(bench):
            raise ValidationError(_("Nothing can be placed inside itself. Choose another place."))
        if self.entry_id != card.entry_id:
            card.subdivision_ids = ()
        card.entry_id, card.parent_id, card.pinned = self.entry_id, self.parent_id, bool(self.stem)
        if self.stem:
            card.position = f"{self.stem}{bench.serial:08}"
        return card

    def _holders(self, bench: Bench) -> Iterator[int]:
        """The target unit and those above it."""
        pk, loaded = self.parent_id, bench.around.cards
        if pk and pk not in loaded:
            bench.around.load(list(read_by_pk([pk]).values()))
        while pk and pk in loaded:
            yield pk
            pk = loaded[pk].parent_id


def _numbered_in_order(in_turn: Sequence[int], selected: CardSet) -> bool:
    def keys() -> Iterator[tuple[bool, str]]:
        for batch in batches(in_turn):
            units = Card.objects.filter(pk__in=batch).exclude(position="")
            rows = units.values_list("pk", "parent", "pinned", "position")
            moving = {
                pk: (by_hand, key) for pk, up, by_hand, key in rows if not up or up not in selected
            }
            yield from (moving[pk] for pk in batch if pk in moving)

    return all(not (one[0] or other[0]) and one < other for one, other in pairwise(keys()))


@dataclass(frozen=True)
class Delete(Operation):
    """Cards, with the cards inside them. A chart entry outlives its card."""

    action = Action.DELETE
    removes = True

    @property
    def label(self) -> str:
        return _("Delete cards")

    @property
    def note(self) -> str:
        return _("The count includes the cards inside the selected ones, which go with them.")

    def pks(self, selection: Selection, by: User) -> CardSet:
        return replace(selection, deep=True).pks(by)

    def is_long(self, selection: Selection, by: User, cards: int) -> bool:
        return replace(selection, deep=True).more_than(cards, by)

    def order(self) -> Sequence[Any]:
        return ("-card__depth", "card__entry_id", "card__parent_id", "card__position")

    def change(self, one: Description, bench: Bench) -> CardData:
        return one.card
