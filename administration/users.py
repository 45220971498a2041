"""Users, their roles and their centres."""

from typing import Any

from axes.utils import reset as forget_failed_attempts
from django import forms
from django.conf import settings
from django.contrib import admin
from django.contrib.auth import password_validation, update_session_auth_hash
from django.contrib.auth.forms import UsernameField
from django.core.exceptions import ValidationError
from django.db.models import Exists, OuterRef, ProtectedError, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_otp.plugins.otp_totp.models import TOTPDevice

from accounts.forms import PASSWORD_RULE
from accounts.log.permissions import Standing, record_changes, record_new_user
from accounts.log.recording import Happened, record
from accounts.models import Role, User
from accounts.provider.identities import waiting_users
from accounts.second_factor import policy
from administration import user_access
from administration.editing import ActionAdmin, acting
from history.database import write_lock
from history.models import ChangeSet
from tables.models import Term

NEW_PASSWORD = forms.PasswordInput({"autocomplete": "new-password"})


class UserForm(forms.ModelForm[User]):
    password1 = forms.CharField(
        label=_("New password"), help_text=PASSWORD_RULE, strip=False, widget=NEW_PASSWORD
    )
    password2 = forms.CharField(label=_("Repeat it"), strip=False, widget=NEW_PASSWORD)

    class Meta:
        model = User
        fields = ("username", "full_name", "email", "role", "centres", "is_active")
        field_classes = {"username": UsernameField}
        widgets = {
            "username": forms.TextInput({"autocomplete": "off"}),
            "email": forms.EmailInput({"autocomplete": "off"}),
            "role": forms.RadioSelect,
            "centres": forms.CheckboxSelectMultiple,
        }
        help_texts = {
            "email": _("Optional. Whoever holds this address may be able to recover the account."),
            "role": _(
                "A reader consults. An archivist also describes, in the centres ticked below."
                " An administrator describes in every centre and uses these pages."
            ),
            "is_active": _("Untick it when someone leaves: the history keeps their name."),
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.was_administrator = bool(self.instance.pk) and self.instance.is_administrator
        centres: Any = self.fields["centres"]
        centres.queryset = centres.queryset.order_by("pk")
        centres.label_from_instance = lambda centre: f"{centre.name} ({centre.short_code})"
        if self.instance.pk or settings.PROVIDER:
            self.fields["password1"].required = self.fields["password2"].required = False
            self.fields["password1"].help_text = (
                _("Leave it empty to keep the present one.")
                if self.instance.pk
                else _("Leave it empty for someone who signs in through the provider.")
            )

    def clean_username(self) -> str:
        username: str = self.cleaned_data["username"]
        if User.objects.filter(username__iexact=username).exclude(pk=self.instance.pk).exists():
            raise ValidationError(gettext("This username is taken. Choose another."))
        return username

    def clean_email(self) -> str:
        email: str = self.cleaned_data["email"]
        if User.objects.with_email(email).exclude(pk=self.instance.pk).exists():
            raise ValidationError(gettext("Another user has this address."))
        return email

    def clean(self) -> None:
        data = self.cleaned_data
        if data.get("role") == Role.ARCHIVIST and not data.get("centres"):
            self.add_error("centres", gettext("Tick at least one centre for an archivist."))
        if data.get("password1", "") != data.get("password2", ""):
            self.add_error("password2", gettext("The two passwords differ. Type them again."))
        elif data.get("password1"):
            try:
                named = User(username=data.get("username", ""))
                password_validation.validate_password(data["password1"], named)
            except ValidationError as error:
                self.add_error("password1", error)


@admin.register(User)
class UserAdmin(ActionAdmin[User]):
    section = "users"
    form = UserForm
    change_list_template = "administration/users.html"
    change_form_template = "administration/user_form.html"
    search_fields = ("username", "full_name")
    ordering = ("-is_active", "username")

    def get_queryset(self, request: HttpRequest) -> QuerySet[User]:
        users = super().get_queryset(request).prefetch_related("centres")
        return users.annotate(
            two_steps=Exists(TOTPDevice.objects.filter(user=OuterRef("pk"))),
            is_waiting=Exists(waiting_users().filter(pk=OuterRef("pk"))),
        )

    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("<object_id>/link/", self.link_view, "link"),
            self.route("<object_id>/withdraw/", self.withdraw_view, "withdraw"),
            *super().get_urls(),
        ]

    def link_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        """The link is in the answer itself: a message would keep it in a cookie."""
        user = self.find(request, object_id)
        back = self.address("change", user.pk)
        if request.method != "POST" or not user.is_active:
            return redirect(back)
        link = user_access.password_link(request, user)
        return self.page(request, "password_link", item=user, link=link, back=back)

    def withdraw_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        user = self.find(request, object_id)
        if request.method == "POST":
            user_access.withdraw(request, user)
            if user == acting(request):
                update_session_auth_hash(request, user)
        return redirect(self.address("change", user.pk))

    def new_title(self, item: User) -> str:
        return gettext("New user")

    def save(self, item: User, form: Any, by: User) -> None:
        password = form.cleaned_data["password1"]
        if password or not item.pk:
            item.set_password(password or None)
            forget_failed_attempts(username=item.username)
        with write_lock():
            if form.was_administrator and not item.is_administrator:
                _keep_an_administrator(item)
            before = Standing.of(item) if item.pk else None
            form.save()
            if before is None:
                record_new_user(item, by=by)
                return
            record_changes(item, before, by=by)
            if password:
                record(Happened.PASSWORD_CHANGED, by=by, account=item)
            if not item.is_active:
                user_access.shut_out(item, by=by)
            policy.enforce()

    def saved(self, request: HttpRequest, form: Any, changeset: ChangeSet | None) -> HttpResponse:
        response = super().saved(request, form, changeset)
        if form.instance != acting(request):
            return response
        update_session_auth_hash(request, form.instance)
        return response if form.instance.is_administrator else redirect("/")

    def uses(self, item: User) -> dict[str, int]:
        counts = {
            gettext("change sets"): ChangeSet.objects.filter(user=item).count(),
            gettext("terms"): Term.objects.filter(proposed_by=item).count(),
        }
        return {what: count for what, count in counts.items() if count}

    def delete(self, item: User, by: User) -> None:
        with write_lock():
            if item == by:
                raise ValidationError(gettext("You cannot delete your own account."))
            if item.is_administrator:
                _keep_an_administrator(item)
            user_access.shut_out(item, by=by)
            record(Happened.USER_DELETED, by=by, account=item)
            try:
                item.delete()
            except ProtectedError as error:
                message = gettext("The history names this user. Untick “can sign in” instead.")
                raise ValidationError(message) from error


def _keep_an_administrator(leaving: User) -> None:
    if not User.objects.administrators_with_a_password().exclude(pk=leaving.pk).exists():
        raise ValidationError(
            gettext("This is the only administrator. Give that role to someone else first.")
        )
