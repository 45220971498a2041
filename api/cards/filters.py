"""Which cards a list holds. All filters but `top` and `kept` have an index in cursor order."""

from typing import Any

from django.db.models import QuerySet
from rest_framework import serializers

from accounts.models import User
from api.conventions.inputs import CardId, Code, Id
from api.conventions.paging import Paged
from classification.lookup import find_fonds
from classification.models import Entry
from descriptions.method import Format, State
from descriptions.models import Card
from tables.catalogue import CENTRES
from tables.folding import key_of
from tables.vocabulary import Vocabulary


class CardFilters(Paged):
    fonds = Code(required=False, help_text="The code of a fonds.")
    entry = Code(
        required=False,
        help_text="The code of a chart entry. The cards of entries below it are not included.",
    )
    entry_id = Id(required=False, help_text="The same, by the entry's id.")
    parent = CardId(required=False, help_text="What this composite unit holds, in its order.")  # type: ignore[assignment]
    top = serializers.BooleanField(required=False, help_text="Whether no composite unit holds it.")
    format = serializers.ChoiceField(Format.choices, required=False)
    state = serializers.ChoiceField(State.values, required=False)
    centre = Code(required=False, help_text="The code of a centre.")
    published = serializers.BooleanField(required=False)
    kept = serializers.BooleanField(required=False, help_text="Whether a kept-aside value waits.")


def filtered(asked: dict[str, Any], user: User) -> QuerySet[Card]:
    """A code or an id that names nothing matches no card."""
    wanted = {name: asked[name] for name in ("format", "state", "published") if name in asked}
    cards = Card.objects.visible_to(user)
    if "fonds" in asked:
        fonds = find_fonds(asked["fonds"])
        wanted["fonds"] = fonds.pk if fonds else 0
    if "entry" in asked:
        entries = Entry.objects.filter(key=key_of(asked["entry"]), parent__isnull=False)
        if "fonds" in wanted:
            entries = entries.filter(fonds=wanted.pop("fonds"))
        cards = cards.filter(entry__in=list(entries.values_list("pk", flat=True)))
    if "entry_id" in asked:
        wanted["entry"] = asked["entry_id"]
    if "parent" in asked:
        unit = Card.objects.filter(uuid=asked["parent"]).values_list("pk", flat=True)
        wanted["parent"] = next(iter(unit), 0)
    if "top" in asked:
        wanted["parent__isnull"] = asked["top"]
    if "centre" in asked:
        centre = Vocabulary().find(CENTRES, asked["centre"])
        wanted["centre"] = centre.pk if centre else 0
    if "kept" in asked:
        wanted["has_kept"] = asked["kept"]
    return cards.filter(**wanted)
