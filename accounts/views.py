"""Signing in and out, and the ways in for those who have no password."""

from typing import Any

from axes.utils import reset as forget_failed_attempts
from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth import views as auth
from django.contrib.messages.views import SuccessMessageMixin
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from accounts import links
from accounts.access import allow_anyone
from accounts.forms import FirstAdministratorForm, SignInForm
from accounts.models import Role

BACKEND = "django.contrib.auth.backends.ModelBackend"


class SignIn(auth.LoginView):
    template_name = "accounts/sign_in.html"
    form_class = SignInForm

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(needs_set_up=links.needs_set_up(), **kwargs)


class ChangePassword(SuccessMessageMixin[Any], auth.PasswordChangeView):
    template_name = "accounts/password.html"
    success_url = settings.LOGIN_REDIRECT_URL
    success_message = _("Your password has been changed.")


class NewPassword(auth.PasswordResetConfirmView):
    template_name = "accounts/password.html"
    success_url = settings.LOGIN_REDIRECT_URL
    post_reset_login = True
    post_reset_login_backend = BACKEND

    def form_valid(self, form: Any) -> HttpResponse:
        forget_failed_attempts(username=form.user.username)
        messages.success(self.request, ChangePassword.success_message)
        return super().form_valid(form)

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
    login(request, form.save(), BACKEND)
    return redirect(settings.LOGIN_REDIRECT_URL)


@allow_anyone
@never_cache
def enter_demo(request: HttpRequest, token: str) -> HttpResponse:
    user = links.demo_user(token)
    if user is None:
        return _spent_link(request)
    login(request, user, BACKEND)
    return redirect(settings.LOGIN_REDIRECT_URL)


def locked_out(request: HttpRequest, *context: object) -> HttpResponse:
    """What django-axes answers after too many wrong passwords."""
    seconds = int(settings.AXES_COOLOFF_TIME.total_seconds())
    response = render(request, "accounts/locked_out.html", {"minutes": seconds // 60}, status=429)
    response["Retry-After"] = seconds
    return response


def _spent_link(request: HttpRequest) -> HttpResponse:
    return render(request, "accounts/spent_link.html", status=403)
