"""Adding and editing many entries at once, for imports and their undoing. Needs the write lock."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence

from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.utils.translation import gettext as _

from classification import rules
from classification.models import Entry
from classification.nested_sets import renumber
from classification.positions import after_siblings
from history.database import BATCH, reserve_ids, update_rows
from history.models import ChangeSet
from history.recording import record


def insert_entries(
    entries: Sequence[Entry], listed: Collection[int], changeset: ChangeSet
) -> dict[int, int]:
    """Insert checked entries that have and point at provisional keys.

    Those `listed` keep their order, and any with a position keeps it.
    Returns the real key of each provisional one.
    """
    real = dict(zip([e.pk for e in entries], reserve_ids(Entry, len(entries)), strict=True))
    families = defaultdict(list)
    for entry in entries:
        families[entry.parent_id].append(entry)
    for parent, family in families.items():
        if all(entry.position for entry in family):
            continue
        stored = Entry.objects.filter(parent=parent).values_list("code", "position")
        keys = after_siblings(
            [] if parent in real else list(stored),
            [entry.code for entry in family],
            listed=any(entry.pk in listed for entry in family),
        )
        for entry, key in zip(family, keys, strict=True):
            entry.position = entry.position or key
    for entry in entries:
        entry.pk = real[entry.pk]
        entry.parent_id = real.get(entry.parent_id or 0, entry.parent_id)
        entry.fonds_id = real.get(entry.fonds_id or 0, entry.fonds_id)
    parents = {entry.parent_id for entry in entries} - {None, *real.values()}
    try:
        if Entry.objects.filter(pk__in=parents).count() < len(parents):
            raise IntegrityError
        with transaction.atomic():
            Entry.objects.bulk_create(entries, BATCH)
    except IntegrityError as clash:
        raise _changed_meanwhile() from clash
    renumber(Entry.objects.filter(fonds__in={entry.fonds_id for entry in entries}))
    record(changeset, Entry.kind(), [(entry.pk, None, entry.image()) for entry in entries])
    return real


def edit_entries(edits: Mapping[int, Mapping[str, object]], changeset: ChangeSet) -> None:
    """Set columns other than the code, by primary key. Only the charts that result are checked."""
    entries = Entry.objects.in_bulk(list(edits))
    if len(entries) < len(edits):
        raise _changed_meanwhile()
    changes = []
    for pk, entry in entries.items():
        before = entry.image()
        for column, value in edits[pk].items():
            setattr(entry, column, value)
        changes.append((pk, before, entry.image()))
    charts = Entry.objects.filter(fonds__in={entry.fonds_id for entry in entries.values()})
    with transaction.atomic():
        update_rows(Entry, Entry.tracked, [(*after.values(), pk) for pk, _old, after in changes])
        rules.check_charts(charts)
        renumber(charts)
        record(changeset, Entry.kind(), changes)


def _changed_meanwhile() -> ValidationError:
    return ValidationError(_("The chart changed meanwhile. Import the file again."))
