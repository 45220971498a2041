"""A user's authenticator app and recovery codes: setting them up, checking them, removing them."""

import hashlib
import math
import secrets

from django.core.exceptions import ValidationError
from django.db import models, transaction
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext
from django_otp.oath import TOTP
from django_otp.plugins.otp_totp.models import TOTPDevice

from accounts.log.recording import Happened, record, record_attempt
from accounts.models import RecoveryCode, User

RECOVERY_CODES = 10
_LETTERS = "abcdefghjkmnpqrstuvwxyz23456789"  # none that is read for another on paper


class Factor(models.TextChoices):
    APP = "app", gettext_lazy("Code from the app")
    RECOVERY_CODE = "recovery-code", gettext_lazy("Recovery code")


def has_second_factor(user: User) -> bool:
    return bool(TOTPDevice.objects.filter(user=user).exists())


def offered_device(user: User, key: str) -> TOTPDevice:
    """Not saved: a key becomes the user's only when `enrol` sees a code made with it."""
    return TOTPDevice(user=user, key=key, name="app")


def enrol(user: User, key: str, code: str) -> list[str]:
    """Returns the recovery codes, which cannot be read again. Ends the user's sessions."""
    device, code = offered_device(user, key), _bare(code)
    clock = TOTP(device.bin_key)
    if not (code.isdecimal() and clock.verify(int(code), device.tolerance)):
        raise ValidationError(
            _("That is not the app’s code. Type the newest one, and check the phone’s clock.")
        )
    device.last_t, device.drift = clock.t(), clock.drift  # so that this code is spent
    with transaction.atomic():
        user.end_sessions()  # first, as it locks the user's row
        if has_second_factor(user):
            raise ValidationError(_("Two-step sign-in is already on for this account."))
        device.save()
        record(Happened.SECOND_FACTOR_ADDED, by=user, account=user)
        return _replace_recovery_codes(user)


def check_code(user: User, code: str) -> Factor:
    """Spend a code of either kind. Each wrong one doubles the wait before the next is looked at."""
    with transaction.atomic():
        device = TOTPDevice.objects.select_for_update().filter(user=user).first()
        if device is None:
            raise ValidationError(_("Two-step sign-in is not on for this account."))
        _refuse_while_throttled(device)
        if user.recovery_codes.filter(digest=_digest(code)).delete()[0]:
            device.throttle_reset()
            return Factor.RECOVERY_CODE
        if device.verify_token(_bare(code)):
            return Factor.APP
    # Outside the transaction, which must keep the count of failures.
    record_attempt(Happened.CODE_REFUSED, account=user)
    raise ValidationError(_("The code is wrong or has been used. Type the app’s next one."))


def renew_recovery_codes(user: User) -> list[str]:
    with transaction.atomic():
        record(Happened.RECOVERY_CODES_MADE, by=user, account=user)
        return _replace_recovery_codes(user)


def remove_second_factor(user: User, *, by: User) -> None:
    """Ends the user's sessions: the phone that was lost may hold one."""
    with transaction.atomic():
        if TOTPDevice.objects.filter(user=user).delete()[0]:
            user.recovery_codes.all().delete()
            user.end_sessions()
            record(Happened.SECOND_FACTOR_REMOVED, by=by, account=user)


def _refuse_while_throttled(device: TOTPDevice) -> None:
    allowed, refusal = device.verify_is_allowed()
    if allowed:
        return
    count = max(1, math.ceil((refusal["locked_until"] - timezone.now()).total_seconds()))
    if count < 120:
        wait = ngettext("Wait %(count)d second.", "Wait %(count)d seconds.", count)
    else:
        count = math.ceil(count / 60)
        wait = ngettext("Wait %(count)d minute.", "Wait %(count)d minutes.", count)
    raise ValidationError(f"{_('The last code was wrong.')} {wait % {'count': count}}")


def _replace_recovery_codes(user: User) -> list[str]:
    codes = [
        "-".join("".join(secrets.choice(_LETTERS) for _ in range(4)) for _ in range(3))
        for _ in range(RECOVERY_CODES)
    ]
    user.recovery_codes.all().delete()
    RecoveryCode.objects.bulk_create(RecoveryCode(user=user, digest=_digest(one)) for one in codes)
    return codes


def _bare(code: str) -> str:
    return "".join(filter(str.isalnum, code.lower()))


def _digest(code: str) -> str:
    return hashlib.sha256(_bare(code).encode()).hexdigest()
