"""The second step of signing in, and the pages on which it is turned on and off."""

import secrets
import textwrap
from base64 import b32encode
from collections.abc import Callable
from typing import TypeVar

import segno
from django import forms
from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext
from django.views.decorators.cache import never_cache

from accounts.access import SignedInRequest, allow, allow_anyone
from accounts.admission import finish_admitting, waiting_user
from accounts.models import Role, User
from accounts.second_factor import devices, policy

T = TypeVar("T")
_OFFERED_KEY = "offered_second_factor"


class CodeForm(forms.Form):
    code = forms.CharField(
        label=gettext_lazy("Code from the app"),
        max_length=40,
        widget=forms.TextInput(
            {"autocomplete": "one-time-code", "autocapitalize": "none", "spellcheck": "false"}
        ),
    )

    def __init__(self, request: HttpRequest, *, enrolling: bool = False) -> None:
        super().__init__(request.POST if request.method == "POST" else None)
        field = self.fields["code"]
        if enrolling:
            field.widget.attrs |= {"inputmode": "numeric", "autofocus": self.is_bound}
        else:
            field.widget.attrs["autofocus"] = True
            field.help_text = _("If you do not have the phone, type one of your recovery codes.")

    def spend(self, use: Callable[[str], T]) -> T | None:
        """What `use` makes of the code; or None, with the reason in the form."""
        try:
            return use(self.cleaned_data["code"]) if self.is_valid() else None
        except ValidationError as refusal:
            self.add_error("code", refusal)
            return None


@allow_anyone
@never_cache
def ask_for_code(request: HttpRequest) -> HttpResponse:
    if (user := waiting_user(request)) is None:
        return _start_again(request)
    form = CodeForm(request)
    factor = form.spend(lambda code: devices.check_code(user, code))
    if factor is None:
        return render(request, "accounts/code.html", {"form": form, "waiting": user})
    if factor == devices.Factor.RECOVERY_CODE:
        left = user.recovery_codes.count()
        said = ngettext(
            "You have %(count)d recovery code left. Make new ones under “Sign-in and security”.",
            "You have %(count)d recovery codes left. Make new ones under “Sign-in and security”.",
            left,
        )
        messages.warning(request, said % {"count": left})
    return redirect(finish_admitting(request, user, factor))


@allow_anyone
@never_cache
def enrol_as_required(request: HttpRequest) -> HttpResponse:
    if (user := waiting_user(request)) is None:
        return _start_again(request)
    if devices.has_second_factor(user):
        return redirect("accounts:code")
    return _enrol(request, user, lambda: finish_admitting(request, user, devices.Factor.APP))


@allow(Role.READER)
@never_cache
def turn_on(request: SignedInRequest) -> HttpResponse:
    if devices.has_second_factor(request.user):
        return redirect("accounts:security")
    return _enrol(request, request.user, lambda: _stay_signed_in(request))


@allow(Role.READER)
@never_cache
def renew_codes(request: SignedInRequest) -> HttpResponse:
    if not devices.has_second_factor(request.user):
        return redirect("accounts:security")
    form = CodeForm(request)
    if not form.spend(lambda code: devices.check_code(request.user, code)):
        return render(request, "accounts/renew_codes.html", {"form": form})
    codes = devices.renew_recovery_codes(request.user)
    return _show_codes(request, request.user, codes, reverse("accounts:security"))


@allow(Role.READER)
@never_cache
def turn_off(request: SignedInRequest) -> HttpResponse:
    """Also how a phone is changed: where two steps are required, the next sign-in sets them up."""
    user = request.user
    if not devices.has_second_factor(user):
        return redirect("accounts:security")
    form, required = CodeForm(request), policy.is_required_of(user)
    if not form.spend(lambda code: devices.check_code(user, code)):
        return render(request, "accounts/turn_off.html", {"form": form, "required": required})
    devices.remove_second_factor(user, by=user)
    if required:
        messages.info(request, _("Sign in again to set up the new phone."))
        return redirect("accounts:sign-in")
    messages.success(request, _("Two-step sign-in is off."))
    return redirect(_stay_signed_in(request))


def _enrol(request: HttpRequest, user: User, afterwards: Callable[[], str]) -> HttpResponse:
    key = request.session.setdefault(_OFFERED_KEY, secrets.token_hex(20))
    form = CodeForm(request, enrolling=True)
    if codes := form.spend(lambda code: devices.enrol(user, key, code)):
        del request.session[_OFFERED_KEY]
        return _show_codes(request, user, codes, afterwards())
    device = devices.offered_device(user, key)
    context = {
        "form": form,
        "picture": segno.make_qr(device.config_url).svg_data_uri(light="#fff", omitsize=True),
        "key": " ".join(textwrap.wrap(b32encode(device.bin_key).decode(), 4)),
    }
    return render(request, "accounts/enrol.html", context)


def _show_codes(request: HttpRequest, owner: User, codes: list[str], onward: str) -> HttpResponse:
    context = {"owner": owner, "codes": codes, "onward": onward}
    return render(request, "accounts/recovery_codes.html", context)


def _stay_signed_in(request: SignedInRequest) -> str:
    update_session_auth_hash(request, request.user)
    return reverse("accounts:security")


def _start_again(request: HttpRequest) -> HttpResponse:
    if request.user.is_authenticated:
        return redirect("/")
    messages.info(request, _("That took too long. Sign in again."))
    return redirect("accounts:sign-in")
