"""Running jobs, oldest first. Any number of workers may share a database."""

import logging
import math
import time
from collections.abc import Callable
from contextlib import nullcontext
from datetime import timedelta
from typing import Any, NoReturn

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import InterfaceError, OperationalError, connection
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from history.outages import outage_message
from jobs.locks import hold_housekeeping, hold_job, hold_recovery
from jobs.models import Job
from jobs.presence import present
from jobs.progress import BackgroundReporter, Cancelled, Reporter
from jobs.registry import find_task

logger = logging.getLogger(__name__)

SECONDS_BETWEEN_LOOKS = 0.25
SECONDS_BETWEEN_RECOVERIES = 2
SECONDS_AFTER_A_FAULT = 60
SECONDS_WITHOUT_DATABASE = 5
KEPT_FOR = timedelta(days=90)


def work(recover: Callable[[], object], idle: Callable[[], bool] = bool) -> NoReturn:
    """Run jobs for ever.

    `recover` clears up after any process that stopped half way. `idle` does a little housekeeping
    while no job waits, and says whether there was any. One worker at a time does each.
    """
    while True:
        try:
            with present():
                logger.info("worker ready")
                _take_turns(recover, idle)
        except (OperationalError, InterfaceError) as error:
            logger.warning("The job worker cannot use the database: %s", error)
            connection.close()
            time.sleep(SECONDS_WITHOUT_DATABASE)


def _take_turns(recover: Callable[[], object], idle: Callable[[], bool]) -> NoReturn:
    recover_at = -math.inf
    while True:
        if recover_at <= time.monotonic():
            pause = SECONDS_BETWEEN_RECOVERIES if _clear_up(recover) else SECONDS_AFTER_A_FAULT
            recover_at = time.monotonic() + pause
        if (job := run_next(in_background=True)) is None:
            with hold_housekeeping() as held:
                has_more = held and idle()
            time.sleep(0 if has_more else SECONDS_BETWEEN_LOOKS)
        elif job.status != Job.Status.DONE:
            recover_at = -math.inf


def _clear_up(recover: Callable[[], object]) -> bool:
    """False on a fault, which must not stop the jobs that wait."""
    with hold_recovery() as held:
        try:
            if held:
                fail_abandoned(recover)
                recover()
        except (OperationalError, InterfaceError):
            raise
        except Exception:
            logger.exception("What a stopped process left could not be rolled back yet.")
            return False
    return True


def run_pending() -> None:
    """Run every waiting job here and now, as tests do."""
    while run_next():
        pass


def run_next(*, in_background: bool = False) -> Job | None:
    waiting = Job.objects.filter(status=Job.Status.WAITING)
    for pk in list(waiting.order_by("pk").values_list("pk", flat=True)):
        # Held before the job says "running", so a running job that nobody holds is abandoned.
        with hold_job(pk) as held:
            if held and waiting.filter(pk=pk).update(status=Job.Status.RUNNING):
                job = Job.objects.select_related("owner").get(pk=pk)
                with translation.override(job.language):
                    _run_and_log(job, in_background)
                return job
    return None


def fail_abandoned(recover: Callable[[], object]) -> None:
    """Mark as failed the jobs whose worker died, once what they wrote is rolled back."""
    running = Job.objects.filter(status=Job.Status.RUNNING)
    for job in running.all():
        with hold_job(job.pk) as held:
            if held and running.filter(pk=job.pk).exists():
                recover()
                with translation.override(job.language):
                    _finish(job, Job.Status.FAILED, error=_interrupted())
                logger.warning("job abandoned by its worker", extra=job.log_facts())


def _run_and_log(job: Job, in_background: bool) -> None:
    started = time.perf_counter()
    logger.info("job started", extra=job.log_facts())
    _run(job, in_background)
    took = round((time.perf_counter() - started) * 1000, 1)
    logger.info("job ended", extra=job.log_facts() | {"duration_ms": took})
    Job.objects.filter(finished_at__lt=timezone.now() - KEPT_FOR).delete()


def _run(job: Job, in_background: bool) -> None:
    background = BackgroundReporter(job)
    try:
        if not job.owner.is_active:
            raise PermissionDenied(_("The user who started this job can no longer sign in."))
        with background.running() if in_background else nullcontext():
            progress = background if in_background else Reporter(job)
            result = find_task(job.task).run(by=job.owner, progress=progress, **job.arguments)
        _finish(job, Job.Status.DONE, result=result)
    except Cancelled:
        _finish(job, Job.Status.CANCELLED)
    except ValidationError as error:
        _finish(job, Job.Status.FAILED, error=" ".join(error.messages))
    except PermissionDenied as error:
        _finish(
            job, Job.Status.FAILED, error=str(error) or _("You do not have permission for this")
        )
    except KeyboardInterrupt:
        _finish(job, Job.Status.FAILED, error=_interrupted())
        raise
    except Exception as error:
        logger.exception("Job %s (%s) failed.", job.pk, job.task, extra=job.log_facts())
        message = _("The job stopped on a fault of AIDA's. The details are in the server's log.")
        _finish(job, Job.Status.FAILED, error=outage_message(error) or message)


def _finish(job: Job, status: Job.Status, *, result: Any = None, error: str = "") -> None:
    job.status, job.result, job.error, job.finished_at = status, result, error, timezone.now()
    job.save(update_fields=["status", "result", "error", "finished_at"])


def _interrupted() -> str:
    return _("AIDA stopped before the job ended, and has left nothing half done. Start it again.")
