from django.conf import settings
from django.db import models


class Identity(models.Model):
    """Who a user is at a provider. Names and addresses change hands there; a subject never does."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="identities")
    issuer = models.CharField(max_length=500)
    subject = models.CharField(max_length=255)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["issuer", "subject"], name="one_user_an_identity"),
            models.UniqueConstraint(fields=["issuer", "user"], name="one_identity_a_provider"),
        ]

    def __str__(self) -> str:
        return f"{self.subject} ({self.issuer})"
