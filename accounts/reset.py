"""A link for a new password, by e-mail. The answer never tells whether the account exists."""

import logging
import threading
from contextlib import closing

from django import forms
from django.conf import settings
from django.core.mail import EmailMessage, get_connection
from django.db.models import QuerySet, Sum
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.cache import never_cache

from accounts import links
from accounts.access import allow_anyone
from accounts.log.origin import origin
from accounts.log.recording import Happened, recent_attempts, record_attempt
from accounts.models import SecurityEvent, User

logger = logging.getLogger(__name__)

# In an hour. They are counted in the security log, which every web process shares.
MOST_FROM_AN_ADDRESS = 20
MOST_TO_AN_ACCOUNT = 3


class ResetForm(forms.Form):
    name = forms.CharField(
        label=gettext_lazy("Username or e-mail address"),
        max_length=254,
        widget=forms.TextInput(
            {"autofocus": True, "autocomplete": "username", "autocapitalize": "none"}
        ),
    )


@allow_anyone
@never_cache
def forgotten_password(request: HttpRequest) -> HttpResponse:
    form = ResetForm(request.POST if request.method == "POST" else None)
    if not settings.MAIL or not form.is_valid():
        context = {"form": form, "by_mail": bool(settings.MAIL)}
        return render(request, "accounts/forgotten.html", context)
    asked = recent_attempts(Happened.RESET_ASKED)
    if _times(asked.filter(address=origin().address)) >= MOST_FROM_AN_ADDRESS:
        form.add_error(None, _("Too many links have been asked for from here. Try in an hour."))
        context = {"form": form, "by_mail": True}
        return render(request, "accounts/forgotten.html", context, status=429)
    user = _find(form.cleaned_data["name"])
    sent = asked.filter(account=user.username if user else "", detail="")
    if user and _can_be_mailed(user) and _times(sent) < MOST_TO_AN_ACCOUNT:
        record_attempt(Happened.RESET_ASKED, account=user)
        # In the background, or the mail server's delay would tell that the account exists.
        threading.Thread(target=_send, args=[_message(user)], name="mail", daemon=True).start()
    else:
        record_attempt(Happened.RESET_ASKED, gettext_lazy("No message was sent"), account=user)
    return render(request, "accounts/link_sent.html")


def _find(name: str) -> User | None:
    named = User.objects.filter(username=User.normalize_username(name))
    return User.objects.with_email(name).first() or named.first()


def _can_be_mailed(user: User) -> bool:
    """Someone who comes only through the provider gets no password, which would outlast it."""
    return user.is_active and bool(user.email) and user.has_usable_password()


def _times(events: QuerySet[SecurityEvent]) -> int:
    return events.aggregate(all=Sum("times"))["all"] or 0


def _message(user: User) -> EmailMessage:
    body = _(
        "Someone has asked for a new password for the user %(user)s in AIDA. To choose one, open"
        " this link within a day:\n\n%(link)s\n\nIf it was not you, ignore this message: your"
        " password stays as it is."
    ) % {"user": user.username, "link": settings.SITE_URL + links.new_password_path(user)}
    subject = f"AIDA: {_('Choose a new password')}"
    return EmailMessage(subject, body, settings.MAIL["sender"], [user.email])


def _send(message: EmailMessage) -> None:
    try:
        # Django leaves the connection open if the server refuses TLS or the password.
        with closing(get_connection(**settings.MAIL["server"])) as server:
            server.send_messages([message])
    except (OSError, ValueError) as error:
        logger.error("A password link could not be mailed. Check AIDA_EMAIL_URL: %s", error)
