"""Keeping faults and tallies up to date by following the history, after the fact.

Writing a card therefore costs nothing more. A page catches up with a few changes itself, and the
worker takes a long backlog a batch at a time, between jobs. Any number of them may try at once.
"""

from itertools import islice, takewhile
from typing import NamedTuple

from descriptions.quality import ledger, near_terms
from descriptions.quality.following import cards_reached, tables_reached
from descriptions.quality.models import Survey
from history.database import BATCH, batches, write_lock
from history.models import Change, ChangeSet
from tables.models import Term

BATCHES_A_TURN = 10  # a job never waits for longer than these take
MOST_WHILE_WAITING = 3 * BATCH  # cards or terms that a page takes on for the sake of its reader


class Backlog(NamedTuple):
    changes: int  # roughly, since keys may have gaps
    tables: list[str]


def catch_up(most: int = BATCH) -> Backlog:
    """Survey what has changed, if that is no more than `most`. Returns what is left."""
    survey = _current()
    left = _changes_after(survey)
    while 0 < left <= most and _follow(survey, most):
        survey = _current()
        most, left = most - BATCH, _changes_after(survey)
    return Backlog(left, survey.tables)


def catch_up_with_terms() -> Backlog:
    """For the pages of findings, which may take a little longer."""
    backlog = catch_up(MOST_WHILE_WAITING)
    if backlog.changes:
        _follow(_current(), MOST_WHILE_WAITING)  # so that it ends even where no worker runs
        return backlog
    small = (
        t for t in backlog.tables if Term.objects.filter(table=t).count() <= MOST_WHILE_WAITING
    )
    compared = [table for table in small if _compare(_current(), table)]
    return Backlog(0, [table for table in backlog.tables if table not in compared])


def advance() -> bool:
    """One batch of changes or, once there are none, one table. False if there is nothing to do."""
    survey = _current()
    return _follow(survey) or any(_compare(survey, table) for table in survey.tables)


def _current() -> Survey:
    return Survey.objects.first() or Survey(pk=1)


def _changes_after(survey: Survey) -> int:
    later = Change.objects.filter(pk__gt=survey.through).order_by("pk").values_list("pk", flat=True)
    first = later.first()
    return (later.last() or first) - first + 1 if first else 0


def _follow(survey: Survey, most: int | None = None) -> bool:
    """One turn. False if it must wait, or if the changes reach more than `most` cards."""
    changes = _next_changes(survey)
    if not changes or (most and survey.card):
        return False
    reached = list(islice(cards_reached(changes), most and most + 1))
    if most and len(reached) > most:
        return False
    due = sorted(pk for pk in set(reached) if pk > survey.card)
    tables = tables_reached(changes)
    for batch in islice(batches(due), BATCHES_A_TURN) if due else [[]]:
        observed = ledger.observe(batch)
        with write_lock():
            now = _current()
            if now.place != survey.place:
                break  # someone else got there first
            ledger.enter(observed)
            now.until, now.card = changes[-1][0], batch[-1] if batch[-1:] != due[-1:] else 0
            if not now.card:
                now.through, now.tables = now.until, sorted({*now.tables, *tables})
            now.save()
        survey = now
    return True


def _next_changes(survey: Survey) -> list[tuple[int, str, int]]:
    """A running change set may write a card again without a new change, so the survey waits."""
    later = Change.objects.filter(pk__gt=survey.through).order_by("pk")
    if survey.card:
        later = later.filter(pk__lte=survey.until)
    rows = list(later.values_list("pk", "kind", "object_id", "changeset")[:BATCH])
    if not rows:
        return []
    sets = ChangeSet.objects.filter(status=ChangeSet.Status.RUNNING)
    running = set(sets.values_list("pk", flat=True))
    return [row[:3] for row in takewhile(lambda row: row[3] not in running, rows)]


def _compare(survey: Survey, table: str) -> bool:
    pairs = near_terms.pairs_in(table)
    with write_lock():
        now = _current()
        if now.through == survey.through and table in now.tables:
            near_terms.enter(table, pairs)
            now.tables.remove(table)
            now.save()
    return True
