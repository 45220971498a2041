"""What a request names by a code or an id. Each raises ValidationError if there is none."""

from uuid import UUID

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from accounts.models import User
from classification.lookup import find_entry, find_fonds
from classification.models import Entry
from descriptions.models import Card
from descriptions.validation.findings import quoted
from exchange.exporting.scope import fonds_known
from tables.catalogue import CENTRES
from tables.models import Term
from tables.vocabulary import Vocabulary


def fonds_named(code: str) -> Entry:
    if fonds := find_fonds(code):
        return fonds
    cause = _("There is no fonds “%(code)s”.") % {"code": quoted(code)}
    raise ValidationError(f"{cause} {fonds_known()}", code="not-in-table")


def entry_named(fonds: Entry, code: str, *, subdivided: bool = False) -> Entry:
    """With no code, the fonds itself. Only if `subdivided` may the code go on, as `J100 E40`."""
    if not code:
        return fonds
    if (found := find_entry(fonds.pk, code)) and (subdivided or not found[1]):
        return found[0]
    message = _("“%(value)s” is not in this fonds' chart. Choose one of its entries.")
    raise ValidationError(message % {"value": quoted(code)}, code="not-in-table")


def entry_numbered(pk: int) -> Entry:
    entry: Entry | None = Entry.objects.filter(pk=pk).first()
    if entry is None:
        message = _("There is no chart entry %(id)d. Look for its id in /api/v1/entries/.")
        raise ValidationError(message % {"id": pk}, code="unknown-entry")
    return entry


def centre_named(code: str) -> Term:
    centre = Vocabulary().find(CENTRES, code)
    if centre and centre.status == Term.Status.ACCEPTED:
        return centre
    message = _("There is no centre “%(code)s”. An administrator adds centres to their table.")
    raise ValidationError(message % {"code": quoted(code)}, code="not-in-table")


def card_with_id(uuid: UUID, user: User) -> Card:
    """Enough of it to tell where it stands."""
    cards = Card.objects.visible_to(user).only("entry", "parent", "format", "uuid")
    if card := cards.filter(uuid=uuid).first():
        return card
    message = _("There is no card “%(id)s”. Check its id, or restore it if it was deleted.")
    raise ValidationError(message % {"id": uuid}, code="unknown-card")
