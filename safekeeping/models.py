"""When the archive was backed up and verified, and how often it should be backed up."""

from datetime import time
from typing import Any, Self

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils import timezone
from django.utils.dates import WEEKDAYS
from django.utils.translation import gettext_lazy as _

MOST_KEPT = 365


class Occasion(models.TextChoices):
    """Why a backup was made. The name of one that AIDA keeps starts with it."""

    COMMAND = "command", _("From the command line")
    REQUESTED = "requested", _("On request")
    SCHEDULED = "scheduled", _("Scheduled")
    BEFORE_UPGRADE = "before-upgrade", _("Before an upgrade, without files")
    BEFORE_RESTORE = "before-restore", _("Before a restore")


class Backup(models.Model):
    """One attempt. Its file may have been moved or removed since."""

    class Outcome(models.TextChoices):
        UNFINISHED = "unfinished", _("Not finished")
        GOOD = "good", _("Complete")
        INCOMPLETE = "incomplete", _("Some files are missing or corrupt")
        FAILED = "failed", _("Failed")

    occasion = models.CharField(max_length=20, choices=Occasion)
    made_at = models.DateTimeField(default=timezone.now)
    outcome = models.CharField(max_length=20, choices=Outcome, default=Outcome.UNFINISHED)
    name = models.TextField(blank=True)
    trouble = models.TextField(blank=True)

    class Meta:
        verbose_name = _("backup")
        verbose_name_plural = _("backups")

    def __str__(self) -> str:
        return f"{self.occasion} backup of {self.made_at}"

    @classmethod
    def last_good(cls) -> Self | None:
        return cls.objects.filter(outcome=cls.Outcome.GOOD).order_by("made_at").last()

    @classmethod
    def last_ended(cls) -> Self | None:
        return cls.objects.exclude(outcome=cls.Outcome.UNFINISHED).order_by("made_at").last()


def weekdays() -> list[tuple[int, Any]]:
    return list(WEEKDAYS.items())


class Schedule(models.Model):
    """There is one. Its times are those of AIDA_TIME_ZONE."""

    class Every(models.TextChoices):
        NEVER = "never", _("Never")
        DAY = "day", _("Every day")
        WEEK = "week", _("Every week")

    every = models.CharField(_("how often"), max_length=10, choices=Every, default=Every.NEVER)
    weekday = models.PositiveSmallIntegerField(_("day of the week"), choices=weekdays, default=6)
    at = models.TimeField(_("time of day"), default=time(2))
    keep = models.PositiveSmallIntegerField(
        _("how many to keep"),
        default=7,
        validators=[MinValueValidator(1), MaxValueValidator(MOST_KEPT)],
    )

    def __str__(self) -> str:
        return self.get_every_display()

    @classmethod
    def current(cls) -> Self:
        return cls.objects.first() or cls(pk=1)


class Verification(models.Model):
    """One run of `aida verify`."""

    made_at = models.DateTimeField(default=timezone.now)
    problems = models.BigIntegerField()  # those that remained

    def __str__(self) -> str:
        return f"verification of {self.made_at}"

    @classmethod
    def last(cls) -> Self | None:
        return cls.objects.order_by("made_at").last()
