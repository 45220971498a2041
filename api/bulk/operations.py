"""From what a request asks of many cards to the operation that does it."""

from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from accounts.models import User
from api.cards.choosing import ChoiceInput
from api.cards.placing import place_of
from api.conventions.errors import about, refuse
from api.conventions.inputs import CardId, Code, Input, Text
from api.conventions.lookups import card_with_id
from descriptions.bulk import values
from descriptions.bulk.operation import Operation
from descriptions.bulk.placing import Delete, Move
from descriptions.method import elements as el
from descriptions.publishing.survey import publishing, withdrawing
from descriptions.selection import Selection
from descriptions.validation.values import Typed

# What each operation needs, and what else it takes.
_MEMBERS: dict[str, tuple[set[str], set[str]]] = {
    "set": ({"element", "value"}, set()),
    "add": ({"element", "value"}, set()),
    "remove": ({"element", "value"}, set()),
    "clear": ({"element"}, set()),
    "replace": ({"element", "old", "new"}, set()),
    "replace_text": ({"element", "old", "new"}, set()),
    "move": ({"to"}, set()),
    "delete": (set(), set()),
    "publish": (set(), {"with_restricted"}),
    "withdraw": (set(), set()),
}


class TargetInput(Input):
    parent = CardId(required=False, help_text="A composite unit.")  # type: ignore[assignment]
    fonds = Code(required=False)
    entry = Code(required=False, help_text="With `fonds`: the code of a chart entry.")
    before = CardId(required=False, help_text="A unit that is there. Default: by their numbers.")


class BulkInput(Input):
    selection = ChoiceInput()
    operation = serializers.ChoiceField(list(_MEMBERS))
    element = serializers.ChoiceField(list(values.EDITABLE), required=False)
    value = Text(required=False, help_text="Several are separated by `;`.")
    old = Text(required=False, trim_whitespace=False)
    new = Text(required=False, trim_whitespace=False, allow_blank=True)
    to = TargetInput(required=False)
    with_restricted = serializers.BooleanField(
        required=False, help_text="Also publish the cards whose access is restricted."
    )


def operation_of(sent: dict[str, Any], selection: Selection, by: User) -> Operation:
    _check_members(sent)
    code = sent.get("element", "")
    match sent["operation"]:
        case "set":
            return values.SetValue(code, sent["value"])
        case "add":
            return values.AddValue(code, sent["value"])
        case "remove":
            return values.ReplaceValue(code, sent["value"])
        case "clear":
            return values.ClearValues(code)
        case "replace":
            return values.ReplaceValue(code, sent["old"], sent["new"])
        case "replace_text":
            return values.ReplaceText(code, sent["old"], sent["new"])
        case "move":
            return _move(sent["to"], by)
        case "publish":
            return publishing(selection, with_restricted=sent.get("with_restricted", False))
        case "withdraw":
            return withdrawing(selection)
    return Delete()


def _check_members(sent: dict[str, Any]) -> None:
    """`delete` with an `element` must not be taken for deleting the cards."""
    needed, optional = _MEMBERS[sent["operation"]]
    for name in sorted(needed - sent.keys()):
        raise refuse(name, _("The operation “%(operation)s” needs this.") % sent, "required")
    for name in sorted(sent.keys() - needed - optional - {"selection", "operation"}):
        raise refuse(name, _("The operation “%(operation)s” does not take this.") % sent, "unknown")


def _move(to: dict[str, Any], by: User) -> Move:
    typed: Typed = {el.fonds_code: to.get("fonds", ""), el.entry_code: to.get("entry", "")}
    place = place_of(typed, to.get("parent"), by)
    with about("to"):
        return Move(*place, before=card_with_id(to["before"], by).pk if "before" in to else None)
