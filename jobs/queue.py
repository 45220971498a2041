"""Declaring tasks, and starting and cancelling jobs.

An app declares its tasks in its `tasks` module:

    @task("count")
    def count(*, by: User, progress: Progress, up_to: int) -> dict[str, int]: ...

What a task returns is the job's result, and must be JSON. To fail with a message for the user it
raises ValidationError or PermissionDenied.
"""

from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from django.utils import timezone
from django.utils.module_loading import autodiscover_modules
from django.utils.translation import get_language

from accounts.models import User
from jobs.models import Job

Task = TypeVar("Task", bound=Callable[..., Any])
_TASKS: dict[str, Callable[..., Any]] = {}


def task(name: str) -> Callable[[Task], Task]:
    def register(function: Task) -> Task:
        _TASKS[name] = function
        return function

    return register


def find_task(name: str) -> Callable[..., Any]:
    if name not in _TASKS:
        autodiscover_modules("tasks")
    return _TASKS[name]


def start_job(
    name: str, arguments: Mapping[str, Any], *, owner: User, title: str, page: str = ""
) -> Job:
    """Queue a task. It will run as `owner`, in the language that is active now."""
    find_task(name)
    return Job.objects.create(
        task=name,
        arguments=dict(arguments),
        owner=owner,
        language=get_language(),
        title=title,
        page=page,
    )


def cancel_job(job: Job) -> None:
    """A waiting job never starts; a running one stops when it next reports progress."""
    this = Job.objects.filter(pk=job.pk)
    this.filter(status=Job.Status.WAITING).update(
        status=Job.Status.CANCELLED, finished_at=timezone.now()
    )
    this.filter(status=Job.Status.RUNNING).update(cancel_requested=True)
    job.refresh_from_db()
