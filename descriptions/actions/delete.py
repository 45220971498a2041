"""Deleting cards, and bringing them back."""

from collections.abc import Iterator, Sequence
from uuid import UUID

from django.core.exceptions import ValidationError
from django.db.models import BigIntegerField, Exists, OuterRef, QuerySet
from django.db.models.fields.json import KT
from django.db.models.functions import Cast
from django.utils.translation import gettext as _

from accounts.models import User
from classification.models import Entry
from descriptions.actions.permissions import check_writes_in
from descriptions.actions.save import Saved
from descriptions.actions.undo_cards import check_not_made_again
from descriptions.method import Format
from descriptions.models import Card
from descriptions.storage.images import CARD, cards_before
from descriptions.storage.rows import read_by_pk
from descriptions.storage.trees import descendants
from descriptions.storage.writer import Stale, remove_cards, write_cards
from descriptions.surroundings import describe
from history.database import batches
from history.models import Action, Change, ChangeSet
from history.recording import change_set, relabel


def delete_card(uuid: UUID, *, by: User) -> ChangeSet:
    """Delete a card with the cards inside it. A chart entry outlives its card."""
    with change_set(Action.DELETE, by) as changeset:
        found = describe(Card.objects.filter(uuid=uuid))
        if not found:
            raise Stale(None)
        card = found[0].card
        check_writes_in(by, card.centre_id)
        relabel(changeset, found[0].label)
        for batch in batches(reversed([card.pk, *descendants([card.pk])])):
            cards = read_by_pk(batch)
            remove_cards([cards[pk] for pk in batch], changeset)
    return changeset


def deleted_cards() -> QuerySet[Change]:
    """The deletion of each card that can be restored, newest first. `before` holds the card."""
    same_card = Change.objects.filter(kind=CARD, object_id=OuterRef("object_id"))
    return (
        Change.objects.filter(kind=CARD, after__isnull=True, changeset__action=Action.DELETE)
        .exclude(Exists(same_card.filter(pk__gt=OuterRef("pk"))))
        .select_related("changeset__user")
        .order_by("-pk")
    )


def deleted_inside(deletions: Sequence[Change]) -> Iterator[Change]:
    """The deletions of what these cards held, in the same change sets. Parents first."""
    unit = Cast(KT("before__parent_id"), BigIntegerField())
    while holders := {
        change.object_id: change.changeset_id
        for change in deletions
        if change.earlier["format"] == Format.COMPOSITE
    }:
        together = deleted_cards().filter(changeset__in=set(holders.values())).alias(unit=unit)
        deletions = [
            change
            for batch in batches(holders)
            for change in together.filter(unit__in=batch)
            if change.changeset_id == holders[change.earlier["parent_id"]]
        ]
        yield from deletions


def restore_card(change_id: int, *, by: User) -> Saved:
    """Bring back a deleted card, with those that were deleted inside it.

    If the unit that held it is gone, it returns to the chart entry.
    """
    with change_set(Action.RESTORE, by) as changeset:
        deletion = deleted_cards().filter(pk=change_id).first()
        if deletion is None:
            raise ValidationError(_("This card has already been restored."))
        cards = cards_before([deletion, *deleted_inside([deletion])])
        top = cards[0]
        if not Card.objects.filter(pk=top.parent_id or 0, format=2).exists():
            top.parent_id = None
            if not Entry.objects.filter(pk=top.entry_id).exists():
                raise ValidationError(
                    _("Its chart entry was deleted too. Ask an administrator to undo that first.")
                )
        check_writes_in(by, top.centre_id)
        written = []
        for batch in batches(cards):
            check_not_made_again(batch)
            written += write_cards(batch, changeset, undoing=True)
        check_writes_in(by, top.centre_id)  # the unit that holds it may have changed centre
        relabel(changeset, written[0].label)
    return Saved(top, changeset)
