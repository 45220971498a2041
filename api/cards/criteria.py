"""A search as the API asks for it: as the pages do, but with codes in place of keys."""

from typing import Any
from urllib.parse import urlencode

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from rest_framework import serializers

from api.conventions.errors import about, refuse
from api.conventions.inputs import Code, Id, Input
from api.conventions.lookups import centre_named, entry_named, entry_numbered, fonds_named
from classification.levels import Level
from descriptions.method import Format, State
from descriptions.search.criteria import ASKABLE, Check, Criteria, Sort


def _any_of(child: "serializers.Field[Any, Any, Any, Any]", help_text: str = "") -> Any:
    return serializers.ListField(child=child, required=False, max_length=100, help_text=help_text)


class SearchWords(Input):
    q = serializers.CharField(
        required=False, allow_blank=True, help_text='Words, "a phrase", -excluded, prefix*.'
    )
    fonds = _any_of(Code(), "The code of a fonds.")
    entry = _any_of(Code(), "With one `fonds`: the code of a chart entry, with all below it.")
    entry_id = _any_of(Id(), "The same, by the entry's id.")
    centre = _any_of(Code(), "The code of a centre.")
    level = _any_of(serializers.ChoiceField(Level.values))
    format = _any_of(serializers.ChoiceField(Format.choices))
    state = _any_of(serializers.ChoiceField(State.values))
    producer = _any_of(Code(), "A value of 2.3.4, own or inherited.")
    subject = _any_of(Code(), "A value of 2.9.1.")
    name = _any_of(Code(), "A value of 2.9.2.")
    place = _any_of(Code(), "A value of 2.9.3.")
    term = _any_of(Id(), "The id of a term.")
    element = _any_of(
        serializers.ChoiceField([element.code for element in ASKABLE]),
        "Each `element`, with the `test` and `value` in the same turn, is one condition.",
    )
    test = _any_of(serializers.ChoiceField(Check.values))
    value = _any_of(Code(allow_blank=True))
    sort = serializers.ChoiceField(Sort.values, required=False)

    def get_fields(self) -> Any:
        dates = "A year or a date, such as 03.05.1970. Cards whose dates overlap are found."
        period = {name: Code(required=False, help_text=dates) for name in ("from", "to")}
        return super().get_fields() | period


def criteria_of(asked: dict[str, Any]) -> Criteria:
    pairs = dict(asked)
    with about("fonds"):
        fonds = [fonds_named(code) for code in asked.get("fonds", ())]
    if asked.get("entry") and len(fonds) != 1:
        raise refuse("entry", _("Give the code of its fonds too, and of no other."))
    with about("entry"):
        entries = [entry_named(fonds[0], code) for code in asked.get("entry", ())]
    with about("entry_id"):
        entries += [entry_numbered(pk) for pk in asked.get("entry_id", ())]
    with about("centre"):
        pairs["centre"] = [centre_named(code).pk for code in asked.get("centre", ())]
    pairs["fonds"], pairs["series"] = [one.pk for one in fonds], [one.pk for one in entries]
    criteria = Criteria.from_query(urlencode(pairs, doseq=True))
    if criteria.problems:
        raise ValidationError(criteria.problems)
    if len(criteria.conditions) < len(set(asked.get("element", ()))):
        raise refuse("value", _("Give each element a value, or the test “filled” or “empty”."))
    return criteria
