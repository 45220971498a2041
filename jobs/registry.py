"""The tasks that a job can run.

An app declares its tasks in its `tasks` module:

    @task("count")
    def count(*, by: User, progress: Progress, up_to: int) -> dict[str, int]: ...

What a task returns is the job's result, and must be JSON. To fail with a message for the user it
raises ValidationError or PermissionDenied.
"""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

from django.utils.module_loading import autodiscover_modules

Function = TypeVar("Function", bound=Callable[..., Any])


class Task(NamedTuple):
    run: Callable[..., Any]
    can_stop: bool  # once started; any job can be cancelled while it waits


_TASKS: dict[str, Task] = {}


def task(name: str, *, can_stop: bool = True) -> Callable[[Function], Function]:
    def register(function: Function) -> Function:
        _TASKS[name] = Task(function, can_stop)
        return function

    return register


def find_task(name: str) -> Task:
    if name not in _TASKS:
        autodiscover_modules("tasks")
    return _TASKS[name]
