"""Feeding inputs to a reader, and noting each crash, hang, runaway memory and misreading."""

import random
import resource
import signal
import time
import traceback
from contextlib import contextmanager
from itertools import count

CPU_SECONDS = 5  # for one input, of at most a few hundred kilobytes
MORE_MEMORY = 1024**3


class Hang(BaseException):
    pass


def fuzz(check, make, *, seed, inputs, seconds, keep_in):
    """Gives how many inputs were tried, and one find for each line at which any failed.

    Input number n depends on the seed and n alone. Those of the finds are written to `keep_in`.
    """
    finds, deadline = {}, time.process_time() + seconds
    with _memory_limited():
        for number in count():
            if number == inputs or time.process_time() > deadline:
                return number, list(finds.values())
            given = make(random.Random(f"{seed} {number}"))
            try:
                with _time_limited():
                    check(given)
            except (Exception, Hang) as error:
                ours = [f for f in traceback.extract_tb(error.__traceback__) if _is_ours(f)]
                place = f"{type(error).__name__} at {ours[-1].filename}:{ours[-1].lineno}"
                if place not in finds:
                    path = keep_in / f"{seed}-{number}"
                    path.write_bytes(given if isinstance(given, bytes) else ascii(given).encode())
                    finds[place] = f"{place}: {str(error)[:300]} ({path})"


def _is_ours(frame):
    return not (
        "/lib/python" in frame.filename or frame.name == "_hang" or frame.filename[0] != "/"
    )


def _hang(*signal):
    raise Hang


@contextmanager
def _time_limited():
    previous = signal.signal(signal.SIGPROF, _hang)
    signal.setitimer(signal.ITIMER_PROF, CPU_SECONDS)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, previous)


@contextmanager
def _memory_limited():
    """A reader that runs away gets MemoryError, and the machine is spared."""
    limits = resource.getrlimit(resource.RLIMIT_DATA)
    used = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024
    resource.setrlimit(resource.RLIMIT_DATA, (2 * used + MORE_MEMORY, limits[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_DATA, limits)
