"""The card that a form is about: a stored one, or an unsaved one in its place."""

from uuid import UUID

from django.http import Http404, QueryDict

from accounts.models import User
from classification.models import Entry
from descriptions.actions.permissions import check_writes_in
from descriptions.cards import CardData, Linked, Place
from descriptions.centres import centres_of, usual_centre
from descriptions.description import Description
from descriptions.drafting import blank_card, duplicate_of, next_after
from descriptions.editor.boxes import whole_number
from descriptions.method import Format
from descriptions.method import elements as el
from descriptions.method.formats import UNITS
from descriptions.models import Card
from descriptions.surroundings import Surroundings, describe


def uuid_in(text: str | None) -> UUID | None:
    try:
        return UUID(text or "")
    except ValueError:
        return None


def find(uuid: UUID | None, by: User) -> Description | None:
    found = describe(Card.objects.visible_to(by).filter(uuid=uuid)) if uuid else []
    return found[0] if found else None


def stored(uuid: UUID | None, by: User) -> Description:
    if one := find(uuid, by):
        return one
    raise Http404


def place_in(query: QueryDict, by: User) -> tuple[Entry, Description | None]:
    """The chart entry and the composite unit that `entry=` or `parent=` names."""
    if "parent" in query:
        parent = stored(uuid_in(query.get("parent")), by)
        if not parent.card.is_composite:
            raise Http404
        check_writes_in(by, parent.card.centre_id)
        return parent.entry, parent
    if entry := Entry.objects.filter(pk=whole_number(query.get("entry")) or 0).first():
        return entry, None
    raise Http404


def own_format(entry: Entry) -> Format:
    return Format.FONDS if entry.is_fonds else Format.GROUPING


def may_describe(entry: Entry, by: User) -> bool:
    """Whether one of the user's centres has yet to describe the entry itself."""
    taken = Card.objects.describing(entry.pk).values("centre")
    return centres_of(by).exclude(pk__in=taken).exists()


def blank(query: QueryDict, by: User) -> Description:
    entry, parent = place_in(query, by)
    format = whole_number(query.get("format"))
    if format is None or not (format in UNITS or (format == own_format(entry) and not parent)):
        raise Http404
    place = Place(entry.pk, parent.card.pk if parent else None)
    return _placed(blank_card(format, place, by=by), by)


def twin_of(uuid: UUID, by: User) -> Description:
    return _placed(duplicate_of(stored(uuid, by).card), by)


def sibling_of(uuid: UUID, by: User) -> Description:
    card = stored(uuid, by).card
    if not card.is_unit:
        raise Http404
    return _placed(next_after(card), by)


def _placed(card: CardData, by: User) -> Description:
    """A copy of another centre's card goes to the user's own, unless a unit holds it."""
    if not card.parent_id and not by.can_write_in(card.centre_id):
        centre = usual_centre(by)
        card.centre_id = centre.pk
        if not card.is_unit:
            card.values[el.centre_code] = (Linked.of(centre),)
    return Surroundings().describe([card])[0]
