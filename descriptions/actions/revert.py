"""Returning a card to what it said before one of its changes."""

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from accounts.models import User
from descriptions.actions.permissions import check_writes_in
from descriptions.actions.save import Saved
from descriptions.storage.images import CARD, cards_before
from descriptions.storage.rows import read_by_pk
from descriptions.storage.writer import Stale, write_cards
from history.models import Action, Change
from history.recording import change_set, relabel


def revert_card(change_id: int, *, by: User, version: int | None = None) -> Saved:
    """Put back the values, format and place that the card had before this change.

    It is a new change, so the later ones stay in history. `version` is the one that the user saw.
    """
    with change_set(Action.REVERT, by) as changeset:
        change = Change.objects.filter(pk=change_id, kind=CARD, before__isnull=False).first()
        if change is None:
            raise ValidationError(_("The card has no version before this one."))
        current = read_by_pk([change.object_id]).get(change.object_id)
        if current is None or version not in (None, current.version):
            raise Stale(current)
        card = cards_before([change])[0]
        card.version, card.revision = current.version, current.revision
        card.published, card.internal = current.published, current.internal
        for one in write_cards([card], changeset):
            relabel(changeset, one.label)
        check_writes_in(by, current.centre_id, card.centre_id)  # known once it stands in its place
    return Saved(card, changeset if changeset.pk else None)
