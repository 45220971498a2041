"""Adding many entries at once, for imports. Needs the write lock."""

from collections import defaultdict
from collections.abc import Collection, Sequence

from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.utils.translation import gettext as _

from classification.models import Entry
from classification.nested_sets import renumber
from classification.positions import after_siblings
from history.database import BATCH, reserve_ids
from history.models import ChangeSet
from history.recording import record


def insert_entries(
    entries: Sequence[Entry], listed: Collection[int], changeset: ChangeSet
) -> dict[int, int]:
    """Insert checked entries, parents first, that have and point at provisional keys.

    Those `listed` keep their order. Returns the real key of each provisional one.
    """
    real = dict(zip([e.pk for e in entries], reserve_ids(Entry, len(entries)), strict=True))
    families = defaultdict(list)
    for entry in entries:
        families[entry.parent_id].append(entry)
    for parent, family in families.items():
        stored = Entry.objects.filter(parent=parent).values_list("code", "position")
        keys = after_siblings(
            [] if parent in real else list(stored),
            [entry.code for entry in family],
            listed=any(entry.pk in listed for entry in family),
        )
        for entry, key in zip(family, keys, strict=True):
            entry.position = key
    for entry in entries:
        entry.pk = real[entry.pk]
        entry.parent_id = real.get(entry.parent_id, entry.parent_id)
        entry.fonds_id = real.get(entry.fonds_id, entry.fonds_id)
    parents = {entry.parent_id for entry in entries} - {None, *real.values()}
    try:
        if Entry.objects.filter(pk__in=parents).count() < len(parents):
            raise IntegrityError
        with transaction.atomic():
            Entry.objects.bulk_create(entries, BATCH)
    except IntegrityError as clash:
        raise ValidationError(_("The chart changed meanwhile. Import the file again.")) from clash
    renumber(Entry.objects.filter(fonds__in={entry.fonds_id for entry in entries}))
    record(changeset, Entry.kind(), [(entry.pk, None, entry.image()) for entry in entries])
    return real
