"""The preview. It changes no card, and notes for each what it saw and what it would do."""

import json
import re
from array import array
from collections import Counter
from collections.abc import Callable, Sequence
from datetime import timedelta
from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import Exists, OuterRef, Q
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.models import User
from classification.models import Entry
from descriptions.actions.permissions import check_writer
from descriptions.bulk.models import Outcome, Plan, PlannedCard
from descriptions.bulk.operation import Bench, Operation
from descriptions.bulk.verdicts import Verdict, judge
from descriptions.method import elements as el
from descriptions.selection import CardSet, Selection
from descriptions.storage.rows import read_by_pk
from descriptions.timeline import differences
from history.database import BATCH, batches, delete_rows, insert_rows, update_rows, write_lock

Progress = Callable[[int, int], None]  # done, total
SAMPLES = 12
KEPT_FOR = timedelta(days=7)
_UNSTORABLE = re.compile(r"(?<!\\)(?:\\\\)*\\u0000|[\ud800-\udfff]")  # in JSON: NUL, half a pair
_VERDICT = ("outcome", "reason", "findings", "version", "digest")


def make_plan(
    selection: Selection, operation: Operation, *, by: User, progress: Progress | None = None
) -> Plan:
    return work_out(open_plan(selection, operation, by=by), by=by, progress=progress)


def open_plan(selection: Selection, operation: Operation, *, by: User, back: str = "") -> Plan:
    check_writer(by)
    operation.check(by)
    if _UNSTORABLE.search(json.dumps(operation.as_json(), ensure_ascii=False)):
        raise ValidationError(_("The text has a character that cannot be stored. Type it again."))
    with write_lock():
        return Plan.objects.create(
            owner_id=by.pk,
            label=operation.label,
            selection={} if selection == Selection() else selection.as_json(),
            operation=operation.as_json(),
            back=back,
        )


def work_out(plan: Plan, *, by: User, progress: Progress | None = None) -> Plan:
    """A batch of cards in memory at a time, and 16 bytes for each of the others."""
    operation = Operation.of_json(plan.operation)
    selected = operation.pks(selection_of(plan), by)
    lines, cards = _line_up(plan, operation, selected, progress)
    operation = operation.settled(cards, selected)
    counts = Counter[str]()
    for start in range(0, len(cards), BATCH):
        turns = {pk: turn for turn, pk in enumerate(cards[start : start + BATCH], start)}
        found = read_by_pk(turns)
        present = [found[pk] for pk in turns if pk in found]
        verdicts = judge(present, turns, operation, Bench(by, selected))
        rows = [(turns[one.before.pk], *_columns(one)) for one in verdicts]
        with write_lock():
            update_rows(PlannedCard, ("serial", *_VERDICT), [(*r, lines[r[0]]) for r in rows])
        counts.update(one.outcome.value for one in verdicts)
        plan.lowered += sum(one.lowers for one in verdicts)
        changing = [one for one in verdicts if one.outcome == Outcome.CHANGES]
        plan.samples += map(_sample, changing[: SAMPLES - len(plan.samples)])
        if progress:
            progress(start + len(turns), len(cards))
    plan.operation, plan.counts, plan.status = operation.as_json(), dict(counts), Plan.Status.READY
    with write_lock():
        plan.save(update_fields=["operation", "counts", "lowered", "samples", "status"])
    return plan


def selection_of(plan: Plan) -> Selection:
    """Empty for an operation that finds its own cards."""
    return Selection.of_json(plan.selection) if plan.selection else Selection()


def _columns(verdict: Verdict) -> tuple[Any, ...]:
    findings = [[one.element and one.element.code, one.message] for one in verdict.findings]
    return (
        verdict.outcome.value,
        verdict.reason,
        json.dumps(findings) if findings else None,
        verdict.before.version,
        verdict.digest,
    )


def forget_old_plans(most: int) -> None:
    """Up to `most` lines, so that it is never a long wait. An applied plan keeps its summary."""
    with_lines = Exists(PlannedCard.objects.filter(plan=OuterRef("pk")))
    old = Plan.objects.filter(made_at__lt=timezone.now() - KEPT_FOR)
    for plan in list(old.filter(Q(changeset=None) | with_lines).only("changeset")[:20]):
        lines = array("q", plan.lines.values_list("pk", flat=True)[:most].iterator(10 * BATCH))
        for batch in batches(lines, 10 * BATCH):
            with write_lock():
                delete_rows(PlannedCard, "id", batch)
        if (most := most - len(lines)) <= 0:
            return
        if plan.changeset_id is None:
            with write_lock():
                plan.delete()


def _line_up(
    plan: Plan, operation: Operation, selected: CardSet, progress: Progress | None
) -> tuple[Sequence[int], Sequence[int]]:
    """The keys of the lines and of their cards, in turn. The database does the sorting."""
    forget_old_plans(max(10 * BATCH, 2 * len(selected)))
    for batch in batches(selected, 10 * BATCH):
        with write_lock():
            insert_rows(PlannedCard, ("plan_id", "card_id"), [(plan.pk, pk) for pk in batch])
        if progress:
            progress(0, len(selected))
    lines, cards = array("q"), array("q")
    in_turn = plan.lines.order_by(*operation.order(), "card_id").values_list("pk", "card_id")
    for line, card in in_turn.iterator(10 * BATCH):
        lines.append(line)
        cards.append(card)
    return lines, cards


def _sample(verdict: Verdict) -> dict[str, Any]:
    card = verdict.before
    return {
        "id": str(card.uuid),
        "number": card.number,
        "title": card.first(el.title) if card.is_unit else Entry.objects.get(pk=card.entry_id).name,
        "differences": [
            {
                "element": one.element and one.element.code,
                "label": one.label,
                "before": list(one.before),
                "after": list(one.after),
            }
            for one in differences(card, verdict.after or card)
        ],
    }
