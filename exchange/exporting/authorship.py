"""Who described each card and when, from its history, for a whole batch at once."""

from collections.abc import Collection
from typing import NamedTuple

from django.utils import timezone

from descriptions.storage.images import CARD
from history.models import Action, Change, ChangeSet

# Deleting and restoring a card, or merging a term that it uses, is not describing it.
_REVISING = {Action.EDIT, Action.MOVE, Action.REVERT, Action.IMPORT, Action.UNDO}


class Signature(NamedTuple):
    author: str
    day: str  # dd.mm.yyyy
    imported: bool


class Authorship(NamedTuple):
    creation: Signature
    revisions: dict[str, str]  # each author's last day, the latest last


def authorships(pks: Collection[int]) -> dict[int, Authorship]:
    changes = Change.objects.filter(kind=CARD, object_id__in=pks)
    pairs = sorted(changes.values_list("pk", "object_id", "changeset"))
    changesets = ChangeSet.objects.select_related("user", "undoes").in_bulk(
        {changeset for _change, _card, changeset in pairs}
    )
    signatures = {pk: _signature(changeset) for pk, changeset in changesets.items()}
    revising = {pk for pk, changeset in changesets.items() if _revises(changeset)}
    found: dict[int, Authorship] = {}
    for _change, card, changeset in pairs:
        signature = signatures[changeset]
        if card not in found:
            found[card] = Authorship(signature, {})
        elif changeset in revising:
            found[card].revisions.pop(signature.author, None)
            found[card].revisions[signature.author] = signature.day
    return found


def _signature(changeset: ChangeSet) -> Signature:
    day = f"{timezone.localtime(changeset.made_at):%d.%m.%Y}"
    return Signature(changeset.author, day, changeset.action == Action.IMPORT)


def _revises(changeset: ChangeSet) -> bool:
    cause = changeset.undoes or changeset
    return cause.action in _REVISING and cause.status != ChangeSet.Status.INTERRUPTED
