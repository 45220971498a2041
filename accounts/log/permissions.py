"""What the log says when a user is made, changed or removed."""

from typing import NamedTuple, Self

from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from accounts.log.recording import Happened, record
from accounts.models import Role, User


class Standing(NamedTuple):
    """Who a user is and what they may do, as stored."""

    username: str
    email: str
    role: object
    centres: str
    is_active: object

    @classmethod
    def of(cls, user: User) -> Self:
        stored = User.objects.get(pk=user.pk)
        centres = ", ".join(sorted(centre.short_code for centre in stored.centres.all()))
        active = _("yes") if stored.is_active else _("no")
        return cls(stored.username, stored.email, Role(stored.role).label, centres, active)


_NAMES = ("username", "email")
_PERMISSIONS = ("role", "centres", "is_active")


def record_new_user(user: User, *details: object, by: User) -> None:
    now = Standing.of(user)
    said = [format_lazy("{}: {}", _label(name), getattr(now, name) or "—") for name in _PERMISSIONS]
    record(Happened.USER_CREATED, *details, *said, by=by, account=user)


def record_changes(user: User, before: Standing, *, by: User) -> None:
    now = Standing.of(user)
    kinds = {Happened.USER_CHANGED: _NAMES, Happened.PERMISSIONS_CHANGED: _PERMISSIONS}
    for happened, names in kinds.items():
        changes = [
            format_lazy("{}: {} → {}", _label(name), old or "—", new or "—")
            for name in names
            if (old := getattr(before, name)) != (new := getattr(now, name))
        ]
        if changes:
            record(happened, *changes, by=by, account=user)


def _label(name: str) -> object:
    return getattr(User._meta.get_field(name), "verbose_name", name)
