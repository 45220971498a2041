from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

LONGEST_DETAIL = 500


class Happened(models.TextChoices):
    SIGNED_IN = "signed-in", _("Signed in")
    SIGNED_OUT = "signed-out", _("Signed out")
    SIGN_IN_FAILED = "sign-in-failed", _("Failed to sign in")
    LOCKED_OUT = "locked-out", _("Locked out")
    CODE_REFUSED = "code-refused", _("Wrong second-step code")

    RESET_ASKED = "reset-asked", _("Password reset asked for")
    LINK_MADE = "link-made", _("Password link made")
    PASSWORD_CHANGED = "password-changed", _("Password changed")
    SECOND_FACTOR_ADDED = "second-factor-added", _("Two-step sign-in turned on")
    SECOND_FACTOR_REMOVED = "second-factor-removed", _("Two-step sign-in turned off")
    RECOVERY_CODES_MADE = "recovery-codes-made", _("New recovery codes")
    IDENTITY_LINKED = "identity-linked", _("Provider’s account linked")
    IDENTITY_UNLINKED = "identity-unlinked", _("Provider’s account unlinked")

    USER_CREATED = "user-created", _("User created")
    USER_CHANGED = "user-changed", _("Username or e-mail changed")
    PERMISSIONS_CHANGED = "permissions-changed", _("Permissions changed")
    USER_DELETED = "user-deleted", _("User deleted")
    POLICY_CHANGED = "policy-changed", _("Two-step requirement changed")

    TOKEN_MADE = "token-made", _("Token made")
    TOKEN_REVOKED = "token-revoked", _("Token revoked")

    EXPORTED = "exported", _("Export made")
    TRANSFER_SENT = "transfer-sent", _("Transfer sent")
    BACKUP_MADE = "backup-made", _("Backup made")
    BACKUP_DOWNLOADED = "backup-downloaded", _("Backup downloaded")
    BACKUP_RESTORED = "backup-restored", _("Backup restored")


class Channel(models.TextChoices):
    PAGE = "page", _("Browser")
    API = "api", _("API")
    COMMAND = "command", _("On the server")


class SecurityEvent(models.Model):
    """Names are kept as text, so that a line outlives its users and their renaming."""

    at = models.DateTimeField(default=timezone.now, db_index=True)
    happened = models.CharField(max_length=30, choices=Happened)
    actor = models.CharField(max_length=150, blank=True)  # empty for someone not signed in
    account = models.CharField(max_length=150, blank=True)  # the one that it was done to
    detail = models.CharField(max_length=LONGEST_DETAIL, blank=True)
    channel = models.CharField(max_length=10, choices=Channel)
    address = models.CharField(max_length=100, blank=True)  # the caller's, or the server's name
    times = models.PositiveIntegerField(default=1)  # a stranger's repeats share a line

    class Meta:
        indexes = [models.Index(fields=["happened", "at"], name="security_event_kind")]
        verbose_name = _("security log")
        verbose_name_plural = _("security log")

    def __str__(self) -> str:
        return self.get_happened_display()
