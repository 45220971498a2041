"""Signing in and out, and the ways in for those who have no password."""

from typing import Any

from axes.utils import reset as forget_failed_attempts
from django.conf import settings
from django.contrib import messages
from django.contrib.auth import views as auth
from django.contrib.messages.views import SuccessMessageMixin
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from accounts import links
from accounts.access import allow_anyone
from accounts.admission import Way, admit
from accounts.forms import ChangePasswordForm, FirstAdministratorForm, NewPasswordForm, SignInForm
from accounts.log.permissions import record_new_user
from accounts.log.recording import Happened, record, record_attempt
from accounts.models import Role, User


class SignIn(auth.LoginView):
    template_name = "accounts/sign_in.html"
    form_class = SignInForm

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        provider = settings.PROVIDER.get("name")
        return super().get_context_data(
            needs_set_up=links.needs_set_up(), provider=provider, **kwargs
        )

    def form_valid(self, form: Any) -> HttpResponse:
        return admit(self.request, form.get_user(), Way.PASSWORD, self.get_success_url())

    def form_invalid(self, form: Any) -> HttpResponse:
        if {"username", "password"} <= form.cleaned_data.keys():
            account = User.objects.filter(username=form.cleaned_data["username"]).first()
            locked = getattr(self.request, "axes_locked_out", False)
            happened = Happened.LOCKED_OUT if locked else Happened.SIGN_IN_FAILED
            record_attempt(happened, account=account)
        return super().form_invalid(form)


class SignOut(auth.LogoutView):
    def post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        if isinstance(request.user, User):
            record(Happened.SIGNED_OUT, by=request.user, account=request.user)
        return super().post(request, *args, **kwargs)


class ChangePassword(SuccessMessageMixin[Any], auth.PasswordChangeView):
    form_class = ChangePasswordForm
    template_name = "accounts/password.html"
    success_url = settings.LOGIN_REDIRECT_URL
    success_message = _("Your password has been changed.")

    def form_valid(self, form: Any) -> HttpResponse:
        response = super().form_valid(form)
        record(Happened.PASSWORD_CHANGED, by=form.user, account=form.user)
        return response


class NewPassword(auth.PasswordResetConfirmView):
    form_class = NewPasswordForm
    template_name = "accounts/password.html"
    success_url = settings.LOGIN_REDIRECT_URL

    def get_user(self, uidb64: str) -> User | None:
        user = super().get_user(uidb64)
        return user if isinstance(user, User) and user.is_active else None

    def form_valid(self, form: Any) -> HttpResponse:
        super().form_valid(form)
        forget_failed_attempts(username=form.user.username)
        record(Happened.PASSWORD_CHANGED, Way.LINK.label, by=form.user, account=form.user)
        messages.success(self.request, ChangePassword.success_message)
        return admit(self.request, form.user, Way.LINK)

    def render_to_response(self, context: dict[str, Any], **options: Any) -> HttpResponse:
        if not context["validlink"]:
            return _spent_link(self.request)
        return super().render_to_response(context, **options)


@allow_anyone
@never_cache
@sensitive_post_parameters()
def set_up(request: HttpRequest, token: str) -> HttpResponse:
    if not links.opens_set_up(token):
        return _spent_link(request)
    form = FirstAdministratorForm(request.POST if request.method == "POST" else None)
    if not form.is_valid():
        return render(request, "accounts/set_up.html", {"form": form})
    form.instance.role = Role.ADMINISTRATOR
    user = form.save()
    record_new_user(user, Way.LINK.label, by=user)
    return admit(request, user, Way.LINK)


@allow_anyone
@never_cache
def enter_demo(request: HttpRequest, token: str) -> HttpResponse:
    user = links.demo_user(token)
    if user is None:
        return _spent_link(request)
    return admit(request, user, Way.LINK)


def locked_out(request: HttpRequest, *context: object) -> HttpResponse:
    """What django-axes answers after too many wrong passwords."""
    seconds = int(settings.AXES_COOLOFF_TIME.total_seconds())
    response = render(request, "accounts/locked_out.html", {"minutes": seconds // 60}, status=429)
    response["Retry-After"] = seconds
    return response


def _spent_link(request: HttpRequest) -> HttpResponse:
    return render(request, "accounts/spent_link.html", status=403)
