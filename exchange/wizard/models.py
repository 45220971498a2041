import uuid
from typing import Any

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from accounts.models import User
from exchange.importing.options import Options
from history.models import ChangeSet
from jobs.models import Job
from stores.areas import IMPORTS

LONGEST_MAPPING_NAME = 100


class UploadQuerySet(models.QuerySet["Upload"]):
    def visible_to(self, user: User) -> "UploadQuerySet":
        return self if user.is_administrator else self.filter(owner=user)


class Upload(models.Model):
    """A file on its way through the wizard, with what has been decided about it."""

    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    name = models.TextField()  # as the user knows it; never part of a path
    token = models.UUIDField(default=uuid.uuid4, unique=True)
    is_finding_aid = models.BooleanField(default=False)
    choices = models.JSONField(default=dict)
    review = models.JSONField(null=True)
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")  # the latest
    changeset = models.OneToOneField(ChangeSet, models.SET_NULL, null=True, related_name="upload")
    changed_at = models.DateTimeField(default=timezone.now)

    objects = UploadQuerySet.as_manager()

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("import", args=[self.pk])

    @property
    def stored(self) -> str:
        """The file's name in the store. What is worked out from it adds a suffix."""
        return self.token.hex

    @property
    def has_file(self) -> bool:
        return IMPORTS.exists(self.stored)

    @property
    def options(self) -> Options:
        return Options.from_json(Options.from_json(self.choices).as_json())  # a copy to change

    @property
    def running_job(self) -> Job | None:
        return self.job if self.job and not self.job.is_finished else None

    @property
    def current_review(self) -> dict[str, Any] | None:
        """The review, if it tells what the present choices would do."""
        review: dict[str, Any] | None = self.review
        return review if review and Options.from_json(review["options"]) == self.options else None

    def update(self, **values: object) -> None:
        """Write these columns alone: a page and a job may both be holding the upload."""
        values["changed_at"] = timezone.now()
        Upload.objects.filter(pk=self.pk).update(**values)
        for name, value in values.items():
            setattr(self, name, value)


class Mapping(models.Model):
    """The choices of an import, saved for the next file of the same kind. Colleagues share it."""

    name = models.CharField(max_length=LONGEST_MAPPING_NAME)
    key = models.TextField(unique=True)
    choices = models.JSONField()
    columns = models.JSONField(default=list)  # of the file that it was made for; none for EAD
    owner = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+"
    )
    saved_at = models.DateTimeField(auto_now=True)

    class Meta:
        ordering = ["key"]

    def __str__(self) -> str:
        return self.name

    def may_be_changed_by(self, user: User) -> bool:
        return user.is_administrator or (user.can_write and self.owner_id == user.pk)
