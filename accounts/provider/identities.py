"""Whose account an identity at the provider opens."""

import re
from itertools import count
from typing import Any

from django.conf import settings
from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from accounts.log.permissions import record_new_user
from accounts.log.recording import Happened, record
from accounts.models import Identity, User

MOST_WAITING = 200  # a provider may be one at which anybody can get an account


def waiting_users() -> QuerySet[User]:
    """Those whom the provider has sent, and no administrator has let in yet."""
    never_in = User.objects.filter(is_active=False, last_login=None)
    unarmed = never_in.filter(password__startswith=UNUSABLE_PASSWORD_PREFIX)
    return unarmed.filter(pk__in=Identity.objects.values("user"))


def user_for(claims: dict[str, Any]) -> User | None:
    """The one bound to this subject; else the one with this verified address; else a new one.

    A name never finds an account, and an address never finds one that is bound already.
    """
    if known := _identities().filter(subject=claims["sub"]).first():
        return known.user
    try:
        with transaction.atomic():
            unbound = User.objects.filter(is_active=True).exclude(
                pk__in=_identities().values("user")
            )
            found = list(unbound & User.objects.with_email(_verified_email(claims)))
            if len(found) == 1:
                _bind(found[0], claims, gettext_lazy("By its verified e-mail address"))
                return found[0]
            return _newcomer(claims)
    except IntegrityError:  # the same person, in two tabs at once
        return User.objects.filter(
            identities__in=_identities().filter(subject=claims["sub"])
        ).first()


def link(user: User, claims: dict[str, Any]) -> None:
    """Bind the identity to someone who is signed in, and so has proved to hold both."""
    with transaction.atomic():
        same = _identities().filter(subject=claims["sub"])
        for placeholder in waiting_users().filter(identities__in=same):
            record(Happened.USER_DELETED, by=user, account=placeholder)
            placeholder.delete()
        if same.exists() or _identities().filter(user=user).exists():
            raise ValidationError(
                _("One of the two accounts is linked already. An administrator can unlink it.")
            )
        _bind(user, claims)


def unlink(user: User, *, by: User) -> None:
    with transaction.atomic():
        for identity in user.identities.all():
            record(Happened.IDENTITY_UNLINKED, identity, by=by, account=user)
            identity.delete()
        user.end_sessions()


def is_linked(user: User) -> bool:
    return _identities().filter(user=user).exists()


def _identities() -> QuerySet[Identity]:
    return Identity.objects.filter(issuer=settings.PROVIDER["issuer"])


def _bind(user: User, claims: dict[str, Any], *details: object) -> None:
    identity = user.identities.create(issuer=settings.PROVIDER["issuer"], subject=claims["sub"])
    record(Happened.IDENTITY_LINKED, identity, *details, by=user, account=user)


def _newcomer(claims: dict[str, Any]) -> User | None:
    treatment = settings.PROVIDER["newcomers"]
    if treatment == "refuse" or (treatment == "wait" and waiting_users().count() >= MOST_WAITING):
        return None
    email = _verified_email(claims)
    user = User.objects.create_user(
        _free_username(_text(claims, "preferred_username") or email.partition("@")[0]),
        full_name=_text(claims, "name")[:200],
        email="" if User.objects.with_email(email).exists() else email,
        is_active=treatment == "reader",
    )
    record_new_user(user, gettext_lazy("Through the provider"), by=user)
    _bind(user, claims)
    return user


def _verified_email(claims: dict[str, Any]) -> str:
    email = _text(claims, "email")
    return email if claims.get("email_verified") in (True, "true") and len(email) <= 254 else ""


def _text(claims: dict[str, Any], name: str) -> str:
    value = claims.get(name)
    return value.strip() if isinstance(value, str) and value.isprintable() else ""


def _free_username(wanted: str) -> str:
    stem = re.sub(r"[^\w.@+-]", "", User.normalize_username(wanted), flags=re.ASCII)[:100] or "user"
    similar = User.objects.filter(username__istartswith=stem).values_list("username", flat=True)
    taken = {name.lower() for name in similar} | {User.command_line().username}
    names = (f"{stem}-{number}" if number > 1 else stem for number in count(1))
    return next(name for name in names if name.lower() not in taken)
