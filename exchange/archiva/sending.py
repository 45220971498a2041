"""Sending a package, and never twice without asking whether the first arrived."""

import time
from collections.abc import Sequence

from django.core.exceptions import ValidationError
from django.db.models import Max
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.models import User
from exchange.archiva import codes, standing
from exchange.archiva.configuration import read_service
from exchange.archiva.contents import taken_by
from exchange.archiva.following import ask, busy
from exchange.archiva.permissions import check_handles
from exchange.archiva.service.client import Client, Refused
from exchange.archiva.service.failures import Unanswered
from exchange.archiva.standing import Kind, State
from exchange.limits import MEGABYTE
from exchange.transfers.models import Transfer, TransferEvent
from history.database import write_lock
from jobs.progress import Progress
from stores.areas import PACKAGES

PAUSES = (3, 15)  # in seconds, before each further try
_WITH_THE_SERVICE = (State.QUEUED, State.ACCEPTED)


def sendable(transfers: Sequence[Transfer]) -> set[int]:
    """The keys of those that wait to be sent: of each file, only its newest package."""
    waiting = [t for t in transfers if t.kept_as and t.state not in _WITH_THE_SERVICE]
    if not waiting:
        return set()
    same = Transfer.objects.filter(card_uuid__in={t.card_uuid for t in waiting})
    newest = same.exclude(destination="").values("card_uuid").annotate(last=Max("pk"))
    return {t.pk for t in waiting} & set(newest.values_list("last", flat=True))


def check_sendable(transfer: Transfer, by: User) -> None:
    check_handles(transfer, by)
    if taken_by(read_service().endpoint, transfer.card_uuid, transfer.identifier):
        raise ValidationError(codes.explained(codes.ALREADY_THERE))
    if not transfer.kept_as or not PACKAGES.exists(transfer.kept_as):
        raise ValidationError(_("AIDA has no copy of this package. Package the file again."))
    if not sendable([transfer]):
        raise ValidationError(_("There is a newer package of this file. Send that one."))


def send(transfer: Transfer, *, by: User, progress: Progress) -> None:
    """The transfer is left with the outcome. Raises ValidationError if there is none."""
    check_handles(transfer, by)
    client = Client(read_service())
    with standing.held(transfer) as held:
        if not held:
            raise busy()
        if transfer.state in _WITH_THE_SERVICE:
            return
        check_sendable(transfer, by)
        for pause in (*PAUSES, None):
            try:
                if not _has_arrived(transfer, client):
                    _send_once(transfer, client, by, progress)
                return
            except Unanswered as failure:
                if pause is None or not failure.may_pass:
                    raise
                progress(0, 0, _("Waiting to try again"))
                time.sleep(pause)


def _has_arrived(transfer: Transfer, client: Client) -> bool:
    """Raises unless the service says yes or no. A refusal that the user has seen is a no."""
    if transfer.endpoint != client.service.endpoint:
        return False
    was_refused = transfer.state == State.REFUSED
    answers = ask(transfer, client)
    if standing.says_nothing_of_it(answers):
        raise Refused(answers)
    if transfer.state == State.REFUSED:
        return not was_refused
    return transfer.state in _WITH_THE_SERVICE


def _send_once(transfer: Transfer, client: Client, by: User, progress: Progress) -> None:
    def sent(size: int) -> None:
        progress(size // MEGABYTE, transfer.size // MEGABYTE, _("Sending (MB)"))

    state, earlier = State(transfer.state), (transfer.endpoint, transfer.sent_at)
    with PACKAGES.open(transfer.kept_as) as package:
        # Saved first, so that whoever finds it after a crash asks before sending again.
        with write_lock():
            user = by if by.pk else None
            TransferEvent.objects.create(transfer=transfer, kind=Kind.SENDING, user=user)
            transfer.endpoint, transfer.sent_at = client.service.endpoint, timezone.now()
            transfer.code = ""
            standing.move(transfer, State.SENDING)
        try:
            which = (transfer.destination, transfer.digest)
            answers = client.send(*which, package, transfer.size, sent)
        except Unanswered as failure:
            if failure.may_have_arrived:
                state = State.UNCONFIRMED
            else:
                transfer.endpoint, transfer.sent_at = earlier
            standing.after_silence(transfer, failure, state)
            raise
        except Exception:  # such as the job being cancelled
            standing.move(transfer, State.UNCONFIRMED)
            raise
    standing.after_sending(transfer, answers)
