"""Doing what a preview showed, as one change set in short transactions."""

from collections import Counter
from collections.abc import Sequence
from datetime import timedelta
from typing import NamedTuple

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.models import User
from descriptions.actions.permissions import check_writer
from descriptions.actions.recovery import long_change_set
from descriptions.actions.undo_cards import still_holding
from descriptions.bulk.models import Outcome, Plan, PlannedCard
from descriptions.bulk.operation import Bench, Operation
from descriptions.bulk.planning import Progress
from descriptions.bulk.verdicts import judge
from descriptions.cards import CardData
from descriptions.storage.rows import read_by_pk
from descriptions.storage.writer import remove_cards, write_cards
from history.database import update_rows, write_lock
from history.models import ChangeSet

GOOD_FOR = timedelta(days=3)  # well before its lines are cleared away
TURN = 500  # cards in a transaction
Left = dict[int, tuple[Outcome, str]]  # by card: those that did not change after all


class Line(NamedTuple):
    pk: int
    card_id: int
    serial: int
    version: int
    digest: int


def apply_plan(plan: Plan, *, by: User, progress: Progress | None = None) -> Plan:
    """Once only. If it fails, or `progress` raises, every card is put back."""
    operation = _begin(plan, by)
    lines = plan.lines.filter(outcome=Outcome.CHANGES).order_by("serial").values_list(*Line._fields)
    counts, done, last = Counter[str](plan.counts), 0, -1
    with long_change_set(operation.action, by, plan.label) as changeset:
        with write_lock():
            operation.prepare(changeset, by)
        while batch := [Line(*row) for row in lines.filter(serial__gt=last)[:TURN]]:
            with write_lock():
                left = _apply(batch, operation, by, changeset)
                noted = [(*left[line.card_id], line.pk) for line in batch if line.card_id in left]
                update_rows(PlannedCard, ("outcome", "reason"), noted)
            counts.update(outcome.value for outcome, _reason in left.values())
            counts[Outcome.CHANGES.value] -= len(left)
            done, last = done + len(batch), batch[-1].serial
            if progress:
                progress(done, plan.changing)
        # Before the change set closes: a crash in between must not hide a change that stands.
        plan.counts, plan.status, plan.changeset = dict(+counts), Plan.Status.APPLIED, changeset
        with write_lock():
            plan.save(update_fields=["counts", "status", "changeset"])
    plan.changeset = changeset if changeset.pk else None
    return plan


def _begin(plan: Plan, by: User) -> Operation:
    check_writer(by)
    if plan.owner_id != by.pk:
        raise PermissionDenied(_("Only the user who asked for a preview may apply it."))
    operation = Operation.of_json(plan.operation)
    operation.check(by)
    with write_lock():
        ready = Plan.objects.filter(pk=plan.pk, status=Plan.Status.READY)
        if plan.made_at < timezone.now() - GOOD_FOR:
            raise ValidationError(_("This preview has expired. Ask for a new one."))
        if not ready.update(status=Plan.Status.APPLYING):
            raise ValidationError(_("This preview has been used already. Ask for a new one."))
    return operation


def _apply(lines: Sequence[Line], operation: Operation, by: User, changeset: ChangeSet) -> Left:
    found, left, turns = read_by_pk(line.card_id for line in lines), Left(), {}
    for line in lines:
        if line.card_id not in found:
            left[line.card_id] = Outcome.STALE, _("It was deleted after the preview.")
        elif found[line.card_id].version != line.version:
            left[line.card_id] = Outcome.STALE, _("It was edited after the preview.")
        else:
            turns[line.card_id] = line.serial
    digests, cards = {line.card_id: line.digest for line in lines}, []
    for verdict in judge([found[pk] for pk in turns], turns, operation, Bench(by)):
        pk = verdict.before.pk
        if verdict.after and verdict.digest == digests[pk]:
            cards.append(verdict.after)
        elif verdict.outcome in (Outcome.REFUSED, Outcome.FOREIGN):
            left[pk] = verdict.outcome, verdict.reason or ""
        else:
            left[pk] = Outcome.STALE, _("Its place or one of its terms changed after the preview.")
    return left | (_remove if operation.removes else _write)(cards, changeset)


def _remove(cards: list[CardData], changeset: ChangeSet) -> Left:
    holding = still_holding(cards)
    remove_cards([card for card in cards if card.pk not in holding], changeset)
    reason = _("It holds cards that were added or edited after the preview.")
    return dict.fromkeys(holding, (Outcome.STALE, reason))


def _write(cards: list[CardData], changeset: ChangeSet) -> Left:
    """Together or, if the writer refuses one, in halves until that one is found."""
    try:
        with transaction.atomic():
            write_cards([card.copy() for card in cards], changeset)
    except ValidationError as refusal:
        if half := len(cards) // 2:
            return _write(cards[:half], changeset) | _write(cards[half:], changeset)
        return {cards[0].pk: (Outcome.REFUSED, " ".join(refusal.messages))}
    return {}
