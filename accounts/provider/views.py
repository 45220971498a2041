"""Going to the provider and coming back. Its client loads on first use: most archives have none."""

import logging
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.core.exceptions import PermissionDenied, ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.crypto import constant_time_compare, salted_hmac
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET

from accounts.access import allow_anyone
from accounts.admission import SECONDS_TO_FINISH, Way, admit
from accounts.log.recording import Happened, record_attempt
from accounts.models import User
from accounts.provider import identities

logger = logging.getLogger(__name__)

_LINKING = "linking_provider"


def linking_address(request: HttpRequest) -> str:
    """A link that only this session can follow. The CSP lets no form lead to another site."""
    return f"{reverse('accounts:provider')}?link={_proof(request)}"


@allow_anyone
@never_cache
@require_GET
def leave(request: HttpRequest) -> HttpResponse:
    if not settings.PROVIDER:
        raise Http404
    from accounts.provider import client

    if not request.user.is_authenticated:
        request.session.set_expiry(SECONDS_TO_FINISH)
    elif "link" not in request.GET:
        return redirect(settings.LOGIN_REDIRECT_URL)
    elif constant_time_compare(request.GET["link"], _proof(request)):
        request.session[_LINKING] = True
    else:
        raise PermissionDenied(_("Go back, reload the page and try again."))
    try:
        return client.send_to_provider(request)
    except client.ProviderError as error:
        return _failed(request, error, status=502)


@allow_anyone
@never_cache
@require_GET
def come_back(request: HttpRequest) -> HttpResponse:
    if not settings.PROVIDER:
        raise Http404
    from accounts.provider import client

    if not client.is_expected(request):
        return _refused(request, _("That took too long. Sign in again."), status=400)
    try:
        claims = client.vouched_claims(request)
    except client.ProviderError as error:
        record_attempt(Happened.SIGN_IN_FAILED, Way.PROVIDER.label, account=None)
        return _failed(request, error, status=403)
    if request.session.pop(_LINKING, False) and isinstance(request.user, User):
        return _link(request, request.user, claims)
    user = identities.user_for(claims)
    if user and user.is_active:
        return admit(request, user, Way.PROVIDER, request.session.get("oidc_login_next") or "")
    record_attempt(Happened.SIGN_IN_FAILED, Way.PROVIDER.label, account=user)
    if user and identities.waiting_users().contains(user):
        return render(request, "accounts/waiting.html", {"newcomer": user}, status=403)
    advice = _("You have no account here that can sign in. Ask an administrator for one.")
    return _refused(request, advice, status=403)


def _link(request: HttpRequest, user: User, claims: dict[str, Any]) -> HttpResponse:
    try:
        identities.link(user, claims)
    except ValidationError as refusal:
        messages.error(request, " ".join(refusal.messages))
    else:
        said = _("From now on you can sign in with %(provider)s.")
        messages.success(request, said % {"provider": settings.PROVIDER["name"]})
    return redirect("accounts:security")


def _proof(request: HttpRequest) -> str:
    return salted_hmac(_LINKING, request.session.session_key or "", algorithm="sha256").hexdigest()


def _failed(request: HttpRequest, error: Exception, status: int) -> HttpResponse:
    logger.warning("The OpenID Connect provider signed nobody in: %s", error)
    advice = _(
        "%(provider)s has not confirmed who you are. Try again, or use a password if you have one."
        " Whoever runs AIDA will find the cause in its log."
    )
    return _refused(request, advice % {"provider": settings.PROVIDER["name"]}, status)


def _refused(request: HttpRequest, advice: str, status: int) -> HttpResponse:
    return render(request, "accounts/not_signed_in.html", {"advice": advice}, status=status)
