"""Running jobs, oldest first. Any number of workers may share a database."""

import logging
import time
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from datetime import timedelta
from typing import Any, NoReturn

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import OperationalError, connection
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from history.liveness import claim
from jobs.models import Job
from jobs.progress import BackgroundReporter, Cancelled, Reporter
from jobs.registry import find_task

logger = logging.getLogger(__name__)

SECONDS_BETWEEN_LOOKS = 0.25
SECONDS_WITHOUT_DATABASE = 5
KEPT_FOR = timedelta(days=90)


def work(recover: Callable[[], object], idle: Callable[[], bool] = bool) -> NoReturn:
    """Run jobs for ever.

    `recover` clears up after a job that stopped half way. `idle` does a little housekeeping while
    no job waits, and says whether there was any.
    """
    Job.objects.filter(finished_at__lt=timezone.now() - KEPT_FOR).delete()
    while True:
        try:
            fail_abandoned(recover)
            if (job := run_next(in_background=True)) is None:
                time.sleep(0 if idle() else SECONDS_BETWEEN_LOOKS)
            elif job.status != Job.Status.DONE:
                recover()
        except OperationalError as error:
            logger.warning("The job worker cannot use the database: %s", error)
            connection.close()
            time.sleep(SECONDS_WITHOUT_DATABASE)


def run_pending() -> None:
    """Run every waiting job here and now, as tests do."""
    while run_next():
        pass


def run_next(*, in_background: bool = False) -> Job | None:
    waiting = Job.objects.filter(status=Job.Status.WAITING)
    for pk in list(waiting.order_by("pk").values_list("pk", flat=True)):
        # Held before the job says "running", so a running job that nobody holds is abandoned.
        with _hold(pk) as held:
            if held and waiting.filter(pk=pk).update(status=Job.Status.RUNNING):
                job = Job.objects.select_related("owner").get(pk=pk)
                with translation.override(job.language):
                    _run(job, in_background)
                return job
    return None


def fail_abandoned(recover: Callable[[], object]) -> None:
    """Mark as failed the jobs whose worker died, once what they wrote is rolled back."""
    running = Job.objects.filter(status=Job.Status.RUNNING)
    for job in running.all():
        with _hold(job.pk) as held:
            if held and running.filter(pk=job.pk).exists():
                recover()
                with translation.override(job.language):
                    _finish(job, Job.Status.FAILED, error=_interrupted())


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
    except Exception:
        logger.exception("Job %s (%s) failed.", job.pk, job.task)
        message = _("The job stopped on a fault of AIDA's. The details are in the server's log.")
        _finish(job, Job.Status.FAILED, error=message)


def _finish(job: Job, status: Job.Status, *, result: Any = None, error: str = "") -> None:
    job.status, job.result, job.error, job.finished_at = status, result, error, timezone.now()
    job.save(update_fields=["status", "result", "error", "finished_at"])


def _interrupted() -> str:
    return _("AIDA stopped before the job ended, and has left nothing half done. Start it again.")


def _hold(job_id: int) -> AbstractContextManager[bool]:
    return claim(-job_id)  # change sets take the positive numbers
