"""How a transfer moves from state to state on what the service says."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta

from django.utils import timezone

from exchange.archiva import codes
from exchange.archiva.service.failures import Unanswered
from exchange.archiva.service.replies import Answer
from exchange.transfers.models import Transfer, TransferEvent
from history.database import write_lock
from history.liveness import claim
from stores.areas import PACKAGES

State = Transfer.State
Kind = TransferEvent.Kind
SOONEST, LATEST = timedelta(seconds=10), timedelta(hours=1)
# The manual gives a state once a package has left the queue, so at first it may be unknown.
TIME_TO_APPEAR = timedelta(hours=1)
_LOCKS_FROM = 2**30  # above the numbers of change sets


@contextmanager
def held(transfer: Transfer) -> Iterator[bool]:
    """False if another process is sending it or asking. One that died has let go of it."""
    with claim(_LOCKS_FROM + transfer.pk) as is_held:
        if is_held:
            transfer.refresh_from_db()
            if transfer.state == State.SENDING:
                move(transfer, State.UNCONFIRMED)
        yield is_held


def move(transfer: Transfer, state: State) -> None:
    """Saves it. The longer it has waited, the less often the worker asks."""
    now = timezone.now()
    transfer.state, transfer.ask_at = state, None
    if state in (State.SENDING, State.UNCONFIRMED, State.QUEUED):
        waited = now - (transfer.sent_at or transfer.made_at)
        transfer.ask_at = now + min(max(waited / 4, SOONEST), LATEST)
    spare = transfer.kept_as if state == State.ACCEPTED else ""
    if spare:
        transfer.kept_as = ""
    transfer.save()
    if spare:
        PACKAGES.delete(spare)


def after_sending(transfer: Transfer, answers: list[Answer]) -> None:
    _settle(transfer, answers, _state_in(answers))


def after_asking(transfer: Transfer, answers: list[Answer]) -> None:
    transfer.asked_at, state = timezone.now(), State(transfer.state)
    if says_it_is_not_there(answers):
        if state == State.UNCONFIRMED:
            state = State.PACKAGED
        elif state == State.QUEUED and _is_overdue(transfer):
            state = State.REFUSED
    elif not says_nothing_of_it(answers):
        state = _state_in(answers)
    _settle(transfer, answers, state)


def after_silence(transfer: Transfer, failure: Unanswered, state: State) -> None:
    _settle(transfer, [Answer(failure.reason.value, failure.detail)], state, Kind.UNANSWERED)


def says_it_is_not_there(answers: list[Answer]) -> bool:
    return answers[0].code in codes.NOT_THERE


def says_nothing_of_it(answers: list[Answer]) -> bool:
    """The question itself was refused."""
    code, _text, is_state = answers[0]
    return code == codes.CREDENTIALS or (code in codes.OF_THE_CALL and not is_state)


def _is_overdue(transfer: Transfer) -> bool:
    return timezone.now() - (transfer.sent_at or transfer.made_at) > TIME_TO_APPEAR


def _state_in(answers: list[Answer]) -> State:
    states = {codes.ACCEPTED: State.ACCEPTED, codes.QUEUED: State.QUEUED}
    return states.get(answers[0].code, State.REFUSED)


def _settle(
    transfer: Transfer, answers: list[Answer], state: State, kind: Kind = Kind.ANSWERED
) -> None:
    """The same answer as the last time adds no event."""
    with write_lock():
        if transfer.code != answers[0].code:
            TransferEvent.objects.bulk_create(
                TransferEvent(transfer=transfer, kind=kind, code=one.code, text=one.text)
                for one in answers
            )
        transfer.code, transfer.state = answers[0].code, state
        transfer.save()
    move(transfer, state)
