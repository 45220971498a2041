"""Asking the service what has become of a package, by hand or as the worker's chore."""

from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.models import User
from exchange.archiva import standing
from exchange.archiva.configuration import current_endpoint, read_service
from exchange.archiva.permissions import check_handles
from exchange.archiva.service.client import Client
from exchange.archiva.service.failures import Reason, Unanswered
from exchange.archiva.service.replies import Answer
from exchange.archiva.standing import State
from exchange.transfers.models import Transfer


def ask_state(transfer: Transfer, *, by: User) -> list[Answer]:
    """It also finds a package that was downloaded and sent by other means."""
    check_handles(transfer, by)
    client = Client(read_service())
    with standing.held(transfer) as held:
        if not held:
            raise busy()
        return ask(transfer, client)


def ask(transfer: Transfer, client: Client) -> list[Answer]:
    """Call it while the transfer is held. Raises Unanswered."""
    endpoint = client.service.endpoint
    try:
        if transfer.endpoint not in ("", endpoint):
            raise Unanswered(Reason.MOVED)
        answers = client.state(transfer.destination, transfer.digest)
    except Unanswered as failure:
        if transfer.state != State.ACCEPTED:
            standing.after_silence(transfer, failure, State(transfer.state))
        raise
    if transfer.state == State.ACCEPTED:  # that is final, whatever the service remembers
        return answers
    if not standing.says_it_is_not_there(answers) and not standing.says_nothing_of_it(answers):
        transfer.endpoint = endpoint
    standing.after_asking(transfer, answers)
    return answers


def ask_one_that_is_due() -> bool:
    """The worker's chore. It says whether to call again at once."""
    if not current_endpoint():
        return False
    due = Transfer.objects.filter(ask_at__lte=timezone.now()).order_by("ask_at")
    for transfer in due[:20]:
        with standing.held(transfer) as held:
            if held and transfer.ask_at:
                return _ask_for_all(transfer)
    return False


def _ask_for_all(transfer: Transfer) -> bool:
    """While the service is down or refuses us, one question stands for all that are due."""
    try:
        if not standing.says_nothing_of_it(ask(transfer, Client(read_service()))):
            return True
    except Unanswered as failure:
        if failure.reason == Reason.MOVED:
            return True
    waiting = Transfer.objects.filter(ask_at__lte=timezone.now())
    waiting.update(ask_at=timezone.now() + 6 * standing.SOONEST)
    return False


def busy() -> ValidationError:
    return ValidationError(_("AIDA is talking to @rchivA about it just now. Wait for the answer."))
