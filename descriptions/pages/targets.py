"""The places that cards may move to, for what has been typed."""

from typing import Any

from django.db.models import Q

from accounts.models import User
from classification.lookup import type_ahead
from classification.models import Entry
from descriptions.cards import CardData, Place
from descriptions.method import Format
from descriptions.models import Card
from descriptions.pages.trails import card_hits, entry_hits
from descriptions.search.query import search
from descriptions.surroundings import describe_each

OFFERED = 6  # of each kind of place
SIFTED = 300  # search hits among which composite units are looked for


def places_for(
    user: User, text: str, near: int | None, card: CardData | None = None
) -> dict[str, Any]:
    """Those near an entry come first. For one `card`, not where it is nor what it holds."""
    entry = Entry.objects.filter(pk=near or 0).first()
    entries = [one for one in _entries(entry, text) if not card or Place(one.pk) != card.place]
    return {
        "text": text,
        "entries": entry_hits(entries[:OFFERED]),
        "units": card_hits(list(describe_each(_units(user, text, near, card)))),
    }


def _entries(entry: Entry | None, text: str) -> list[Entry]:
    """With nothing typed, the entry and its neighbours."""
    if text:
        found = type_ahead(text, entry.fonds_id, OFFERED + 1) if entry else []
        found += type_ahead(text, None, OFFERED * 2)
    elif entry:
        near = Entry.objects.filter(parent__in=[entry.pk, entry.parent_id])
        found = [entry, *near.order_by("-depth", "position")[: OFFERED + 1]]
    else:
        found = []
    return list(dict.fromkeys(found))


def _units(user: User, text: str, near: int | None, card: CardData | None) -> list[int]:
    valid = Card.objects.visible_to(user).filter(format=Format.COMPOSITE)
    if card:
        tree, *span = Card.objects.values_list("tree_id", "lft", "rght").get(pk=card.pk)
        valid = valid.exclude(tree_id=tree, lft__range=span).exclude(pk=card.parent_id or 0)
    if not user.is_administrator:
        valid = valid.filter(centre__in=user.centre_ids)
    hits = search(text, limit=SIFTED).pks if text else []
    allowed = set(valid.filter(pk__in=hits).values_list("pk", flat=True))
    # The index knows whole words only. Half-typed ones are matched within the entry.
    close = valid.filter(entry=near or 0, parent=None).order_by("position")
    close = close.filter(Q(file_number__istartswith=text) | Q(title__icontains=text))
    found = [*(pk for pk in hits if pk in allowed), *close.values_list("pk", flat=True)[:OFFERED]]
    return list(dict.fromkeys(found))[:OFFERED]
