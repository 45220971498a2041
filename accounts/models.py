"""Users and what their role lets them do."""

from functools import cached_property
from typing import Any, ClassVar, Self

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.db import models
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext_lazy as _

from accounts.log.models import SecurityEvent
from accounts.provider.models import Identity
from accounts.second_factor.models import RecoveryCode, SignInPolicy

__all__ = ["Identity", "RecoveryCode", "Role", "SecurityEvent", "SignInPolicy", "User"]


class Role(models.TextChoices):
    """From least to most trusted: each role can do all that those before it can."""

    READER = "reader", _("Reader")
    ARCHIVIST = "archivist", _("Archivist")
    ADMINISTRATOR = "administrator", _("Administrator")


_TRUST = {role: rank for rank, role in enumerate(Role.values)}


class UserManager(BaseUserManager["User"]):
    def create_user(self, username: str, password: str | None = None, **fields: Any) -> "User":
        user = self.model(username=self.model.normalize_username(username), **fields)
        user.set_password(password)
        user.save(using=self._db)
        return user

    def create_superuser(self, username: str, password: str | None = None, **fields: Any) -> "User":
        """What `aida createsuperuser` calls."""
        from accounts.log.permissions import record_new_user

        user = self.create_user(username, password, role=Role.ADMINISTRATOR, **fields)
        record_new_user(user, by=User.command_line())
        return user

    def with_email(self, address: str) -> models.QuerySet["User"]:
        # Outside ASCII, two different letters can share a capital.
        return self.filter(email__iexact=address) if address and address.isascii() else self.none()

    def administrators(self) -> models.QuerySet["User"]:
        return self.filter(role=Role.ADMINISTRATOR, is_active=True)

    def administrators_with_a_password(self) -> models.QuerySet["User"]:
        return self.administrators().exclude(password__startswith=UNUSABLE_PASSWORD_PREFIX)


class User(AbstractBaseUser):
    username = models.CharField(
        _("username"), max_length=150, unique=True, validators=[UnicodeUsernameValidator()]
    )
    full_name = models.CharField(_("full name"), max_length=200, blank=True)
    email = models.EmailField(_("e-mail address"), blank=True)
    role = models.CharField(_("role"), max_length=20, choices=Role, default=Role.READER)
    centres = models.ManyToManyField(
        "tables.Term",
        verbose_name=_("centres"),
        limit_choices_to={"table": "centres"},
        related_name="users",
        blank=True,
    )
    is_active = models.BooleanField(_("can sign in"), default=True)
    session_generation = models.PositiveIntegerField(default=0, editable=False)

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = "username"

    class Meta:
        ordering = ["username"]
        verbose_name = _("user")
        verbose_name_plural = _("users")

    def __str__(self) -> str:
        return self.display_name

    @classmethod
    def command_line(cls) -> Self:
        """The administrator that commands act as. It is never saved, so its pk is None."""
        return cls(username="aida", role=Role.ADMINISTRATOR)

    @property
    def display_name(self) -> str:
        return self.full_name or self.username

    def has_role(self, role: Role) -> bool:
        """Whether the user has this role or a more trusted one."""
        return self.is_active and _TRUST[self.role] >= _TRUST[role]

    @property
    def is_administrator(self) -> bool:
        return self.has_role(Role.ADMINISTRATOR)

    @property
    def can_write(self) -> bool:
        return self.has_role(Role.ARCHIVIST)

    @cached_property
    def centre_ids(self) -> frozenset[int]:
        return frozenset(self.centres.values_list("pk", flat=True) if self.pk else ())

    def can_write_in(self, centre_id: int) -> bool:
        return self.is_administrator or (self.can_write and centre_id in self.centre_ids)

    def end_sessions(self) -> None:
        """Sign the user out in every browser."""
        User.objects.filter(pk=self.pk).update(
            session_generation=models.F("session_generation") + 1
        )
        self.refresh_from_db(fields=["session_generation"])

    def get_session_auth_hash(self) -> str:
        proof = f"{self.session_generation}:{super().get_session_auth_hash()}"
        return salted_hmac("accounts.session", proof, algorithm="sha256").hexdigest()

    # What Django's admin asks of a user.

    @property
    def is_staff(self) -> bool:
        return self.is_administrator

    def has_perm(self, perm: str, obj: object = None) -> bool:
        return self.is_administrator

    def has_module_perms(self, app_label: str) -> bool:
        return self.is_administrator
