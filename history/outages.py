"""Faults of the machine, and not of AIDA: what to tell the user who meets one."""

import errno
import sqlite3
from collections.abc import Iterator

from django.db import InterfaceError, OperationalError
from django.utils.translation import gettext as _

from stores.backend import StoreUnavailable

_NO_ROOM = {errno.ENOSPC, errno.EDQUOT, errno.EFBIG}
_POSTGRESQL_DISK_FULL = "53100"
# A connection that failed, one that the server ended, and a server with none to spare.
_POSTGRESQL_AWAY = ("08", "57P", "53300")


class ClaimLost(OperationalError):
    """The connection that held a lock has ended, so the work may have been given up for dead."""


def outage_message(error: BaseException | None) -> str | None:
    """The cause and the remedy, or None if the error is no outage."""
    return next(filter(None, map(_message, _with_causes(error))), None)


def disk_is_full() -> str:
    return _(
        "The disk is full or cannot be written, so this was not done. What was saved before"
        " is safe. Ask whoever runs AIDA to make room, and try again."
    )


def _with_causes(error: BaseException | None) -> Iterator[BaseException]:
    while error:
        yield error
        error = error.__cause__ or (None if error.__suppress_context__ else error.__context__)


def _message(error: BaseException) -> str | None:
    sqlite = getattr(error, "sqlite_errorcode", 0) & 0xFF
    if (
        (isinstance(error, OSError) and error.errno in _NO_ROOM)
        or sqlite in (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR)
        or getattr(error, "sqlstate", None) == _POSTGRESQL_DISK_FULL
    ):
        return disk_is_full()
    if sqlite == sqlite3.SQLITE_BUSY:
        return _("The archive was busy for too long, so this was not done. Try again in a minute.")
    if isinstance(error, StoreUnavailable):
        return _(
            "The file storage cannot be reached just now, so this was not done. What was saved"
            " before is safe. Try again in a minute."
        )
    if _is_disconnection(error):
        return _(
            "The database cannot be reached just now. What was saved before is safe. In a minute,"
            " check whether your last change is there, and repeat it if it is not."
        )
    return None


def _is_disconnection(error: BaseException) -> bool:
    if isinstance(error, ClaimLost | InterfaceError):
        return True
    if isinstance(error, OperationalError) and hasattr(error.__cause__, "sqlstate"):
        state: str | None = getattr(error.__cause__, "sqlstate", None)
        return state is None or state.startswith(_POSTGRESQL_AWAY)
    return False
