"""What an export takes: everything, a branch of a chart, or a unit with all that it holds."""

from dataclasses import dataclass
from uuid import UUID

from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from accounts.models import User
from classification.lookup import find_fonds
from classification.models import Entry, Fonds
from descriptions.method import Format
from descriptions.models import Card

FONDS_NAMED = 20


@dataclass(frozen=True)
class Scope:
    """It holds keys, not rows: what they stand for is read inside the export's snapshot."""

    by: User
    entry_id: int | None = None
    unit_id: int | None = None

    @property
    def visible(self) -> QuerySet[Card]:
        return Card.objects.visible_to(self.by)


def of_fonds(code: str, *, by: User) -> Scope:
    if fonds := find_fonds(code):
        return Scope(by, entry_id=fonds.pk)
    raise ValidationError(f"{_('There is no fonds “%(code)s”.') % {'code': code}} {fonds_known()}")


def of_card(identifier: str | UUID, *, by: User) -> Scope:
    """A unit and what it holds or, for a card of format 0 or 1, its branch of the chart."""
    try:
        cards = Card.objects.visible_to(by).filter(uuid=UUID(str(identifier).strip()))
        pk, format, entry_id = cards.values_list("pk", "format", "entry").get()
    except (ValueError, Card.DoesNotExist):
        message = _(
            "There is no card “%(id)s”. Give its id, as “aida search” prints it"
            " or as it stands in the address of its page."
        )
        raise ValidationError(message % {"id": identifier}) from None
    return Scope(by, unit_id=pk) if format >= Format.COMPOSITE else Scope(by, entry_id=entry_id)


def fonds_known() -> str:
    codes = list(Fonds.roots.values_list("code", flat=True)[: FONDS_NAMED + 1])
    if not codes:
        return _("This archive has no fonds yet.")
    named = ", ".join(codes[:FONDS_NAMED]) + ("…" if len(codes) > FONDS_NAMED else "")
    return _("This archive's fonds: %(codes)s.") % {"codes": named}


def entry_of(entry_id: int) -> Entry:
    if entry := Entry.objects.select_related("parent", "fonds").filter(pk=entry_id).first():
        return entry
    raise gone()


def gone() -> ValidationError:
    return ValidationError(_("What you asked to export has just been deleted."))
