"""The security log, which can only be read, and who must sign in with two steps."""

from datetime import date, datetime, time
from importlib import import_module
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.contrib.auth.models import Group
from django.core.exceptions import ValidationError
from django.core.paginator import Paginator
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_otp.plugins.otp_totp.models import TOTPDevice

from accounts.log.models import Happened
from accounts.models import SecurityEvent
from accounts.second_factor import policy
from accounts.second_factor.models import RequiredOf
from administration.editing import ActionAdmin, acting, tell

# Pages that libraries add by themselves: groups mean nothing here, and a device's shows its key.
import_module("django.contrib.auth.admin")
import_module("django_otp.plugins.otp_totp.admin")
admin.site.unregister([Group, TOTPDevice])

H = Happened
REFUSALS = (H.SIGN_IN_FAILED, H.LOCKED_OUT, H.CODE_REFUSED)
GROUPS: dict[str, tuple[object, tuple[Happened, ...]]] = {
    "sign-ins": (_("Sign-ins"), (H.SIGNED_IN, H.SIGNED_OUT, *REFUSALS)),
    "refusals": (_("Failed sign-ins"), REFUSALS),
    "credentials": (
        _("Passwords and second steps"),
        (
            *(H.RESET_ASKED, H.LINK_MADE, H.PASSWORD_CHANGED, H.RECOVERY_CODES_MADE),
            *(H.SECOND_FACTOR_ADDED, H.SECOND_FACTOR_REMOVED, H.POLICY_CHANGED),
            *(H.IDENTITY_LINKED, H.IDENTITY_UNLINKED),
        ),
    ),
    "permissions": (
        _("Users and permissions"),
        (H.USER_CREATED, H.USER_CHANGED, H.PERMISSIONS_CHANGED, H.USER_DELETED),
    ),
    "tokens": (_("API tokens"), (H.TOKEN_MADE, H.TOKEN_REVOKED)),
    "exports": (_("Exports and transfers"), (H.EXPORTED, H.TRANSFER_SENT)),
    "backups": (_("Backups"), (H.BACKUP_MADE, H.BACKUP_DOWNLOADED, H.BACKUP_RESTORED)),
}


def _day(label: Any) -> forms.DateField:
    within = [MinValueValidator(date(1900, 1, 1)), MaxValueValidator(date(9000, 1, 1))]
    picker = forms.DateInput({"type": "date"})
    return forms.DateField(label=label, required=False, validators=within, widget=picker)


class Filters(forms.Form):
    q = forms.CharField(label=_("User, address or detail"), required=False, max_length=200)
    kind = forms.ChoiceField(
        label=_("What happened"),
        required=False,
        choices=[("", _("Anything")), *((key, group[0]) for key, group in GROUPS.items())],
    )
    since = _day(_("From the day"))
    until = _day(_("To the day"))

    def events(self) -> QuerySet[SecurityEvent]:
        events = SecurityEvent.objects.order_by("-at", "-pk")
        if not self.is_valid():
            return events.none()
        asked, zone = self.cleaned_data, timezone.get_current_timezone()
        if text := asked["q"]:
            names = Q(actor__iexact=text) | Q(account__iexact=text)
            events = events.filter(names | Q(address__startswith=text) | Q(detail__icontains=text))
        if asked["kind"]:
            events = events.filter(happened__in=GROUPS[asked["kind"]][1])
        if asked["since"]:
            events = events.filter(at__gte=datetime.combine(asked["since"], time.min, zone))
        if asked["until"]:
            events = events.filter(at__lte=datetime.combine(asked["until"], time.max, zone))
        return events


@admin.register(SecurityEvent)
class SecurityLogAdmin(ActionAdmin[SecurityEvent]):
    section = "security"

    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("", self.changelist_view, "changelist"),
            self.route("policy/", self.policy_view, "policy"),
        ]

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        filters = Filters(request.GET)
        return self.page(
            request,
            "security",
            filters=filters,
            page=Paginator(filters.events(), self.list_per_page).get_page(request.GET.get("p")),
            refusals=REFUSALS,
            required_of=policy.required_of(),
            choices=RequiredOf.choices,
        )

    def policy_view(self, request: HttpRequest) -> HttpResponse:
        if (chosen := request.POST.get("required_of")) in RequiredOf.values:
            try:
                policy.require_of(RequiredOf(chosen), by=acting(request))
            except ValidationError as refusal:
                messages.error(request, " ".join(refusal.messages))
                return redirect("accounts:security")
            said = gettext("Two-step sign-in is required of: %(whom)s.")
            tell(request, said % {"whom": RequiredOf(chosen).label})
        return redirect(self.address("changelist"))
