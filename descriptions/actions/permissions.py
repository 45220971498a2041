from django.core.exceptions import PermissionDenied
from django.utils.translation import gettext as _

from accounts.models import User


def check_writes_in(by: User, *centre_ids: int) -> None:
    if not all(by.can_write_in(centre_id) for centre_id in centre_ids):
        raise PermissionDenied(
            _("You may change only the cards of your own centres. Ask an administrator for access.")
        )


def check_writer(by: User) -> None:
    if not by.can_write:
        raise PermissionDenied(_("You may only read. Ask an administrator for access."))


def check_administrator(by: User) -> None:
    if not by.is_administrator:
        raise PermissionDenied(_("Only an administrator may do this."))
