from typing import Any

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from history.models import ChangeSet
from jobs.models import Job


class Outcome(models.TextChoices):
    CHANGES = "changes", _("Will change")
    STAYS = "stays", _("Stay as they are")
    REFUSED = "refused", _("Cannot be changed")
    FOREIGN = "foreign", _("Belong to other centres")
    STALE = "stale", _("Changed by someone else meanwhile")


class Plan(models.Model):
    """What an operation would do to a selection and, once applied, what it did."""

    class Status(models.TextChoices):
        PLANNING = "planning"
        READY = "ready"
        APPLYING = "applying"  # for good, if it failed or was cancelled: it was rolled back
        APPLIED = "applied"

    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, null=True, related_name="+")
    made_at = models.DateTimeField(default=timezone.now)
    status = models.CharField(max_length=10, choices=Status, default=Status.PLANNING)
    label = models.TextField()
    selection = models.JSONField()
    operation = models.JSONField()
    back = models.TextField(blank=True)  # the address that the user came from

    counts = models.JSONField(default=dict)  # cards by outcome
    lowered = models.BigIntegerField(default=0)  # cards that fall to a lesser state
    samples = models.JSONField(default=list)
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")
    changeset = models.ForeignKey(ChangeSet, models.SET_NULL, null=True, related_name="+")

    def __str__(self) -> str:
        return self.label

    def get_absolute_url(self) -> str:
        return reverse("bulk:plan", args=[self.pk])

    @property
    def total(self) -> int:
        return sum(self.counts.values())

    @property
    def changing(self) -> int:
        return int(self.counts.get(Outcome.CHANGES, 0))

    def as_json(self) -> dict[str, Any]:
        return {
            "id": self.pk,
            "status": self.status,
            "label": self.label,
            "cards": self.total,
            "counts": {outcome: self.counts.get(outcome, 0) for outcome in Outcome.values},
            "lowered": self.lowered,
            "samples": self.samples,
            "changeset": self.changeset_id,
        }


class PlannedCard(models.Model):
    plan = models.ForeignKey(Plan, models.CASCADE, related_name="lines", db_index=False)
    card = models.ForeignKey(
        "descriptions.Card",
        models.DO_NOTHING,
        related_name="+",
        db_index=False,
        db_constraint=False,
    )
    serial = models.BigIntegerField(null=True)  # its turn
    outcome = models.CharField(max_length=10, choices=Outcome, null=True)  # noqa: DJ001
    reason = models.TextField(null=True)  # noqa: DJ001
    findings = models.JSONField(null=True)  # [element code, message] for each value at fault
    version = models.PositiveIntegerField(null=True)  # the one that was previewed
    digest = models.BigIntegerField(null=True)  # of what the preview made of it

    class Meta:
        indexes = (models.Index(fields=["plan", "outcome", "serial"], name="cards_of_plan"),)

    def __str__(self) -> str:
        return f"card {self.card_id} in plan {self.plan_id}"
