"""What a check finds, and what checks share."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from django.db import models
from django.utils.translation import gettext as _

from descriptions.actions.reach import cards_reached
from descriptions.description import Description
from descriptions.storage.images import CARD
from history.database import BATCH
from history.models import Change, ChangeSet
from jobs.progress import Progress


class Problem(NamedTuple):
    where: str
    message: str
    key: Any = None  # what its check needs to mend it; None if it cannot be derived

    @property
    def mendable(self) -> bool:
        return self.key is not None


class Check(NamedTuple):
    name: str  # scripts read it in the JSON report
    title: Any
    find: Callable[[Progress], Iterator[Problem]]  # only reads, and is given a snapshot
    mend: Callable[[Sequence[Any]], None] | None  # takes the lock itself, and reads again under it
    needs_snapshot: bool = True


def card_named(one: Description) -> str:
    return _("Card %(id)s (%(title)s)") % {"id": one.card.uuid, "title": one.label[:80]}


def row_named(model: type[models.Model], pk: object) -> str:
    return _("Table %(table)s, row %(row)s") % {"table": model._meta.db_table, "row": pk}


def keys_of(rows: "models.QuerySet[Any]") -> Iterator[list[int]]:
    """Primary keys in order, a batch at a time, with no query left open between batches."""
    keys = rows.order_by("pk").values_list("pk", flat=True)
    batch = list(keys[:BATCH])
    while batch:
        yield batch
        batch = list(keys.filter(pk__gt=batch[-1])[:BATCH])


def settling_cards() -> set[int]:
    """Those that a running change to a term or a chart has yet to reach. They are not damaged."""
    running = ChangeSet.objects.filter(status=ChangeSet.Status.RUNNING).values_list("pk", "undoes")
    edits = Change.objects.filter(
        changeset__in=[pk for pair in running for pk in pair if pk],
        before__isnull=False,
        after__isnull=False,
    )
    return {pk for change in edits.exclude(kind=CARD) for pk in cards_reached(change)}
