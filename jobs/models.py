from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.formats import number_format
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounts.models import User
from jobs.registry import find_task


class JobQuerySet(models.QuerySet["Job"]):
    def visible_to(self, user: User) -> "JobQuerySet":
        return self if user.is_administrator else self.filter(owner=user)


class Job(models.Model):
    """One run of a task, for one user."""

    class Status(models.TextChoices):
        WAITING = "waiting", _("Waiting its turn")
        RUNNING = "running", _("In progress")
        DONE = "done", _("Done")
        FAILED = "failed", _("Failed")
        CANCELLED = "cancelled", _("Cancelled")

    task = models.CharField(max_length=100)
    arguments = models.JSONField(default=dict)
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="jobs")
    language = models.CharField(max_length=10)
    title = models.TextField()
    page = models.TextField(blank=True)  # the address that shows its progress and outcome

    status = models.CharField(max_length=20, choices=Status, default=Status.WAITING, db_index=True)
    cancel_requested = models.BooleanField(default=False)
    done = models.BigIntegerField(default=0)
    total = models.BigIntegerField(default=0)  # 0 while it is not known
    stage = models.TextField(blank=True)
    result = models.JSONField(null=True)
    error = models.TextField(blank=True)
    created_at = models.DateTimeField(default=timezone.now)
    finished_at = models.DateTimeField(null=True)

    objects = JobQuerySet.as_manager()

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return self.page or reverse("jobs:job", args=[self.pk])

    def log_facts(self) -> dict[str, object]:
        """Not its title or arguments, which may hold a search."""
        user = self.owner.username
        return {"job": self.pk, "task": self.task, "user": user, "job_status": self.status}

    @property
    def is_finished(self) -> bool:
        return self.status not in (self.Status.WAITING, self.Status.RUNNING)

    @property
    def can_stop(self) -> bool:
        return find_task(self.task).can_stop

    @property
    def summary(self) -> str:
        """Where it stands, in a few words."""
        if self.status != self.Status.RUNNING:
            return self.get_status_display()
        if self.cancel_requested:
            return gettext("Cancelling…")
        stage = self.stage or self.get_status_display()
        if not self.done:
            return stage
        counts = (count for count in (self.done, self.total) if count)
        return f"{stage}: {' / '.join(number_format(n, force_grouping=True) for n in counts)}"


class Worker(models.Model):
    """A process that runs jobs, or once did: `jobs.presence` tells which."""

    machine = models.TextField()
    process = models.BigIntegerField()
    started_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"{self.machine} ({self.process})"
