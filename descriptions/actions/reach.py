"""Carrying a change to a term, an entry or a subdivision to the cards that show it."""

from collections.abc import Iterator

from django.db.models import Q

from classification.models import Entry, Subdivision
from descriptions.models import Card, SubdivisionLink, TermLink
from descriptions.storage.trees import descendants
from descriptions.storage.writer import refresh_cards
from history.database import batches, write_lock
from history.models import Change, ChangeSet
from tables.models import Term


def refresh_reached(changeset: ChangeSet) -> None:
    """In short transactions, and harmless to repeat."""
    kinds = [model.kind() for model in (Term, Entry, Subdivision)]
    edits = changeset.changes.filter(kind__in=kinds, before__isnull=False, after__isnull=False)
    for batch in batches(sorted({pk for change in edits for pk in cards_reached(change)})):
        with write_lock():
            refresh_cards(batch)


def cards_reached(change: Change) -> Iterator[int]:
    before, after = change.earlier, change.after or {}
    changed = {column for column, value in after.items() if before[column] != value}
    renamed, pk = bool(changed & {"name", "code"}), change.object_id
    if change.kind == Entry.kind():
        cards = Card.objects.none()
        if renamed:
            cards = Card.objects.filter(Q(entry=pk) | Q(fonds=pk))
            groupings_below = Card.objects.filter(entry__parent=pk, parent=None, position="")
            yield from groupings_below.values_list("pk", flat=True)
        elif changed & {"level", "parent_id"}:
            cards = Card.objects.describing(pk)
        yield from cards.values_list("pk", flat=True)
        return
    statuses = {before.get("status"), after.get("status")}
    if renamed or ("status" in changed and Term.Status.PROPOSED in statuses):
        if change.kind == Term.kind():
            linked = set(TermLink.objects.filter(term=pk).values_list("card", flat=True))
        else:
            linked = set(
                SubdivisionLink.objects.filter(subdivision=pk).values_list("card", flat=True)
            )
        yield from linked
        yield from descendants(linked)
