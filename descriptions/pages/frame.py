"""What surrounds every tab of a card or an entry: the tree, the heading and the buttons."""

from typing import Any
from uuid import UUID

from django.http import Http404

from accounts.access import SignedInRequest
from accounts.models import User
from classification.models import Entry
from descriptions.description import Description
from descriptions.method import Format
from descriptions.method.formats import UNITS
from descriptions.models import Card
from descriptions.pages.rows import ICONS, Row, row_of, row_of_entry
from descriptions.pages.trails import chart_trails
from descriptions.pages.tree import opened_at
from descriptions.surroundings import describe

Context = dict[str, Any]


def find_card(user: User, uuid: UUID) -> Description:
    if found := describe(Card.objects.visible_to(user).filter(uuid=uuid)):
        return found[0]
    raise Http404


def card_frame(request: SignedInRequest, uuid: UUID, tab: str) -> Context:
    """The context of `pages/card_frame.html`. `one` is the Description, and `card` its CardData."""
    user = request.user
    one = find_card(user, uuid)
    card = one.card
    path = chart_trails([one.entry])[one.entry.pk]
    if card.is_unit:
        path += map(row_of, [*one.ancestors, one])
    may_edit = user.can_write_in(card.centre_id)
    # Nothing hangs from a document, so from there new cards go beside it.
    parent = one if card.is_composite else one.parent
    return _frame(user, one.entry, path) | {
        "tab": tab,
        "one": one,
        "card": card,
        "row": row_of(one),
        "holds": card.format <= Format.COMPOSITE,
        "versions": [] if card.is_unit else _versions(user, one.entry),
        "may_edit": may_edit,
        "may_add": may_edit if parent else _may_add(user),
        "add_to": f"parent={parent.card.uuid}" if parent else f"entry={one.entry.pk}",
    }


def card_of(entry: Entry, user: User) -> UUID | None:
    """The card that shows an entry: that of the user's centre, where there are several."""
    cards = Card.objects.visible_to(user).describing(entry.pk).order_by("pk")
    held = dict(cards.values_list("uuid", "centre"))
    own = (uuid for uuid, centre in held.items() if centre in user.centre_ids)
    return next(own, next(iter(held), None))


def entry_frame(request: SignedInRequest, entry: Entry, tab: str) -> Context:
    uuid = card_of(entry, request.user)
    return card_frame(request, uuid, tab) if uuid else undescribed_frame(request, entry)


def undescribed_frame(request: SignedInRequest, entry: Entry) -> Context:
    """That of an entry with no card."""
    return _frame(request.user, entry, chart_trails([entry])[entry.pk]) | {
        "row": row_of_entry(entry),
        "holds": True,
        "may_add": _may_add(request.user),
        "add_to": f"entry={entry.pk}",
    }


def _frame(user: User, entry: Entry, path: list[Row]) -> Context:
    return {
        "entry": entry,
        "tree": opened_at(path, user),
        "above": path[:-1],
        "current": path[-1].node,
        "unit_formats": [(number, Format(number).label, ICONS[number]) for number in sorted(UNITS)],
    }


def _may_add(user: User) -> bool:
    return user.is_administrator or (user.can_write and bool(user.centre_ids))


def _versions(user: User, entry: Entry) -> list[tuple[UUID, str]]:
    """The entry's cards, one per centre."""
    cards = Card.objects.visible_to(user).describing(entry.pk)
    return list(cards.order_by("pk").values_list("uuid", "centre__name"))
