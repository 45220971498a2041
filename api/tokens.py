"""Issuing tokens, and finding whose a key is."""

import hashlib
import secrets

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.log.recording import Happened, record
from accounts.models import User
from api.models import LONGEST_LABEL, Token
from tables.folding import one_line

MOST_TOKENS = 1_000  # a user


def issue_token(user: User, label: str = "", *, by: User | None = None) -> str:
    """Returns the key, which cannot be read again."""
    if user.tokens.count() >= MOST_TOKENS:
        message = _("A user has at most %(count)d tokens. Revoke those that are not in use.")
        raise ValidationError(message % {"count": MOST_TOKENS})
    key = secrets.token_hex(20)
    label = one_line(label)[:LONGEST_LABEL]
    with transaction.atomic():
        token = Token.objects.create(user=user, label=label, digest=_digest(key), start=key[:6])
        record(Happened.TOKEN_MADE, label, f"{token.start}…", by=by or user, account=user)
    return key


def use_token(key: str) -> Token | None:
    """The token with this key, if its user may still sign in."""
    tokens = Token.objects.filter(digest=_digest(key), user__is_active=True)
    token = tokens.select_related("user").first()
    # Once a day, or every read would wait its turn to write.
    if token and token.used_on != (today := timezone.localdate()):
        Token.objects.filter(pk=token.pk).update(used_on=today)
    return token


def _digest(key: str) -> str:
    """A key has 160 random bits, so a slow hash would add nothing."""
    return hashlib.sha256(key.encode(errors="replace")).hexdigest()
