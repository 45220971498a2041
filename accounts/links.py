"""Links that let someone in without a password. Whoever runs the server gets them."""

from django.conf import settings
from django.contrib.auth.tokens import default_token_generator
from django.core import signing
from django.urls import reverse
from django.utils.http import urlsafe_base64_encode

from accounts.models import User


def needs_set_up() -> bool:
    return not User.objects.administrators_with_a_password().exists()


def set_up_path() -> str:
    return reverse("accounts:set-up", args=[signing.dumps("", salt="set-up")])


def opens_set_up(token: str) -> bool:
    """The link is spent as soon as it has been used, because there is then an administrator."""
    try:
        signing.loads(token, salt="set-up", max_age=settings.PASSWORD_RESET_TIMEOUT)
    except signing.BadSignature:
        return False
    return needs_set_up()


def demo_path(user: User) -> str:
    return reverse("accounts:demo", args=[signing.Signer(salt="demo").sign(str(user.pk))])


def demo_user(token: str) -> User | None:
    if not settings.DEMO:
        return None
    try:
        pk = signing.Signer(salt="demo").unsign(token)
    except signing.BadSignature:
        return None
    return User.objects.filter(pk=pk, is_active=True).first()


def new_password_path(user: User) -> str:
    """Spent once the password changes or the user signs in. It skips no second step."""
    key = urlsafe_base64_encode(str(user.pk).encode())
    return reverse("accounts:new-password", args=[key, default_token_generator.make_token(user)])
