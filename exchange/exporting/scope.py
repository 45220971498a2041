"""What an export takes: everything, a branch of a chart, a unit and its contents, a selection."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple, Self
from uuid import UUID

from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from accounts.models import User
from classification.lookup import find_fonds
from classification.models import Entry, Fonds
from descriptions.description import Description
from descriptions.method import Format
from descriptions.models import Card
from descriptions.publishing.rules import public_cards
from descriptions.selection import CardSet, Selection
from descriptions.surroundings import describe
from jobs.progress import Progress

FONDS_NAMED = 20


class Name(NamedTuple):
    code: str
    title: str


@dataclass(frozen=True)
class Scope:
    """It holds keys, not rows: what they stand for is read inside the export's snapshot."""

    by: User | None  # None only for the public
    entry_id: int | None = None
    unit_id: int | None = None
    selection: Selection | None = None
    public: bool = False
    progress: Progress | None = field(default=None, compare=False)
    # What a writer has to tell whoever asked for the file.
    remarks: list[str] = field(default_factory=list, compare=False)
    # What a writer leaves for when the file is whole, since nothing can be saved in a snapshot.
    afterwards: list[Callable[[], object]] = field(default_factory=list, compare=False)

    @property
    def is_everything(self) -> bool:
        return not (self.entry_id or self.unit_id or self.selection)

    @property
    def visible(self) -> QuerySet[Card]:
        if self.public:
            return public_cards(Card.objects.visible_to(self.by) if self.by else None)
        return Card.objects.visible_to(self.by) if self.by else Card.objects.none()

    @cached_property
    def chosen(self) -> CardSet:
        assert self.selection
        return self.selection.pks(self.by) if self.by else CardSet()

    @property
    def name(self) -> Name:
        """For the user who asks, and for the file's name."""
        if self.entry_id:
            entry = entry_of(self.entry_id)
            return Name(
                f"{entry.fonds.code} {entry.code}" if entry.parent else entry.code, entry.name
            )
        if self.unit_id:
            return _name_of(describe(Card.objects.filter(pk=self.unit_id)))
        if not self.selection:
            return Name("aida", _("The whole archive"))
        if len(self.selection.cards) == 1:
            return _name_of(describe(Card.objects.filter(uuid__in=self.selection.cards)))
        if self.selection.results is not None:
            return Name(_("search"), _("The results of a search"))
        return Name(_("selection"), _("The selected cards"))

    def as_json(self) -> dict[str, Any]:
        keys = {"entry": self.entry_id, "unit": self.unit_id, "public": self.public}
        return keys | {"selection": self.selection and self.selection.as_json()}

    @classmethod
    def from_json(cls, data: Mapping[str, Any], *, by: User) -> Self:
        selection = Selection.of_json(data["selection"]) if data["selection"] else None
        return cls(by, data["entry"], data["unit"], selection, data["public"])


def _name_of(found: list[Description]) -> Name:
    if not found:
        raise gone()
    return Name(found[0].reference_code.removeprefix(found[0].centre.code), found[0].label)


def of_fonds(code: str, *, by: User | None, public: bool = False) -> Scope:
    if fonds := find_fonds(code):
        return Scope(by, entry_id=fonds.pk, public=public)
    raise ValidationError(f"{_('There is no fonds “%(code)s”.') % {'code': code}} {fonds_known()}")


def of_card(
    identifier: str | UUID, *, by: User | None, public: bool = False, alone: bool = False
) -> Scope:
    """A unit and what it holds or, for a card of format 0 or 1, its branch of the chart."""
    try:
        uuid = UUID(str(identifier).strip())
        cards = Scope(by, public=not by).visible.filter(uuid=uuid)
        pk, format, entry_id = cards.values_list("pk", "format", "entry").get()
    except (ValueError, Card.DoesNotExist):
        message = _(
            "There is no card “%(id)s”. Give its id, as “aida search” prints it"
            " or as it stands in the address of its page."
        )
        raise ValidationError(message % {"id": identifier}) from None
    if alone:
        return Scope(by, selection=Selection((uuid,)), public=public)
    if format >= Format.COMPOSITE:
        return Scope(by, unit_id=pk, public=public)
    return Scope(by, entry_id=entry_id, public=public)


def fonds_known() -> str:
    codes = list(Fonds.roots.values_list("code", flat=True)[: FONDS_NAMED + 1])
    if not codes:
        return _("This archive has no fonds yet.")
    named = ", ".join(codes[:FONDS_NAMED]) + ("…" if len(codes) > FONDS_NAMED else "")
    return _("This archive's fonds: %(codes)s.") % {"codes": named}


def entry_of(entry_id: int) -> Any:
    if entry := Entry.objects.select_related("parent", "fonds").filter(pk=entry_id).first():
        return entry
    raise gone()


def gone() -> ValidationError:
    return ValidationError(_("What you asked to export has just been deleted."))
