"""What the tests of the ways in have in common."""

import time

from django_otp.oath import TOTP
from django_otp.plugins.otp_totp.models import TOTPDevice

from accounts.models import SecurityEvent
from accounts.second_factor import devices
from tests.conftest import PASSWORD

NEW = "capsa-de-cartro-7"
NEW_TWICE = {"new_password1": NEW, "new_password2": NEW}
KEY = "3132333435363738393031323334353637383930"  # RFC 6238's


def sign_in(client, username, password=PASSWORD, **more):
    return client.post("/accounts/sign-in/", {"username": username, "password": password, **more})


def is_signed_in(client):
    return client.get("/api/v1/me/").status_code == 200


def code_for(key, steps_ahead=0):
    clock = TOTP(bytes.fromhex(key) if isinstance(key, str) else key)
    clock.time = time.time() + 30 * steps_ahead
    return f"{clock.token():06}"


def give_second_factor(user):
    """Returns the recovery codes. The app's present code is unspent."""
    codes = devices.enrol(user, KEY, code_for(KEY))
    TOTPDevice.objects.update(last_t=-1)
    return codes


def logged(*fields):
    events = SecurityEvent.objects.order_by("pk")
    return list(events.values_list(*fields or ["happened"], flat=len(fields) < 2))
