from collections.abc import Collection
from typing import Any

from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from mptt.managers import TreeManager
from mptt.models import TreeForeignKey

from classification import rules
from classification.levels import CHART_LEVELS, Level
from classification.nested_sets import Node, renumber
from classification.positions import after_siblings, beside
from history.models import Tracked
from tables.folding import key_of

LONGEST_CODE = 100
LONGEST_NAME = 2_000


class FondsGroup(Node, Tracked):  # type: ignore[django-manager-missing]
    """A heading of the fonds organisation chart, such as "Fons privats"."""

    parent = TreeForeignKey(
        "self",
        models.PROTECT,
        null=True,
        blank=True,
        related_name="children",
        verbose_name=_("belongs to"),
    )
    code = models.CharField(_("code"), max_length=LONGEST_CODE, blank=True)
    name = models.CharField(_("name"), max_length=LONGEST_NAME)

    tracked = ("parent_id", "code", "name", "position")

    class Meta:
        verbose_name = _("group of fonds")
        verbose_name_plural = _("groups of fonds")

    def __str__(self) -> str:
        return f"{self.code} {self.name}".strip()

    def clean(self) -> None:
        rules.tidy_texts(self)
        rules.check_parent(self)
        self.position = self.position or beside(self.siblings(), None)[0]

    def derive(self) -> None:
        renumber(FondsGroup.objects.all())

    @classmethod
    def close_gaps(cls, deleted: Collection[Any]) -> None:
        renumber(FondsGroup.objects.all())


class Entry(Node, Tracked):  # type: ignore[django-manager-missing]
    """An entry of a classification chart. The root of each chart is the fonds itself."""

    parent = TreeForeignKey(
        "self",
        models.PROTECT,
        null=True,
        blank=True,
        related_name="children",
        verbose_name=_("belongs to"),
    )
    # The root of its chart: a fonds points at itself from the moment that it has a key.
    fonds = models.ForeignKey(
        "self", models.DO_NOTHING, null=True, editable=False, related_name="+"
    )
    group = TreeForeignKey(
        FondsGroup,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="fonds",
        verbose_name=_("group of fonds"),
    )
    code = models.CharField(_("code"), max_length=LONGEST_CODE)
    key = models.TextField(editable=False, default="")
    name = models.CharField(_("name"), max_length=LONGEST_NAME)
    level = models.CharField(
        _("level"),
        max_length=30,
        blank=True,
        choices=[(level.value, level.label) for level in CHART_LEVELS],
    )
    withheld = models.BooleanField(
        _("withheld"), default=False, help_text=_("Nothing in it may be shown to the public.")
    )

    tracked = ("parent_id", "group_id", "code", "name", "level", "withheld", "position")

    class Meta:
        verbose_name = _("chart entry")
        verbose_name_plural = _("chart entries")
        constraints = (
            models.UniqueConstraint(
                fields=["key"], condition=Q(parent__isnull=True), name="one_fonds_a_code"
            ),
            models.UniqueConstraint(
                fields=["fonds", "key"], condition=Q(parent__isnull=False), name="one_entry_a_code"
            ),
        )

    def __str__(self) -> str:
        return f"{self.code} {self.name}"

    @property
    def is_fonds(self) -> bool:
        return self.parent_id is None

    def clean(self) -> None:
        rules.tidy_texts(self)
        self.key = key_of(self.code)
        above = rules.check_parent(self)
        if above:
            self.fonds_id, self.group_id = above[-1].pk, None
        else:
            self.fonds_id, self.level = self.pk, Level.FONDS
        rules.check_same_chart(self)
        rules.check_code(self)
        rules.check_level(self, above)
        if not self.position:
            placed = list(self.siblings().values_list("code", "position"))
            self.position = after_siblings(placed, [self.code])[0]

    def derive(self) -> None:
        if self.fonds_id is None:
            self.fonds_id = self.pk
            Entry.objects.filter(pk=self.pk).update(fonds_id=self.pk)
        renumber(Entry.objects.filter(fonds=self.fonds_id))
        self.refresh_from_db(fields=["tree_id", "lft", "rght", "depth"])

    @classmethod
    def close_gaps(cls, deleted: Collection[Any]) -> None:
        renumber(Entry.objects.filter(fonds__in={entry.fonds_id for entry in deleted}))


class FondsManager(TreeManager):  # type: ignore[misc]
    def get_queryset(self) -> "models.QuerySet[Any]":
        roots: models.QuerySet[Any] = super().get_queryset().filter(parent=None)
        return roots.order_by("position")


class Fonds(Entry):  # type: ignore[django-manager-missing]
    """The roots of the charts, as the fonds organisation chart lists them."""

    roots = FondsManager()

    class Meta:
        proxy = True
        verbose_name = _("fonds")
        verbose_name_plural = _("fonds")


class Subdivision(Tracked):
    """A code that a card may add to its entry's: E40 in `J100 E40`.

    On the fonds it is uniform, open to the whole chart. On an entry it is specific to that branch.
    """

    entry = models.ForeignKey(
        Entry, models.PROTECT, related_name="subdivisions", verbose_name=_("chart entry")
    )
    code = models.CharField(_("code"), max_length=LONGEST_CODE)
    name = models.CharField(_("name"), max_length=LONGEST_NAME)

    tracked = ("entry_id", "code", "name")

    class Meta:
        verbose_name = _("subdivision")
        verbose_name_plural = _("subdivisions")

    def __str__(self) -> str:
        return f"{self.code} {self.name}"

    def clean(self) -> None:
        rules.tidy_texts(self)
        if " " in self.code:
            raise ValidationError({"code": gettext("Write a subdivision's code without spaces.")})
        others = Subdivision.objects.filter(entry=self.entry_id).exclude(pk=self.pk)
        if any(key_of(other.code) == key_of(self.code) for other in others):
            raise ValidationError({"code": gettext("This code is taken. Choose another.")})
        before = self.stored_image()
        if before and before["entry_id"] != self.entry_id and self.uses():
            raise ValidationError(gettext("A subdivision in use cannot move to another entry."))
