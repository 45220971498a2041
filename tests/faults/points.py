"""The points of a process at which a fault can strike, watched from outside the product."""

import os
import resource
import signal
import sys
from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.backends.utils import CursorWrapper

STATEMENT = "statement"  # just before it
COMMIT = "commit"  # just after it
FILE = "file"  # just before one is opened for writing, renamed, linked or removed


class Fault(NamedTuple):
    kind: str
    number: int
    strike: Callable[[], object]

    def __str__(self):
        return f"{self.kind} {self.number}"


def die():
    os.kill(os.getpid(), signal.SIGKILL)


def refuse_writes():
    """As a disk that takes no more would, but with no need to mount one."""
    resource.setrlimit(resource.RLIMIT_FSIZE, (0, resource.RLIM_INFINITY))


def watch(fault):
    """Count the points that this process passes from now on, and strike at the fault's."""
    passed, striking = Counter(), []
    execute, commit = CursorWrapper._execute_with_wrappers, BaseDatabaseWrapper.commit

    def reach(kind):
        if not striking:
            passed[kind] += 1
            if fault and fault[:2] == (kind, passed[kind]):
                striking.append(fault)
                fault.strike()
                striking.clear()

    def executing(cursor, sql, *arguments, **options):
        reach(STATEMENT)
        result = execute(cursor, sql, *arguments, **options)
        if sql.startswith(("INSERT", "UPDATE", "DELETE")) and cursor.db.get_autocommit():
            reach(COMMIT)
        return result

    def committing(database):
        commit(database)
        reach(COMMIT)

    def audit(event, arguments):
        if event == "open":
            if arguments[2] & (os.O_WRONLY | os.O_RDWR) and "__pycache__" not in str(arguments[0]):
                reach(FILE)
        elif event in ("os.rename", "os.link", "os.remove"):
            reach(FILE)

    CursorWrapper._execute_with_wrappers, BaseDatabaseWrapper.commit = executing, committing
    sys.addaudithook(audit)
    return passed


def spread(passed, strike, **most):
    """Faults at up to so many points of each kind, evenly apart. None stands for all of them."""
    for kind, wanted in most.items():
        total = passed[kind]
        wanted = min(wanted or total, total)
        for step in range(wanted):
            yield Fault(kind, 1 + (2 * step + 1) * total // (2 * wanted), strike)
