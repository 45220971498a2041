from typing import Any, Self

from django.db import models
from django.db.models import F, Q
from django.utils.translation import gettext_lazy as _
from mptt.managers import TreeManager

from accounts.models import Role, User
from classification.models import Entry, Subdivision
from classification.nested_sets import Node
from descriptions.bulk import models as _bulk  # noqa: F401
from descriptions.fields import field_for
from descriptions.files import models as _files  # noqa: F401
from descriptions.method import ELEMENTS, Format, State
from descriptions.publishing import models as _publishing  # noqa: F401
from descriptions.quality import models as _quality  # noqa: F401
from descriptions.search_pages import models as _finding  # noqa: F401
from tables.models import Term

COLUMN_ELEMENTS = tuple(element for element in ELEMENTS if element.stored and not element.linked)


class CardQuerySet(models.QuerySet["Card"]):
    def visible_to(self, user: User) -> Self:
        """The one place that decides who sees which cards."""
        return self if user.has_role(Role.READER) else self.none()

    def describing(self, *entry_ids: int) -> Self:
        """The cards of formats 0 and 1 of these entries: at most one per centre."""
        return self.filter(entry__in=entry_ids, parent=None, position="")

    def units_in(self, entry_id: int, parent_id: int | None = None) -> Self:
        """What hangs directly from a composite unit or, with none, from the entry; in order."""
        if parent_id:
            return self.filter(parent=parent_id).order_by("position")
        return self.filter(entry=entry_id, parent=None, position__gt="").order_by("position")

    def below(self, entry: Entry) -> Self:
        """Every card of an entry and of the entries below it."""
        if entry.is_fonds:
            return self.filter(fonds=entry.pk)
        return self.filter(entry__in=entry.get_descendants(include_self=True))

    def overlapping(self, earliest: int, latest: int) -> Self:
        """Cards whose dates touch a range, given as yyyymmdd (see AidaDate.earliest)."""
        return self.filter(earliest__lte=latest, latest__gte=earliest)


class Card(Node):
    """A description. Besides these columns it has one for each of `COLUMN_ELEMENTS`.

    Use it to query and list. To read a card whole see `descriptions.description`.
    """

    uuid = models.UUIDField(unique=True)
    version = models.PositiveIntegerField()
    revision = models.BigIntegerField()  # the change set whose content it shows; undo restores it
    changed_at = models.DateTimeField()
    format = models.PositiveSmallIntegerField(choices=Format.choices)
    published = models.BooleanField()
    internal = models.BooleanField()  # its source said that it is not for the public
    kept = models.JSONField(null=True)

    parent = models.ForeignKey(
        "self", models.PROTECT, null=True, related_name="children", db_index=False
    )
    pinned = models.BooleanField()  # placed by hand, so that a new number does not move it
    # Inside a composite unit, these three follow it.
    centre = models.ForeignKey(Term, models.PROTECT, related_name="held_cards", db_index=False)
    entry = models.ForeignKey(Entry, models.PROTECT, related_name="cards", db_index=False)
    fonds = models.ForeignKey(Entry, models.DO_NOTHING, related_name="+", db_index=False)

    # These follow from the values.
    state = models.CharField(max_length=10, choices=State.choices)
    has_kept = models.BooleanField()  # a kept-aside value waits for a decision
    earliest = models.IntegerField(null=True)
    latest = models.IntegerField(null=True)

    objects = CardQuerySet.as_manager()  # type: ignore[assignment, misc]
    trees = TreeManager()  # type: ignore[django-manager-missing]

    class Meta:
        verbose_name = _("card")
        verbose_name_plural = _("cards")
        indexes = (
            models.Index(
                fields=["entry", "position"], condition=Q(parent=None), name="cards_of_entry"
            ),
            models.Index(
                fields=["parent", "position"],
                condition=Q(parent__isnull=False),
                name="cards_of_unit",
            ),
            # For lists in order of creation, which is how the API turns its pages.
            models.Index(fields=["fonds", "id"], name="cards_in_turn_of_fonds"),
            models.Index(fields=["entry", "id"], name="cards_in_turn_of_entry"),
            models.Index(fields=["centre", "id"], name="cards_in_turn_of_centre"),
            models.Index(fields=["format", "id"], name="cards_in_turn_of_format"),
            models.Index(fields=["state", "id"], name="cards_in_turn_of_state"),
            models.Index(fields=["id"], condition=Q(published=True), name="published_in_turn"),
            models.Index(fields=["fonds", "state"], name="cards_of_fonds"),
            models.Index(fields=["fonds"], condition=Q(has_kept=True), name="cards_with_kept"),
            models.Index(
                fields=["tree_id", "lft", "rght"],
                condition=Q(published=False, rght__gt=F("lft") + 1),
                name="unpublished_holders",
            ),
            models.Index(
                fields=["entry", "position"],
                condition=Q(published=True, parent=None),
                name="published_of_entry",
            ),
        )
        constraints = (
            models.UniqueConstraint(
                fields=["entry", "centre"], condition=Q(format__lt=2), name="one_card_a_centre"
            ),
        )

    def __str__(self) -> str:
        return str(getattr(self, "title", None) or self.uuid)

    def save(self, *args: Any, **kwargs: Any) -> None:
        raise TypeError("Cards are written by descriptions.actions, which keep their history.")


for _element in COLUMN_ELEMENTS:
    field_for(_element).contribute_to_class(Card, _element.name)


class TermLink(models.Model):
    """One value of a table-bound element: a term, a term and a remark, or free text."""

    pk = models.CompositePrimaryKey("card", "element", "position")
    card = models.ForeignKey(
        Card, models.DO_NOTHING, related_name="term_links", db_index=False, db_constraint=False
    )
    element = models.CharField(max_length=8)
    position = models.PositiveSmallIntegerField()
    term = models.ForeignKey(Term, models.PROTECT, null=True, related_name="links", db_index=False)
    text = models.TextField()

    class Meta:
        verbose_name_plural = _("values on cards")
        indexes = (models.Index(fields=["term"], name="cards_of_term"),)

    def __str__(self) -> str:
        return f"{self.element} of card {self.card_id}"


class SubdivisionLink(models.Model):
    card = models.ForeignKey(Card, models.DO_NOTHING, related_name="subdivision_links")
    position = models.PositiveSmallIntegerField()
    subdivision = models.ForeignKey(Subdivision, models.PROTECT, related_name="links")

    class Meta:
        verbose_name_plural = _("cards")

    def __str__(self) -> str:
        return f"subdivision of card {self.card_id}"
