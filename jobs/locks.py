"""What workers hold. A lock ends with its process, so no clock decides who is dead.

Change sets take the positive numbers.
"""

from contextlib import AbstractContextManager

from history.liveness import claim

_WORKERS = -(2**30)
_RECOVERY, _HOUSEKEEPING = -(2**31) + 1, -(2**31) + 2


def hold_job(pk: int) -> AbstractContextManager[bool]:
    return claim(-pk)


def hold_worker(pk: int) -> AbstractContextManager[bool]:
    return claim(_WORKERS - pk)


def hold_recovery() -> AbstractContextManager[bool]:
    return claim(_RECOVERY)


def hold_housekeeping() -> AbstractContextManager[bool]:
    return claim(_HOUSEKEEPING)
