"""Planning and applying at once when it is short, and as a job when it is long."""

from django.core.exceptions import PermissionDenied
from django.urls import reverse
from django.utils.translation import gettext as _

from accounts.models import User
from descriptions.actions.undo import may_undo
from descriptions.bulk.applying import apply_plan
from descriptions.bulk.models import Plan
from descriptions.bulk.operation import Operation
from descriptions.bulk.planning import open_plan, work_out
from descriptions.selection import Selection
from history.database import write_lock
from history.models import ChangeSet
from jobs.models import Job
from jobs.queue import start_job

LONG = 1_000  # cards


def start_planning(selection: Selection, operation: Operation, *, by: User, back: str = "") -> Plan:
    """Redirect to the plan: its page shows the progress, the preview and at last the outcome."""
    plan = open_plan(selection, operation, by=by, back=back)
    if not operation.is_long(selection, by, LONG):
        return work_out(plan, by=by)
    _hand_over(plan, "bulk-plan", _("Preview: %(change)s") % {"change": plan.label}, by)
    return plan


def start_applying(plan: Plan, *, by: User) -> Plan:
    if plan.changing <= LONG:
        return apply_plan(plan, by=by)
    with write_lock():
        plan.refresh_from_db()
        if plan.status == Plan.Status.READY and (plan.job is None or plan.job.is_finished):
            _hand_over(plan, "bulk-apply", plan.label, by)
    return plan


def is_long(changeset: ChangeSet) -> bool:
    return changeset.changes.all()[LONG:].exists()


def start_undoing(changeset: ChangeSet, *, by: User) -> Job:
    """As a job. Asked twice, it gives the one that is under way."""
    if not may_undo(changeset, by):
        raise PermissionDenied(_("You may undo only your own changes."))
    with write_lock():
        if (job := undoing_job(changeset.pk, by)) and not job.is_finished:
            return job
        title = _("Undo: %(change)s") % {"change": changeset.label}
        page = reverse("bulk:undoing", args=[changeset.pk])
        return start_job("bulk-undo", {"changeset": changeset.pk}, owner=by, title=title, page=page)


def undoing_job(changeset_id: int, by: User) -> Job | None:
    jobs = Job.objects.filter(owner=by, task="bulk-undo", arguments__changeset=changeset_id)
    return jobs.order_by("pk").last()


def _hand_over(plan: Plan, task: str, title: str, by: User) -> None:
    with write_lock():
        page = plan.get_absolute_url()
        plan.job = start_job(task, {"plan": plan.pk}, owner=by, title=title, page=page)
        plan.save(update_fields=["job"])
