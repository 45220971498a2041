"""Which cards an export or a bulk change takes."""

from typing import Any

from django.http import QueryDict
from django.utils.translation import gettext as _
from rest_framework import serializers

from accounts.models import User
from api.cards.criteria import SearchWords, criteria_of
from api.conventions.errors import WHOLE, about, refuse
from api.conventions.inputs import CardId, Code, Flag, Id, Input, Text
from api.conventions.lookups import card_with_id, entry_named, entry_numbered, fonds_named
from descriptions.method import Format
from descriptions.models import Card
from descriptions.selection import MOST_TICKED, Selection
from history.database import batches

WAYS = ("fonds", "entry_id", "card", "cards", "search")


class ChoiceInput(Input):
    fonds = Code(required=False, help_text="A whole fonds, by its code.")
    entry = Code(required=False, help_text="With `fonds`: one branch of its chart, by its code.")
    entry_id = Id(required=False, help_text="A branch of a chart, by the entry's id.")
    card = CardId(required=False, help_text="A card and all below it.")
    cards = serializers.ListField(
        child=CardId(), required=False, min_length=1, max_length=MOST_TICKED, help_text="By id."
    )
    search = Text(
        required=False, help_text="A whole result, as a query string: `q=obres&fonds=FMC`."
    )
    deep = Flag("With `cards` or `search`: also the cards inside those.")


def selection_of(sent: dict[str, Any], user: User) -> Selection | None:
    """None if nothing is chosen. Two ways at once are refused, as one would be passed over."""
    if len(sent.keys() & set(WAYS)) > 1:
        raise refuse(WHOLE, choose_one())
    if "entry" in sent and "fonds" not in sent:
        raise refuse("entry", _("Give the code of its fonds too, and of no other."))
    if "fonds" in sent:
        with about("fonds"):
            fonds = fonds_named(sent["fonds"])
        with about("entry"):
            return Selection(below=entry_named(fonds, sent.get("entry", "")).pk)
    if "entry_id" in sent:
        with about("entry_id"):
            return Selection(below=entry_numbered(sent["entry_id"]).pk)
    if "card" in sent:
        with about("card"):
            card = card_with_id(sent["card"], user)
        is_unit = card.format >= Format.COMPOSITE
        return Selection((card.uuid,), deep=True) if is_unit else Selection(below=card.entry_id)
    if "cards" in sent:
        _check_exist(sent["cards"], user)
        return Selection(tuple(dict.fromkeys(sent["cards"])), deep=sent["deep"])
    if "search" in sent:
        with about("search"):
            criteria = criteria_of(SearchWords.read_form(QueryDict(sent["search"].lstrip("?"))))
        return Selection(results=criteria.query_string(), deep=sent["deep"])
    return None


def choose_one() -> str:
    return _("Say which cards with one of: %(names)s.") % {"names": ", ".join(WAYS)}


def _check_exist(uuids: list[Any], user: User) -> None:
    for batch in batches(uuids):
        found = Card.objects.visible_to(user).filter(uuid__in=batch).values_list("uuid", flat=True)
        for missing in set(batch) - set(found):
            with about("cards"):
                card_with_id(missing, user)
