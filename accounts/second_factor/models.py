from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _


class RecoveryCode(models.Model):
    """Good for one sign-in. django-otp's own are stored as typed; of these, only a digest is."""

    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.CASCADE, related_name="recovery_codes"
    )
    digest = models.CharField(max_length=64)

    def __str__(self) -> str:
        return f"Recovery code {self.pk}"


class RequiredOf(models.TextChoices):
    NOBODY = "nobody", _("Nobody: each user chooses")
    ADMINISTRATORS = "administrators", _("Administrators")
    EVERYBODY = "everybody", _("Everybody")


class SignInPolicy(models.Model):
    """At most one row."""

    second_factor = models.CharField(max_length=20, choices=RequiredOf, default=RequiredOf.NOBODY)

    def __str__(self) -> str:
        return self.get_second_factor_display()
