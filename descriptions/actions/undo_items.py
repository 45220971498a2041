"""Undoing the changes to terms, chart entries, groups of fonds and subdivisions."""

from collections.abc import Iterable, Sequence
from contextlib import suppress

from django.apps import apps
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from classification.bulk import edit_entries
from classification.models import Entry, FondsGroup, Subdivision
from descriptions.actions.trails import trails_of
from descriptions.actions.undo_cards import Left
from descriptions.models import Card
from history.database import batches, write_lock
from history.models import Change, ChangeSet, Tracked
from history.recording import record, store
from tables.models import Term

# In the order in which they can be taken out.
_OWN: tuple[type[Tracked], ...] = (Subdivision, Entry, FondsGroup, Term)
_OF_LATER_APPS = [
    model
    for model in apps.get_models()
    if issubclass(model, Tracked) and not model._meta.proxy and model not in _OWN
]
MODELS: dict[str, type[Tracked]] = {model.kind(): model for model in (*_OF_LATER_APPS, *_OWN)}


def net_changes(changes: Iterable[Change]) -> list[Change]:
    """One change for each object, from its first state to its last; the newest first."""
    net: dict[tuple[str, int], Change] = {}
    for change in sorted(changes, key=lambda change: change.pk):
        if earlier := net.pop((change.kind, change.object_id), None):
            change.before = earlier.before
        net[change.kind, change.object_id] = change
    return list(reversed(net.values()))


def put_back(changes: Sequence[Change], undoing: ChangeSet) -> list[Left]:
    """Restore what was edited or deleted, ahead of the cards that need it."""
    left = []
    _put_back_entries([change for change in changes if change.kind == Entry.kind()], undoing)
    for batch in batches((change for change in changes if change.before), 50):
        with write_lock():
            for change in batch:
                item = MODELS[change.kind](**{"pk": change.object_id, **change.earlier})
                if reason := _restore(item, change, undoing):
                    left.append(Left(str(item), reason))
    return left


def _put_back_entries(changes: Sequence[Change], undoing: ChangeSet) -> None:
    """Together where they can: one at a time, an entry and its parent could not change places."""
    edits = {
        change.object_id: (change.before, change.after)
        for change in changes
        if change.before
        and change.after
        and all(change.before[same] == change.after[same] for same in ("code", "group_id"))
    }
    if len(edits) > 1:
        with suppress(ValidationError), write_lock():
            entries = Entry.objects.in_bulk(list(edits))
            untouched = [pk for pk, entry in entries.items() if entry.image() == edits[pk][1]]
            edit_entries({pk: edits[pk][0] for pk in untouched}, undoing)


def _restore(item: Tracked, change: Change, undoing: ChangeSet) -> str | None:
    now = item.stored_image()
    if now == change.before:
        return None
    if now != change.after:
        return _("It has been edited since.")
    try:
        store(item, undoing)
    except ValidationError as refusal:
        return " ".join(refusal.messages)
    return None


def take_out(changes: Sequence[Change], undoing: ChangeSet) -> list[Left]:
    """Delete what was created, once the cards are gone, unless something else now uses it."""
    left = []
    for kind, model in MODELS.items():
        created = [change for change in changes if change.kind == kind and not change.before]
        for batch in batches(created):
            with write_lock():
                left += _delete_unused(model, batch, undoing)
    return left


def _delete_unused(model: type[Tracked], changes: list[Change], undoing: ChangeSet) -> list[Left]:
    items = model._base_manager.in_bulk([change.object_id for change in changes])
    after = {change.object_id: change.after for change in changes}
    edited = [item for pk, item in items.items() if item.image() != after[pk]]
    going = {pk: item for pk, item in items.items() if item.image() == after[pk]}
    for change in _on_cards_that_stay(changes):
        going.pop(change.object_id, None)
    deleted = []
    while free := sorted(going.keys() - model.used_among(going.keys()), reverse=True):
        record(undoing, model.kind(), [(pk, going[pk].image(), None) for pk in free])
        model._base_manager.filter(pk__in=free).delete()
        deleted += [going.pop(pk) for pk in free]
    model.close_gaps(deleted)
    return [Left(str(item), _("It has been edited since.")) for item in edited] + [
        Left(str(item), _("It is still in use.")) for item in going.values()
    ]


def _on_cards_that_stay(changes: list[Change]) -> list[Change]:
    """A card that the change set made, and that is left alone, keeps what came with it."""
    holders = {change: change.after.get("card_id") for change in changes if change.after}
    cards = Card.objects.filter(pk__in=set(holders.values()) - {None})
    trails = trails_of(list(cards.values_list("pk", flat=True)))
    return [
        change
        for change, pk in holders.items()
        if pk in trails and trails[pk].changeset_ids[0] == change.changeset_id
    ]
