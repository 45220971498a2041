"""Writing to the security log. Nothing secret may be passed in: no password, code, key or link."""

import logging
from datetime import timedelta

from django.conf import settings
from django.db import OperationalError, connection
from django.db.models import F, QuerySet
from django.utils import timezone, translation

from accounts.log.models import LONGEST_DETAIL, Happened, SecurityEvent
from accounts.log.origin import origin
from accounts.models import User

__all__ = ["Happened", "recent_attempts", "record", "record_attempt"]

logger = logging.getLogger("aida.security")

# What someone who has not signed in can cause, as often as they like.
ATTEMPTS = (
    Happened.SIGN_IN_FAILED,
    Happened.LOCKED_OUT,
    Happened.CODE_REFUSED,
    Happened.RESET_ASKED,
)
MOST_ATTEMPT_LINES_AN_HOUR = 100
ATTEMPTS_ARE_KEPT = timedelta(days=90)


def record(happened: Happened, *details: object, by: User, account: User | None = None) -> None:
    """Log what a user or a command did. Lazy details are put in the archive's language.

    Inside a transaction the line stands or falls with it. Outside one, a database that cannot be
    written does not stop the caller: a full disk is when an export or a backup is most needed.
    """
    event = _event(happened, details, actor=by.username, account=account)
    try:
        event.save()
    except OperationalError:
        if connection.in_atomic_block:
            raise
        logger.exception("The security log could not be written: %s", _line(event))


def record_attempt(happened: Happened, *details: object, account: User | None) -> None:
    """Log what a stranger tried. Repeats within the hour share a line, and old lines go.

    A name that is nobody's is not kept, since it is often a password typed in the wrong box.
    """
    event = _event(happened, details, actor="", account=account)
    this_hour = recent_attempts(*ATTEMPTS)
    alike = this_hour.filter(happened=happened, account=event.account, detail=event.detail)
    repeated = alike.filter(address=event.address).first()
    if repeated is None and this_hour.count() >= MOST_ATTEMPT_LINES_AN_HOUR:
        event.address = ""
        repeated = alike.filter(address="").first()
    if repeated:
        alike.filter(pk=repeated.pk).update(times=F("times") + 1)
    else:
        event.save()
        long_ago = timezone.now() - ATTEMPTS_ARE_KEPT
        SecurityEvent.objects.filter(happened__in=ATTEMPTS, at__lt=long_ago).delete()


def recent_attempts(*kinds: Happened) -> QuerySet[SecurityEvent]:
    an_hour_ago = timezone.now() - timedelta(hours=1)
    return SecurityEvent.objects.filter(happened__in=kinds, at__gt=an_hour_ago)


def _event(
    happened: Happened, details: tuple[object, ...], *, actor: str, account: User | None
) -> SecurityEvent:
    with translation.override(settings.LANGUAGE_CODE):
        detail = " · ".join(str(one) for one in details if one)[:LONGEST_DETAIL]
    event = SecurityEvent(
        happened=happened,
        actor=actor,
        account=account.username if account else "",
        detail="".join(letter if letter.isprintable() else " " for letter in detail),
        **origin()._asdict(),
    )
    logger.info("%s", _line(event))
    return event


def _line(event: SecurityEvent) -> str:
    return (
        f"{event.happened} by={event.actor or '-'} account={event.account or '-'}"
        f" via={event.channel} from={event.address or '-'} {event.detail}"
    ).rstrip()
