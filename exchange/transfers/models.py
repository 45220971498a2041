from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext, pgettext_lazy

from accounts.models import User


class TransferQuerySet(models.QuerySet["Transfer"]):
    def visible_to(self, user: User) -> "TransferQuerySet":
        """Every archivist sees them all, so that nobody sends what a colleague has sent."""
        return self if user.can_write else self.none()


class Transfer(models.Model):
    """One package, and what has become of it. It is a record of fact, so nothing undoes it."""

    class Format(models.TextChoices):
        IARXIU = "iarxiu", "iArxiu"
        ARCHIVA = "archiva", "@rchivA"

    class State(models.TextChoices):
        PACKAGED = "packaged", pgettext_lazy("transfer", "Packaged")
        SENDING = "sending", pgettext_lazy("transfer", "Being sent")
        UNCONFIRMED = "unconfirmed", pgettext_lazy("transfer", "Not confirmed")
        QUEUED = "queued", pgettext_lazy("transfer", "In the queue")
        ACCEPTED = "accepted", pgettext_lazy("transfer", "Accepted")
        REFUSED = "refused", pgettext_lazy("transfer", "Refused")

    format = models.CharField(max_length=20, choices=Format)
    # The unit as it was when packaged: the record outlives its card.
    card_uuid = models.UUIDField(db_index=True)
    reference_code = models.TextField()
    title = models.TextField()
    identifier = models.TextField(blank=True, db_index=True)  # the package's own, in its format
    destination = models.TextField(blank=True)  # the code of the archive that is to take it

    file_name = models.TextField()
    size = models.BigIntegerField()
    documents = models.IntegerField()
    digest = models.CharField(max_length=128)  # of the zip, in hexadecimal
    algorithm = models.CharField(max_length=20)
    kept_as = models.TextField(blank=True)  # the copy that waits to be sent
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    made_at = models.DateTimeField(default=timezone.now)

    state = models.CharField(max_length=20, choices=State, default=State.PACKAGED)
    endpoint = models.TextField(blank=True)  # the service that it was last sent to
    code = models.CharField(max_length=20, blank=True)  # the service's latest
    sent_at = models.DateTimeField(null=True)  # when sending last began
    asked_at = models.DateTimeField(null=True)
    ask_at = models.DateTimeField(null=True, db_index=True)  # when the worker next asks its state

    objects = TransferQuerySet.as_manager()

    def __str__(self) -> str:
        return f"{self.get_format_display()}: {self.title}"

    def get_absolute_url(self) -> str:
        return reverse("transfers:transfer", args=[self.pk])

    @property
    def author(self) -> str:
        return _name_of(self.user)

    @property
    def is_under_way(self) -> bool:
        return self.state == self.State.SENDING or self.ask_at is not None


class TransferEvent(models.Model):
    """One step of a transfer after it was packaged."""

    class Kind(models.TextChoices):
        SENDING = "sending", pgettext_lazy("transfer", "Sending began")
        ANSWERED = "answered", pgettext_lazy("transfer", "The service answered")
        UNANSWERED = "unanswered", pgettext_lazy("transfer", "No answer")

    transfer = models.ForeignKey(Transfer, models.CASCADE, related_name="events")
    kind = models.CharField(max_length=20, choices=Kind)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    made_at = models.DateTimeField(default=timezone.now)
    code = models.CharField(max_length=20, blank=True)  # the service's, or why it was not reached
    text = models.TextField(blank=True)  # the service's own words

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return f"{self.get_kind_display()} {self.code}".strip()

    @property
    def author(self) -> str:
        return _name_of(self.user)


def _name_of(user: User | None) -> str:
    return user.display_name if user else gettext("Command line")
