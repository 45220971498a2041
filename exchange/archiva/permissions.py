"""Every archivist sees the transfers. Only those of the file's centre deal with the service."""

from collections.abc import Sequence

from django.core.exceptions import PermissionDenied, ValidationError
from django.utils.translation import gettext as _

from accounts.models import User
from descriptions.models import Card
from exchange.transfers.models import Transfer


def handled_by(user: User, transfers: Sequence[Transfer]) -> set[int]:
    """The keys of those that she may send, ask about and fetch.

    Those of a card that was deleted are left to administrators.
    """
    theirs = [transfer for transfer in transfers if transfer.destination]
    if user.is_administrator or not theirs:
        return {transfer.pk for transfer in theirs}
    cards = Card.objects.filter(uuid__in={transfer.card_uuid for transfer in theirs})
    own = {
        uuid for uuid, centre in cards.values_list("uuid", "centre") if user.can_write_in(centre)
    }
    return {transfer.pk for transfer in theirs if transfer.card_uuid in own}


def check_handles(transfer: Transfer, user: User) -> None:
    if not transfer.destination:
        raise ValidationError(_("This package is not for @rchivA. Hand it over yourself."))
    if not handled_by(user, [transfer]):
        raise PermissionDenied(_("Only an archivist of the file's centre can do this."))
