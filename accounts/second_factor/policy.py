"""Who must have a second factor."""

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import F, QuerySet
from django.utils.translation import gettext as _

from accounts.log.recording import Happened, record
from accounts.models import Role, User
from accounts.second_factor.devices import has_second_factor
from accounts.second_factor.models import RequiredOf, SignInPolicy


def required_of() -> RequiredOf:
    policy = SignInPolicy.objects.first()
    return RequiredOf(policy.second_factor) if policy else RequiredOf.NOBODY


def is_required_of(user: User) -> bool:
    return _bound_by(required_of()).filter(pk=user.pk).exists()


def require_of(whom: RequiredOf, *, by: User) -> None:
    if whom == required_of():
        return
    if whom != RequiredOf.NOBODY and by.pk and not has_second_factor(by):
        raise ValidationError(_("Turn on two-step sign-in for your own account first."))
    with transaction.atomic():
        SignInPolicy.objects.update_or_create(pk=1, defaults={"second_factor": whom})
        record(Happened.POLICY_CHANGED, whom.label, by=by)
        enforce()


def enforce() -> None:
    """Sign out those who must have a second factor and have none. They set it up on coming back."""
    lacking = _bound_by(required_of()).filter(totpdevice=None)
    lacking.update(session_generation=F("session_generation") + 1)


def _bound_by(whom: RequiredOf) -> QuerySet[User]:
    if whom == RequiredOf.ADMINISTRATORS:
        return User.objects.filter(role=Role.ADMINISTRATOR)
    return User.objects.all() if whom == RequiredOf.EVERYBODY else User.objects.none()
