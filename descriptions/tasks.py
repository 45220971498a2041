from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from accounts.models import User
from descriptions.actions.undo import undo
from descriptions.bulk.applying import apply_plan
from descriptions.bulk.models import Plan
from descriptions.bulk.planning import work_out
from jobs.progress import Progress
from jobs.queue import task

MOST_NAMED = 200


@task("bulk-plan")
def plan_change(*, by: User, progress: Progress, plan: int) -> dict[str, Any]:
    return work_out(_find(plan), by=by, progress=progress).as_json()


@task("bulk-apply")
def apply_change(*, by: User, progress: Progress, plan: int) -> dict[str, Any]:
    return apply_plan(_find(plan), by=by, progress=progress).as_json()


@task("bulk-undo", can_stop=False)
def undo_change(*, by: User, progress: Progress, changeset: int) -> dict[str, Any]:
    undone = undo(changeset, by=by, progress=progress)
    left, undone.left = len(undone.left), undone.left[:MOST_NAMED]
    return undone.as_json() | {"left_count": left}


def _find(pk: int) -> Plan:
    if plan := Plan.objects.filter(pk=pk).first():
        return plan
    raise ValidationError(_("This preview has expired. Ask for a new one."))
