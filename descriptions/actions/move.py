"""Moving and reordering units."""

from uuid import UUID

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from accounts.models import User
from classification.positions import beside, one_step
from descriptions.actions.permissions import check_writes_in
from descriptions.cards import CardData, Place
from descriptions.models import Card
from descriptions.storage.writer import Stale, write_cards
from descriptions.surroundings import describe
from history.models import Action, ChangeSet
from history.recording import change_set, relabel


def move_card(uuid: UUID, *, to: Place, by: User, before: UUID | None = None) -> ChangeSet | None:
    """Move a unit, with everything in it, to another entry or composite unit.

    It lands ahead of the sibling `before` or, without one, where its number puts it.
    """
    with change_set(Action.MOVE, by) as changeset:
        card = _movable(uuid, by, changeset)
        if to.parent_id:
            holders = Card.objects.filter(pk=to.parent_id).values_list("centre", flat=True)
            check_writes_in(by, *holders)
        if card.place != to:
            if to.entry_id != card.entry_id:
                card.subdivision_ids = ()
            card.entry_id, card.parent_id, card.pinned = to.entry_id, to.parent_id, False
        if before:
            siblings = Card.objects.units_in(*to).exclude(pk=card.pk)
            ahead_of = siblings.filter(uuid=before).values_list("position", flat=True).first()
            if ahead_of is None:
                raise ValidationError(_("The list has changed. Reload the page and try again."))
            card.position, card.pinned = beside(siblings, ahead_of)[0], True
        write_cards([card], changeset)
    return changeset if changeset.pk else None


def shift_card(uuid: UUID, *, up: bool, by: User) -> ChangeSet | None:
    """Swap a unit with the sibling before or after it. At either end nothing happens."""
    with change_set(Action.MOVE, by) as changeset:
        card = _movable(uuid, by, changeset)
        if position := one_step(Card.objects.units_in(*card.place), card.position, up=up):
            card.position, card.pinned = position, True
            write_cards([card], changeset)
    return changeset if changeset.pk else None


def _movable(uuid: UUID, by: User, changeset: ChangeSet) -> CardData:
    found = describe(Card.objects.filter(uuid=uuid))
    if not found:
        raise Stale(None)
    card = found[0].card
    check_writes_in(by, card.centre_id)
    if not card.is_unit:
        raise ValidationError(_("This card describes a chart entry, and moves with the entry."))
    relabel(changeset, found[0].label)
    return card
