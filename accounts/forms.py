from django.contrib.auth.forms import AuthenticationForm, UserCreationForm
from django.utils.translation import gettext_lazy as _

from accounts.models import User


class SignInForm(AuthenticationForm):
    error_messages = AuthenticationForm.error_messages | {
        "invalid_login": _("The username or the password is wrong. Capital letters count in both.")
    }


class FirstAdministratorForm(UserCreationForm[User]):
    class Meta:
        model = User
        fields = ("username", "full_name")
