"""From a card as it is sent to the actions that make it so. Call them under the write lock.

One request may move a card, edit it and publish it. Each is a change set, and all or none stand.
"""

from collections.abc import Mapping
from typing import Any
from uuid import UUID

from django.utils.translation import gettext as _

from accounts.models import User
from api.cards.placing import add_to_chart, place_of, said
from api.cards.publishing import set_published
from api.conventions.errors import about, refuse
from api.conventions.lookups import centre_named
from descriptions.actions.move import move_card
from descriptions.actions.permissions import check_writes_in
from descriptions.actions.save import save_card
from descriptions.cards import CardData, Kept
from descriptions.description import Description
from descriptions.drafting import blank_card
from descriptions.editing import Edit
from descriptions.method import BY_CODE, Element, Format, State
from descriptions.method import elements as el
from descriptions.method.kinds import Derived
from descriptions.surroundings import describe_one
from descriptions.validation.values import Typed, pieces
from history.models import ChangeSet
from tables.folding import paragraphs

Sent = Mapping[str, Any]  # what CardInput has read
Written = list[ChangeSet | None]
# They say what the card is and whose, so a PUT that leaves them out does not clear them.
_STAYING = (el.level, el.centre_code)
_PLACING = (el.fonds_code, el.entry_code)


def create(sent: Sent, by: User) -> tuple[UUID, Written]:
    """As the form does, it starts from a card filled in from the nearest grouping."""
    if (format := sent.get("format")) is None:
        raise refuse("format", _("Give the card's format, a number from 0 to 7."), "required")
    typed = dict(sent["elements"])
    charted = add_to_chart(format, typed, by)
    place = place_of(typed, sent.get("parent"), by, editing=True)
    card = blank_card(format, place, by=by)
    card.kept = tuple(map(_new_kept, sent.get("kept", ())))
    card.internal = sent.get("internal", False)
    centre_id = _centre(sent, typed, card)
    edit = Edit(_editable(typed), State(sent.get("state", State.DRAFT)), centre_id=centre_id)
    saved = save_card(card, edit, by=by).changeset
    return card.uuid, [charted, saved, _publish(card, sent, by)]


def update(one: Description, sent: Sent, by: User, *, whole: bool) -> Written:
    """Only what differs from the card as GET shows it is written, and so checked."""
    card, given = one.card, sent.get("elements", {})
    check_writes_in(by, card.centre_id)
    if sent.get("id") not in (None, card.uuid):
        raise refuse("id", _("This is the id of another card. Check the address."))
    if sent.get("internal", card.internal) != card.internal:
        raise refuse("internal", _("This cannot be changed here. Leave it out."), "read-only")
    typed = {e: value for e, value in given.items() if _differs(e, value, one)}
    moved = _move(one, sent, typed, by)
    if not whole:
        _check_derived(typed, moved)
    else:
        typed |= {e: "" for e in card.values if e not in given and e not in _STAYING}
    now = describe_one(pk=card.pk).card if moved else card
    aim = State(now.state if sent.get("state", card.state) == card.state else sent["state"])
    if sent.get("centre") == one.centre.code:
        sent = {name: value for name, value in sent.items() if name != "centre"}
    format = sent.get("format", card.format)
    centre_id = _centre(sent, typed, now)
    edit = Edit(_editable(typed), aim, format, centre_id, _let_go(card, sent))
    saved = None
    if edit.typed or edit.resolved or centre_id or (format, aim) != (card.format, now.state):
        saved = save_card(now, edit, by=by).changeset
    return [moved, saved, _publish(card, sent, by)]


def _publish(card: CardData, sent: Sent, by: User) -> ChangeSet | None:
    published = sent.get("published", card.published)
    return set_published(card.uuid, published, by) if published != card.published else None


def _differs(element: Element, given: str | list[str], one: Description) -> bool:
    shown = list(one.card.values.get(element) or one.derived.get(element, ()))
    return given != shown and [given] != shown and pieces(element, given) != shown


def _move(one: Description, sent: Sent, typed: Typed, by: User) -> ChangeSet | None:
    card, held_by = one.card, one.parent.card.uuid if one.parent else None
    parent = sent.get("parent", held_by)
    if parent == held_by and typed.keys().isdisjoint(_PLACING):
        return None
    place = place_of(typed, parent, by, one, editing=True)
    if place == card.place:
        return None
    if parent == held_by and el.fonds_code not in typed:
        return None  # the edit itself reclassifies it, in one change set
    with about("parent" if parent != held_by else el.fonds_code.code):
        return move_card(card.uuid, to=place, by=by)


def _check_derived(typed: Typed, moved: ChangeSet | None) -> None:
    """PATCH names what it means to change, so it is told when that cannot be."""
    if not moved and el.entry_code not in typed:
        for element in typed:
            if isinstance(element, Derived):
                message = _("This follows from the hierarchy. Change the chart entry or the unit.")
                raise refuse(element.code, message, "read-only")


def _editable(typed: Typed) -> Typed:
    return {e: value for e, value in typed.items() if e.stored or e is el.entry_code}


def _centre(sent: Sent, typed: dict[Element, Any], card: CardData) -> int | None:
    """A unit has no 1.1.1 and yet belongs to a centre; in formats 0 and 1 the two are one."""
    is_unit = sent.get("format", card.format) >= Format.COMPOSITE
    field, code = el.centre_code.code, said(typed, el.centre_code)
    if is_unit:
        typed.pop(el.centre_code, None)
    if not code:
        field, code = "centre", sent.get("centre", "")
    if not code:
        return None
    with about(field):
        centre = centre_named(code)
    if card.parent_id and centre.pk != card.centre_id:
        message = _("A card belongs to the centre of its composite unit. Change it there.")
        raise refuse(field, message, "follows-parent")
    if not is_unit:
        typed[el.centre_code] = centre.code
    return centre.pk


def _new_kept(sent: Sent) -> Kept:
    """A card that comes from another archive brings what was kept aside there."""
    code, element = sent["element"], BY_CODE.get(sent["element"])
    if code and not element:
        raise refuse("kept", _("No element has this code. They are listed in /api/v1/method/."))
    reason = "no-element" if not element else "not-in-table" if element.table else "unreadable"
    return Kept(code, paragraphs(sent["column"]), sent["value"], reason)


def _let_go(card: CardData, sent: Sent) -> list[Kept]:
    if "kept" not in sent:
        return []
    listed = {(one.get("element"), one.get("column"), one.get("value")) for one in sent["kept"]}
    if not listed <= {kept[:3] for kept in card.kept}:
        message = _("Kept-aside values can only be let go. To mend one, fill in its element too.")
        raise refuse("kept", message, "read-only")
    return [kept for kept in card.kept if kept[:3] not in listed]
