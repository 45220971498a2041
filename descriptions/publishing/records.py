"""When each card's public face last changed, and which cards have left the public's sight.

The records follow history, so they need no help from whatever writes: a move, an undo and an
import are all just changes. A record bears the moment at which it was brought up to date, which
is later than any answer that lacked the change, so a harvester that asks "since" misses nothing.
"""

import hashlib
import json
import math
import time
from collections.abc import Iterable, Iterator, Sequence

from django.db import connection
from django.db.models import Count, Exists, F, Max, Min, OuterRef, Q, QuerySet
from django.utils import timezone, translation

from classification.models import Entry, Subdivision
from descriptions.description import Description
from descriptions.models import Card, SubdivisionLink, TermLink
from descriptions.publishing.models import Bookmark, Doubt, Record
from descriptions.publishing.rules import PUBLIC_ELEMENTS, as_public, public_cards
from descriptions.storage.images import CARD
from descriptions.surroundings import describe
from history.database import BATCH, batches, delete_rows, insert_rows, write_lock
from history.models import Change, ChangeSet
from tables.models import Term

CHANGES_AT_ONCE = 5_000
_COLUMNS = ("card_id", "uuid", "fonds_id", "fonds_code", "face", "stamped_at", "deleted", "edition")


def catch_up(seconds: float = math.inf) -> bool:
    """Bring the records up to date in short transactions. False if `seconds` were not enough."""
    deadline = time.monotonic() + seconds
    while _behind():
        if time.monotonic() > deadline:
            return False
        with write_lock():
            if not _read_history():
                _settle(list(Doubt.objects.order_by("pk").values_list("pk", flat=True)[:BATCH]))
    return True


def edition_of(fonds_id: int) -> str:
    """A text that changes whenever the public face of the fonds does. Catch up first."""
    records = Record.objects.filter(fonds_id=fonds_id)
    marks = records.aggregate(Count("pk"), Max("edition"))
    charts = Bookmark.objects.values_list("chart_change_id", flat=True).first()
    return " ".join(map(str, (*marks.values(), charts)))


def _behind() -> bool:
    bookmark = Bookmark.objects.first() or Bookmark()
    unread = Change.objects.filter(pk__gt=bookmark.change_id)
    return unread.exists() or Doubt.objects.exists() or bool(_finished_since(bookmark))


def _finished_since(bookmark: Bookmark) -> set[int]:
    running = ChangeSet.objects.filter(pk__in=bookmark.unfinished, status=ChangeSet.Status.RUNNING)
    return set(bookmark.unfinished) - set(running.values_list("pk", flat=True))


def _rewind(bookmark: Bookmark) -> None:
    """A change set records a card once, however often it writes it: so it is read again whole."""
    if finished := _finished_since(bookmark):
        first = Change.objects.filter(changeset__in=finished).aggregate(first=Min("pk"))["first"]
        bookmark.change_id = min(bookmark.change_id, first - 1) if first else bookmark.change_id
        bookmark.unfinished = sorted(set(bookmark.unfinished) - finished)
        bookmark.save()


def _read_history() -> bool:
    """Turn the next changes into doubts. False when there are none."""
    bookmark, _new = Bookmark.objects.get_or_create(pk=1)
    _rewind(bookmark)
    unread = Change.objects.filter(pk__gt=bookmark.change_id).order_by("pk")
    if not (last := unread.values_list("pk", flat=True).last()):
        return False
    if Record.objects.exists() or Card.objects.filter(published=True, parent=None).exists():
        last = max(unread.values_list("pk", flat=True)[:CHANGES_AT_ONCE])
        changes = unread.filter(pk__lte=last)
        _doubt(_around_cards(changes.filter(kind=CARD)))
        for change in changes.exclude(kind=CARD).filter(before__isnull=False):
            bookmark.chart_change_id = max(bookmark.chart_change_id, change.pk)
            _doubt(_showing(change).filter(published=True).values_list("pk", flat=True))
        running = ChangeSet.objects.filter(status=ChangeSet.Status.RUNNING)
        bookmark.unfinished = sorted({*bookmark.unfinished, *running.values_list("pk", flat=True)})
    bookmark.change_id = last
    bookmark.save()
    return True


def _around_cards(changes: QuerySet[Change]) -> Iterator[int]:
    """The changed cards that matter, the units that list them (2.3.10) and all that they hold."""
    recorded = Exists(Record.objects.filter(pk=OuterRef("object_id")))
    published = Exists(Card.objects.filter(pk=OuterRef("object_id"), published=True))
    rows = changes.filter(recorded | published).values_list("object_id", "before__parent_id")
    for batch in batches(rows):
        yield from (pk for pair in batch for pk in pair if pk)
        pks = [pk for pk, _former_parent in batch]
        yield from filter(None, Card.objects.filter(pk__in=pks).values_list("parent", flat=True))
        yield from _inside(pks)


def _inside(pks: Sequence[int]) -> Iterator[int]:
    for batch in batches(pks):
        held = list(Card.objects.filter(parent__in=batch).values_list("pk", flat=True))
        yield from held
        yield from _inside(held)


def _showing(change: Change) -> QuerySet[Card]:
    """The cards whose public face a change to an entry, a term or a subdivision may alter."""
    before, after, pk = change.earlier, change.after or {}, change.object_id
    changed = {column for column, value in after.items() if before.get(column) != value}
    if change.kind == Entry.kind() and changed - {"position", "group_id"}:
        entry = Entry.objects.filter(pk=pk).first()
        return Card.objects.below(entry) if entry else Card.objects.none()
    if changed & {"name", "code"} and change.kind == Term.kind():
        trees = TermLink.objects.filter(term=pk).values("card__tree_id")
        return Card.objects.filter(Q(tree_id__in=trees) | Q(centre=pk))
    if changed & {"name", "code"} and change.kind == Subdivision.kind():
        linked = SubdivisionLink.objects.filter(subdivision=pk).values("card__tree_id")
        return Card.objects.filter(tree_id__in=linked)
    return Card.objects.none()


def _doubt(pks: Iterable[int]) -> None:
    for batch in batches(sorted(set(pks))):
        known = set(Doubt.objects.filter(pk__in=batch).values_list("pk", flat=True))
        insert_rows(Doubt, ("card_id",), [(pk,) for pk in batch if pk not in known])


def _settle(pks: list[int]) -> None:
    now = timezone.now().replace(microsecond=0)
    faces = dict(Record.objects.filter(pk__in=pks, deleted=False).values_list("pk", "face"))
    with translation.override(None):
        shown = as_public(describe(public_cards().filter(pk__in=pks)), relations=True)
    Bookmark.objects.update(edition=F("edition") + 1)
    edition = Bookmark.objects.get().edition
    stamp = (connection.ops.adapt_datetimefield_value(now), False, edition)
    rows = []
    for one in shown:
        card, fonds, face = one.card, one.entry.fonds or one.entry, _face(one)
        if faces.pop(card.pk, None) != face:
            rows.append((card.pk, card.uuid.hex, fonds.pk, fonds.code, face, *stamp))
    delete_rows(Record, "card_id", [row[0] for row in rows])
    insert_rows(Record, _COLUMNS, rows)
    Record.objects.filter(pk__in=faces).update(deleted=True, stamped_at=now, edition=edition)
    delete_rows(Doubt, "card_id", pks)


def _face(one: Description) -> str:
    held = one.derived | one.card.values | {e: i.values for e, i in one.inherited.items()}
    above = [(unit.card.uuid.hex, unit.title) for unit in one.ancestors]
    seen = [
        [one.card.format, one.card.position, one.reference_code, one.centre.name, above],
        [(element.code, held[element]) for element in PUBLIC_ELEMENTS if element in held],
    ]
    return hashlib.blake2b(json.dumps(seen).encode(), digest_size=16).hexdigest()
