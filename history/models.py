from collections.abc import Collection, Iterator
from typing import Any, ClassVar

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

Image = dict[str, Any]


class Action(models.TextChoices):
    CREATE = "create", _("Creation")
    EDIT = "edit", _("Correction")
    BULK_EDIT = "bulk-edit", _("Bulk correction")
    PUBLISH = "publish", _("Publication")
    WITHDRAW = "withdraw", _("Withdrawal")
    MOVE = "move", _("Relocation")
    DELETE = "delete", _("Deletion")
    RESTORE = "restore", _("Restoration")
    REVERT = "revert", _("Return to an earlier version")
    TABLE = "table", _("Change to a table")
    MERGE = "merge", _("Merger of terms")
    CHART = "chart", _("Change to a chart")
    IMPORT = "import", _("Import of a file")
    ATTACH = "attach", _("Attachment of files")
    DETACH = "detach", _("Removal of a file")
    UNDO = "undo", _("Undoing")


class ChangeSet(models.Model):
    """All that one action wrote."""

    class Status(models.TextChoices):
        RUNNING = "running", _("In progress")
        DONE = "done", _("Done")
        INTERRUPTED = "interrupted", _("Interrupted")

    action = models.CharField(_("action"), max_length=20, choices=Action.choices)
    label = models.TextField(_("subject"), blank=True)
    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, verbose_name=_("user")
    )
    made_at = models.DateTimeField(_("date"), default=timezone.now)
    status = models.CharField(
        _("status"), max_length=20, choices=Status.choices, default=Status.DONE
    )
    undoes = models.ForeignKey("self", models.PROTECT, null=True, related_name="undone_by")

    class Meta:
        verbose_name = _("change set")
        verbose_name_plural = _("change sets")
        indexes = (
            models.Index(fields=["id"], condition=models.Q(status="running"), name="running_sets"),
        )

    def __str__(self) -> str:
        return f"{self.get_action_display()}: {self.label}"

    @property
    def author(self) -> str:
        return self.user.display_name if self.user else gettext("Command line")


class Change(models.Model):
    """One object in a change set. `before` is null for a creation, `after` for a deletion.

    A card's `after` is only its revision, so that creating a card costs no second copy.
    """

    changeset = models.ForeignKey(ChangeSet, models.CASCADE, related_name="changes")
    kind = models.CharField(max_length=20)
    object_id = models.BigIntegerField()
    before = models.JSONField(null=True)
    after = models.JSONField(null=True)

    class Meta:
        indexes = (
            models.Index(fields=["object_id", "kind"], name="changes_of_object"),
            models.Index(fields=["id"], condition=models.Q(after__isnull=True), name="deletions"),
        )

    def __str__(self) -> str:
        return f"{self.kind} {self.object_id}"

    @property
    def earlier(self) -> Image:
        """`before`, empty for a creation."""
        return self.before or {}


class Tracked(models.Model):
    """A small object whose history keeps its `tracked` columns, before and after."""

    tracked: ClassVar[tuple[str, ...]]

    class Meta:
        abstract = True

    @classmethod
    def kind(cls) -> str:
        return str((cls._meta.concrete_model or cls)._meta.model_name)

    def image(self) -> Image:
        return {column: getattr(self, column) for column in self.tracked}

    def stored_image(self) -> Image | None:
        """What the database holds now, whatever this instance holds."""
        if self.pk is None:
            return None
        stored: Image | None = (
            type(self)._base_manager.filter(pk=self.pk).values(*self.tracked).first()
        )
        return stored

    @classmethod
    def _dependants(cls) -> Iterator[tuple["models.QuerySet[Any]", str]]:
        for relation in cls._meta.related_objects:
            if relation.on_delete not in (models.CASCADE, models.DO_NOTHING):
                yield relation.field.model._base_manager.order_by(), relation.field.name

    def uses(self) -> dict[str, int]:
        """What depends on this object and so forbids deleting it: how many of each thing."""
        return {
            str(rows.model._meta.verbose_name_plural): count
            for rows, link in self._dependants()
            if (count := rows.filter(**{link: self.pk}).count())
        }

    @classmethod
    def used_among(cls, pks: Collection[int]) -> set[int]:
        return {
            pk
            for rows, link in cls._dependants()
            for pk in rows.filter(**{f"{link}__in": pks}).values_list(link, flat=True).distinct()
        }

    def derive(self) -> None:
        """Rebuild what follows from the tracked columns, once they are saved."""

    @classmethod
    def close_gaps(cls, deleted: Collection[Any]) -> None:
        """Rebuild what followed from objects that have been deleted."""
