"""Undoing the changes to cards."""

from collections.abc import Sequence
from typing import NamedTuple
from uuid import UUID

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from accounts.models import User
from descriptions.actions.disentangling import without_changes
from descriptions.actions.permissions import check_writes_in
from descriptions.actions.trails import last_deletions, trails_of
from descriptions.cards import CardData
from descriptions.files.past import given_files_since
from descriptions.method import Format
from descriptions.method import elements as el
from descriptions.models import Card
from descriptions.storage.images import cards_before
from descriptions.storage.rows import read_by_pk
from descriptions.storage.writer import remove_cards, write_cards
from descriptions.surroundings import describe
from history.models import Change, ChangeSet


class Left(NamedTuple):
    """Something that an undo did not touch, and why."""

    label: str
    reason: str
    uuid: UUID | None = None  # of a card that exists


def undo_batch(
    changes: Sequence[Change], undoing: ChangeSet, by: User, *, rollback: bool = False
) -> list[Left]:
    """Newest change first: so parents are put back before their children, and deleted after.

    A `rollback` also takes its changes out of the cards that were edited since.
    """
    current = read_by_pk(change.object_id for change in changes)
    trails = trails_of([change.object_id for change in changes])
    deletions = last_deletions([trail for pk, trail in trails.items() if pk not in current])
    to_remove, to_put_back, to_disentangle, reasons, left = [], [], [], {}, []
    for change in changes:
        card, trail = current.get(change.object_id), trails[change.object_id]
        own = trail.made_by(change.changeset_id)  # several, if a colleague saved in between
        if trail.made_by(undoing.pk) or change.pk != own[-1]:
            continue
        revision = card.revision if card else None
        if len(own) == 1 and revision == change.earlier.get("revision"):
            continue  # as it was already
        if card is None:
            last = deletions[change.object_id]
            if change.after is None and last.revision == change.earlier["revision"]:
                change.earlier["version"] = last.version  # no number may be given twice
                to_put_back.append(change)
            else:
                title = change.earlier["values"].get(el.title.code, [change.earlier["uuid"]])[0]
                left.append(Left(title, _("It has been deleted since.")))
        elif revision != change.after or len(own) > 1:
            reasons[card.pk] = _("It has been edited since.")
            if rollback:
                to_disentangle.append((card, trail.with_next(own)))
        elif not by.can_write_in(card.centre_id):
            reasons[card.pk] = _("It belongs to another centre.")
        elif change.before:
            to_put_back.append(change)
        else:
            to_remove.append(card)
    left += _put_back(cards_before(to_put_back), undoing, by)
    for card, steps in to_disentangle:
        if disentangled := without_changes(card, steps):
            disentangled.revision = undoing.pk
            _put_back([disentangled], undoing, by)
    with_files = given_files_since([card.pk for card in to_remove], undoing.undoes_id)
    reasons |= dict.fromkeys(with_files, _("Files have been attached to it since."))
    to_remove = [card for card in to_remove if card.pk not in with_files]
    holding = still_holding(to_remove)
    reasons |= dict.fromkeys(holding, _("It holds cards that were added or edited since."))
    remove_cards([card for card in to_remove if card.pk not in holding], undoing)
    named = describe(Card.objects.filter(pk__in=reasons))
    return left + [Left(one.label, reasons[one.card.pk], one.card.uuid) for one in named]


def _put_back(cards: list[CardData], undoing: ChangeSet, by: User) -> list[Left]:
    """Together or, if one is refused, one by one. A card whose unit is gone goes to its entry."""
    parents = Card.objects.filter(
        pk__in={card.parent_id for card in cards}, format=Format.COMPOSITE
    )
    holders = {card.pk for card in cards} | set(parents.values_list("pk", flat=True))
    attempt = [card.copy() for card in cards]
    for card in attempt:
        card.parent_id = card.parent_id if card.parent_id in holders else None
    try:
        with transaction.atomic():
            check_not_made_again(attempt)
            write_cards(attempt, undoing, undoing=True)
            check_writes_in(by, *{card.centre_id for card in attempt})
    except (ValidationError, PermissionDenied) as refusal:
        if len(cards) > 1:
            return [left for card in cards for left in _put_back([card], undoing, by)]
        reason = " ".join(getattr(refusal, "messages", [str(refusal)]))
        return [Left(cards[0].first(el.title) or str(cards[0].uuid), reason)]
    return []


def check_not_made_again(cards: Sequence[CardData]) -> None:
    """Posting the form of a new card again, after it was deleted, makes another with its id."""
    own = {card.uuid: card.pk for card in cards}
    for uuid, pk in Card.objects.filter(uuid__in=own).values_list("uuid", "pk"):
        if pk != own[uuid]:
            raise ValidationError(
                _(
                    "The card was saved again from its form after it was deleted, so it exists. "
                    "To have the earlier one back, delete the new one first."
                )
            )


def still_holding(cards: Sequence[CardData]) -> set[int]:
    """Those of the cards to remove that hold, at any depth, a card that stays."""
    going = {card.pk: card for card in cards}
    composites = [card.pk for card in cards if card.is_composite]
    children = Card.objects.filter(parent__in=composites).values_list("pk", "parent")
    holding: set[int] = set()
    for parent in {parent for pk, parent in children if pk not in going}:
        while parent in going and parent not in holding:
            holding.add(parent)
            parent = going[parent].parent_id
    return holding
