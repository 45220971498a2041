"""Opening a change set, and writing in it."""

import json
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from accounts.models import User
from history.database import insert_rows, write_lock
from history.liveness import claim
from history.models import Action, Change, ChangeSet, Image, Tracked


def open_change_set(action: Action, by: User, label: str, **more: Any) -> ChangeSet:
    return ChangeSet.objects.create(action=action, user_id=by.pk, label=label[:300], **more)


def relabel(changeset: ChangeSet, label: str) -> None:
    changeset.label = label[:300]
    changeset.save(update_fields=["label"])


def open_running(action: Action, by: User, label: str, held: ExitStack, **more: Any) -> ChangeSet:
    """Start a change set of several transactions. It counts as alive until `held` closes."""
    with write_lock():  # claimed before anyone else can see it
        changeset = open_change_set(action, by, label, status=ChangeSet.Status.RUNNING, **more)
        held.enter_context(claim(changeset.pk))
    return changeset


def close_running(changeset: ChangeSet) -> None:
    with write_lock():
        changeset.status = ChangeSet.Status.DONE
        changeset.save(update_fields=["status"])
        drop_if_empty(changeset)


def drop_if_empty(changeset: ChangeSet) -> None:
    """A change set that changed nothing leaves no trace, and ends with no primary key."""
    if not changeset.changes.exists():
        changeset.delete()


@contextmanager
def change_set(action: Action, by: User, label: str = "") -> Iterator[ChangeSet]:
    """One action in one transaction, under the write lock."""
    with write_lock():
        changeset = open_change_set(action, by, label)
        yield changeset
        drop_if_empty(changeset)


def record(
    changeset: ChangeSet, kind: str, changes: Iterable[tuple[int, Image | None, Image | int | None]]
) -> None:
    """Record (primary key, before, after) for objects of one kind."""
    pk = changeset.pk
    rows = [(pk, kind, key, _json(before), _json(after)) for key, before, after in changes]
    insert_rows(Change, ("changeset_id", "kind", "object_id", "before", "after"), rows)


def store(item: Tracked, changeset: ChangeSet) -> Image | None:
    """Validate, save and record a term, an entry or the like. Returns what it was before."""
    before = item.stored_image()
    item._state.adding = before is None
    item.full_clean(validate_constraints=False)
    if item.image() != before:
        item.save()
        item.derive()
        record(changeset, item.kind(), [(item.pk, before, item.image())])
    return before


def remove(item: Tracked, changeset: ChangeSet) -> None:
    """Delete and record an object that nothing uses."""
    before = item.stored_image()
    if before is None:
        return
    if uses := item.uses():
        raise ValidationError(
            _("“%(name)s” is in use (%(uses)s), so it cannot be deleted."),
            code="in-use",
            params={"name": item, "uses": ", ".join(f"{k}: {n}" for k, n in uses.items())},
        )
    record(changeset, item.kind(), [(item.pk, before, None)])
    item.delete()
    item.close_gaps([item])


def _json(value: Image | int | None) -> str | None:
    if value is None:
        return None
    return str(value) if isinstance(value, int) else json.dumps(value, ensure_ascii=False)
