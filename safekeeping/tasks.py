"""The backup that an administrator asks for, as a job."""

from typing import Any

from django.core.exceptions import PermissionDenied, ValidationError

from accounts.models import User
from jobs.progress import Progress
from jobs.queue import task
from safekeeping.making import back_up_to_shelf
from safekeeping.models import Backup, Occasion

BACKING_UP = "back-up"
REQUESTED_KEPT = 3


@task(BACKING_UP)
def back_up(*, by: User, progress: Progress) -> dict[str, Any]:
    if not by.is_administrator:
        raise PermissionDenied
    made = back_up_to_shelf(Occasion.REQUESTED, REQUESTED_KEPT, progress)
    if made.outcome == Backup.Outcome.FAILED:
        raise ValidationError(made.trouble)
    return {"name": made.name}
