"""The one gate that every way in goes through.

Someone who owes a second factor is not signed in at all: the session only remembers who is
waiting. So no page, admin form or API view can forget to ask for it.
"""

import time
from typing import Final

from django.conf import settings
from django.contrib.auth import login
from django.db import models
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.crypto import constant_time_compare
from django.utils.translation import gettext_lazy as _

from accounts.log.recording import Happened, record
from accounts.models import User
from accounts.second_factor import devices, policy

BACKEND: Final = "django.contrib.auth.backends.ModelBackend"
SECONDS_TO_FINISH = 15 * 60
# The provider is not asked again during a session, so one that it vouched for is short.
SECONDS_OF_A_PROVIDERS_SESSION = 12 * 3600
_WAITING = "waiting_for_second_factor"


class Way(models.TextChoices):
    PASSWORD = "password", _("With a password")
    LINK = "link", _("With a link")
    PROVIDER = "provider", _("Through the provider")


def admit(request: HttpRequest, user: User, way: Way, destination: str = "") -> HttpResponse:
    """Sign in someone who has proved who they are, or send them on to the second step."""
    destination = destination or settings.LOGIN_REDIRECT_URL
    if devices.has_second_factor(user):
        step = "accounts:code"
    elif policy.is_required_of(user):
        step = "accounts:required"
    else:
        _sign_in(request, user, way)
        return redirect(destination)
    request.session.flush()
    request.session.set_expiry(SECONDS_TO_FINISH)
    request.session[_WAITING] = {
        "user": user.pk,
        "proof": user.get_session_auth_hash(),
        "until": time.time() + SECONDS_TO_FINISH,
        "way": way,
        "destination": destination,
    }
    return redirect(step)


def waiting_user(request: HttpRequest) -> User | None:
    """Who has passed the first step here, lately, and with a password that still stands."""
    waiting = request.session.get(_WAITING)
    if not waiting or waiting["until"] < time.time():
        return None
    user = User.objects.filter(pk=waiting["user"], is_active=True).first()
    stands = user and constant_time_compare(waiting["proof"], user.get_session_auth_hash())
    return user if stands else None


def finish_admitting(request: HttpRequest, user: User, factor: devices.Factor) -> str:
    """Sign in the waiting user, and return where they were going."""
    waiting = request.session.pop(_WAITING)
    _sign_in(request, user, Way(waiting["way"]), factor.label)
    return str(waiting["destination"])


def _sign_in(request: HttpRequest, user: User, way: Way, *details: object) -> None:
    request.session.pop(_WAITING, None)
    login(request, user, BACKEND)
    request.session.set_expiry(SECONDS_OF_A_PROVIDERS_SESSION if way == Way.PROVIDER else None)
    record(Happened.SIGNED_IN, way.label, *details, by=user, account=user)
