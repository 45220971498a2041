"""How a running job says how far it is, and hears that it was cancelled."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Protocol

from django.db import DatabaseError, connection

from jobs.models import Job

SECONDS_BETWEEN_REPORTS = 0.4


class Cancelled(Exception):
    """Raised inside a task, by its progress callback, once the user has cancelled it."""


class Progress(Protocol):
    def __call__(self, done: int, total: int, stage: str = "", /) -> None: ...


class Reporter:
    """A progress callback that writes to the job at every call."""

    def __init__(self, job: Job) -> None:
        self.job = Job.objects.filter(pk=job.pk)
        self.latest = self.written = (0, 0, "")
        self.cancelled = False

    def __call__(self, done: int, total: int, stage: str = "", /) -> None:
        self.latest = (done, total or 0, str(stage))
        self.reported()
        if self.cancelled:
            raise Cancelled

    def reported(self) -> None:
        self.exchange()

    def exchange(self) -> None:
        self.cancelled = self.job.filter(cancel_requested=True).exists()
        done, total, stage = latest = self.latest
        if latest != self.written:
            self.job.update(done=done, total=total, stage=stage)
            self.written = latest


class BackgroundReporter(Reporter):
    """One that costs the task nothing: a thread writes, on a connection of its own.

    On the task's connection, a write would stay hidden inside its transaction, and SQLite would
    refuse it while the task is reading through a query.
    """

    def reported(self) -> None:
        pass

    @contextmanager
    def running(self) -> Iterator[None]:
        finished = threading.Event()
        thread = threading.Thread(target=self._report_until, args=[finished], daemon=True)
        thread.start()
        try:
            yield
        finally:
            finished.set()
            thread.join()

    def _report_until(self, finished: threading.Event) -> None:
        while not finished.wait(SECONDS_BETWEEN_REPORTS):
            with suppress(DatabaseError):  # the task holds the database; there is a next time
                self.exchange()
        connection.close()
