"""The workers and their jobs."""

from datetime import timedelta

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from administration.status.reading import Reading
from jobs.models import Job
from jobs.presence import living_workers

LONG_WAIT = timedelta(minutes=15)
LATELY = timedelta(days=7)
FAILURES_NAMED = 3


def workers() -> Reading:
    living = living_workers()
    facts = [_("Running: %(count)d") % {"count": len(living)}]
    reading = Reading(_("Job workers"), facts + [str(worker) for worker in living])
    if not living:
        reading.fail(
            _(
                "Long imports, exports and scheduled backups wait until there is one. Restart"
                " AIDA, or run “aida worker” on the server."
            )
        )
    return reading


def queue() -> Reading:
    waiting = Job.objects.filter(status=Job.Status.WAITING)
    running = Job.objects.filter(status=Job.Status.RUNNING)
    counts = {"running": running.count(), "waiting": waiting.count()}
    reading = Reading(
        _("Job queue"), [_("In progress: %(running)d · Waiting: %(waiting)d") % counts]
    )
    if any(counts.values()):
        reading.link = _to_the_jobs()
    if waiting.filter(created_at__lt=timezone.now() - LONG_WAIT).exists():
        reading.warn(
            _(
                "A job has waited for over a quarter of an hour. If that is usual, start another"
                " worker with “aida worker”."
            )
        )
    return reading


def failed_jobs() -> Reading:
    failed = Job.objects.filter(status=Job.Status.FAILED, finished_at__gt=timezone.now() - LATELY)
    titles = failed.order_by("-pk").values_list("title", flat=True)[:FAILURES_NAMED]
    count = failed.count()
    reading = Reading(
        _("Failed jobs"), [_("In the last week: %(count)d") % {"count": count}, *titles]
    )
    if count:
        reading.warn(_("Each job's page says why it failed. Start again those still needed."))
        reading.link = _to_the_jobs()
    return reading


def _to_the_jobs() -> tuple[str, str]:
    return _("Jobs"), reverse("jobs:list")
