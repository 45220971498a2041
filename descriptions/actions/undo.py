"""Undoing a change set. What was edited since is named and left alone."""

from array import array
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass, field
from typing import Any

from django.core.exceptions import PermissionDenied, ValidationError
from django.db.models import Q
from django.utils.translation import gettext as _

from accounts.models import User
from descriptions.actions import undo_cards, undo_items
from descriptions.actions.permissions import check_writer
from descriptions.actions.reach import refresh_reached
from descriptions.actions.undo_cards import Left
from descriptions.storage.images import CARD
from history.database import BATCH, batches, write_lock
from history.models import Action, Change, ChangeSet
from history.recording import close_running, open_running

Progress = Callable[[int, int], None]  # done, total


@dataclass
class Undone:
    changeset: ChangeSet | None  # the undoing, which can be undone in turn
    count: int = 0
    left: list[Left] = field(default_factory=list)

    def as_json(self) -> dict[str, Any]:
        return {
            "changeset": self.changeset.pk if self.changeset else None,
            "undone": self.count,
            "left": [
                {"id": left.uuid and str(left.uuid), "label": left.label, "reason": left.reason}
                for left in self.left
            ],
        }


def may_undo(changeset: ChangeSet, by: User) -> bool:
    return by.is_administrator or (by.can_write and changeset.user_id == by.pk)


def _is_rollback(changeset: ChangeSet) -> bool:
    return bool(changeset.undoes and changeset.undoes.status == ChangeSet.Status.INTERRUPTED)


def undo(changeset_id: int, *, by: User, progress: Progress | None = None) -> Undone:
    check_writer(by)
    with ExitStack() as held:
        with write_lock():
            undoing = start_undoing(_undoable(changeset_id, by), by, held)
        undone = finish_undoing(undoing, by, progress)
    if not undone.count and not undone.left:
        raise ValidationError(_("This change set has already been undone."))
    return undone


def _undoable(changeset_id: int, by: User) -> ChangeSet:
    original = ChangeSet.objects.filter(pk=changeset_id).first()
    if original is None:
        raise ValidationError(
            _("There is no change set %(number)d. Check the number in the import's report.")
            % {"number": changeset_id}
        )
    if not may_undo(original, by):
        raise PermissionDenied(_("You may undo only your own changes."))
    if _is_rollback(original):
        raise ValidationError(
            _(
                "This took back a change that was interrupted, so undoing it would leave that"
                " change half done. Make the change again instead."
            )
        )
    running = ChangeSet.objects.filter(status=ChangeSet.Status.RUNNING)
    if running.filter(Q(pk=original.pk) | Q(undoes=original)).exists():
        raise ValidationError(_("This change set is still in progress. Wait until it ends."))
    return original


def start_undoing(original: ChangeSet, by: User, held: ExitStack) -> ChangeSet:
    return open_running(Action.UNDO, by, original.label, held, undoes=original)


def finish_undoing(undoing: ChangeSet, by: User, progress: Progress | None = None) -> Undone:
    """In short transactions. It passes over what is undone already, so it can be taken up again."""
    changes, rollback = Change.objects.filter(changeset=undoing.undoes_id), _is_rollback(undoing)
    by = User.command_line() if rollback else by  # its author may have lost a centre since
    done = set(undoing.changes.exclude(kind=CARD).values_list("kind", "object_id"))
    items = undo_items.net_changes(
        change
        for change in changes.exclude(kind=CARD)
        if (change.kind, change.object_id) not in done
    )
    refused = undo_items.put_back(items, undoing)
    left: list[Left] = []
    keys = changes.filter(kind=CARD).order_by("-pk").values_list("pk", flat=True)
    pks = array("q", keys.iterator(10 * BATCH))
    for number, batch in enumerate(batches(pks), 1):
        with write_lock():
            newest_first = Change.objects.filter(pk__in=batch).order_by("-pk")
            left += undo_cards.undo_batch(list(newest_first), undoing, by, rollback=rollback)
        if progress:
            progress(min(number * BATCH, len(pks)), len(pks))
    staying = undo_items.take_out(items, undoing)
    if refused:  # what was in their way may be gone now
        refused = undo_items.put_back(items, undoing)
        staying = undo_items.take_out(items, undoing)
    left = refused + left + staying
    refresh_reached(undoing)
    if undoing.undoes and rollback and refused:  # what must stay had not yet reached its cards
        refresh_reached(undoing.undoes)
    count = undoing.changes.count()
    close_running(undoing)
    return Undone(undoing if count else None, count, left)
