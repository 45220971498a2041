from typing import Any

from django import forms
from django.contrib.auth import forms as auth
from django.utils.translation import gettext_lazy as _

from accounts.models import User

PASSWORD_RULE = _("At least 10 characters. Several unrelated words make a good one.")


class SignInForm(auth.AuthenticationForm):
    error_messages = auth.AuthenticationForm.error_messages | {
        "invalid_login": _("The username or the password is wrong. Capital letters count in both.")
    }


class _ChoosingPassword(forms.BaseForm):
    """One line of advice, in place of Django's list of what a password cannot be."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        first, second = (field for name, field in self.fields.items() if name[-1] in "12")
        first.help_text = PASSWORD_RULE
        second.label, second.help_text = _("Repeat it"), ""


class NewPasswordForm(_ChoosingPassword, auth.SetPasswordForm):  # type: ignore[type-arg]
    pass


class ChangePasswordForm(_ChoosingPassword, auth.PasswordChangeForm):
    pass


class FirstAdministratorForm(_ChoosingPassword, auth.UserCreationForm[User]):
    class Meta:
        model = User
        fields = ("username", "full_name")
