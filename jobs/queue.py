"""Starting and cancelling jobs."""

import logging
from collections.abc import Mapping
from typing import Any

from django.utils import timezone
from django.utils.translation import get_language

from accounts.models import User
from jobs.models import Job
from jobs.registry import find_task, task

__all__ = ["cancel_job", "start_job", "task"]

logger = logging.getLogger(__name__)


def start_job(
    name: str, arguments: Mapping[str, Any], *, owner: User, title: str, page: str = ""
) -> Job:
    """Queue a task. It will run as `owner`, in the language that is active now."""
    find_task(name)
    job = Job.objects.create(
        task=name,
        arguments=dict(arguments),
        owner=owner,
        language=get_language(),
        title=title,
        page=page,
    )
    logger.info("job queued", extra=job.log_facts())
    return job


def cancel_job(job: Job) -> None:
    """A waiting job never starts; a running one stops when it next reports progress."""
    this = Job.objects.filter(pk=job.pk)
    this.filter(status=Job.Status.WAITING).update(
        status=Job.Status.CANCELLED, finished_at=timezone.now()
    )
    if find_task(job.task).can_stop:
        this.filter(status=Job.Status.RUNNING).update(cancel_requested=True)
    job.refresh_from_db()
