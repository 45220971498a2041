from django.conf import settings
from django.db import models, transaction
from django.utils import timezone

from accounts.log.recording import Happened, record
from accounts.models import User

LONGEST_LABEL = 100


class Token(models.Model):
    """Lets a program act as a user. Only a digest of its key is kept."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="tokens")
    label = models.CharField(max_length=LONGEST_LABEL, blank=True)
    digest = models.CharField(max_length=64, unique=True)
    start = models.CharField(max_length=8)  # of the key, by which its owner tells it from others
    created_at = models.DateTimeField(default=timezone.now)
    used_on = models.DateField(null=True)

    def __str__(self) -> str:
        return self.label or f"{self.start}…"

    def revoke(self, *, by: User) -> None:
        with transaction.atomic():
            record(Happened.TOKEN_REVOKED, self.label, f"{self.start}…", by=by, account=self.user)
            self.delete()
