"""Where a request puts a card: `parent`, or else the fonds (1.2.1) and classification (1.3.1)."""

from uuid import UUID

from django.utils.translation import gettext as _

from accounts.models import User
from api.conventions.errors import about, refuse
from api.conventions.lookups import card_with_id, entry_named, fonds_named
from classification.levels import GROUPING_LEVELS
from classification.lookup import find_entry, find_fonds
from classification.models import Entry
from descriptions.actions.charts import save_in_chart
from descriptions.cards import Place
from descriptions.description import Description
from descriptions.method import Element, Format
from descriptions.method import elements as el
from descriptions.surroundings import describe_one
from descriptions.validation.values import Typed, pieces
from history.models import ChangeSet
from tables.folding import key_of


def said(typed: Typed, element: Element) -> str:
    return "; ".join(pieces(element, typed.get(element, "")))


def place_of(
    typed: Typed,
    parent: UUID | None,
    by: User,
    present: Description | None = None,
    *,
    editing: bool = False,
) -> Place:
    """What `typed` leaves out is taken from where the card stands at `present`.

    A place has no subdivisions, so 1.3.1 may name some only when `editing` will write them.
    """
    if parent:
        return _inside(parent, typed, by)
    codes = {e: present.first(e) if present else "" for e in (el.fonds_code, el.entry_code)}
    codes |= {element: said(typed, element) for element in codes if element in typed}
    if not codes[el.fonds_code]:
        message = _("Give the code of the card's fonds, or its composite unit as “parent”.")
        raise refuse(el.fonds_code.code, message, "missing")
    with about(el.fonds_code.code):
        fonds = fonds_named(codes[el.fonds_code])
    with about(el.entry_code.code):
        subdivided = editing or el.entry_code not in typed
        return Place(entry_named(fonds, codes[el.entry_code], subdivided=subdivided).pk)


def _inside(parent: UUID, typed: Typed, by: User) -> Place:
    with about("parent"):
        unit = card_with_id(parent, by)
    if unit.format != Format.COMPOSITE:
        message = _("Only a composite unit holds other units. Choose another place.")
        raise refuse("parent", message, "wrong-place")
    if given := [e for e in (el.fonds_code, el.entry_code) if said(typed, e)]:
        holder = describe_one(pk=unit.pk)
        for element in given:
            if key_of(said(typed, element)) != key_of(holder.first(element)):
                message = _(
                    "A card follows its composite unit, which has “%(value)s”."
                    " Leave this out, or change “parent”."
                )
                value = holder.first(element)
                raise refuse(element.code, message % {"value": value}, "follows-parent")
    return Place(unit.entry_id, unit.pk)


def add_to_chart(format: int, typed: Typed, by: User) -> ChangeSet | None:
    """A card of format 0 or 1 that gives a new code with its name brings its chart entry."""
    fonds = find_fonds(said(typed, el.fonds_code))
    if format == Format.FONDS and not fonds:
        code, name, above, level = el.fonds_code, el.fonds_name, None, ""
    elif format == Format.GROUPING and fonds:
        if find_entry(fonds.pk, said(typed, el.entry_code)):
            return None
        code, name, level = el.entry_code, el.entry_name, said(typed, el.level)
        upper = said(typed, el.upper_code)
        with about(el.upper_code.code):
            above = entry_named(fonds, "" if key_of(upper) == fonds.key else upper)
    else:
        return None
    if not (said(typed, code) and said(typed, name)):
        return None
    entry = Entry(code=said(typed, code), name=said(typed, name), parent=above)
    entry.level = level if level in GROUPING_LEVELS else ""
    with about(code.code):
        return save_in_chart(entry, by=by)
