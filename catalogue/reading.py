"""The pages of a fonds, a chart entry and a card."""

from collections.abc import Collection
from typing import Any
from uuid import UUID

from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.http import require_safe

from catalogue import browsing
from catalogue.citation import citation
from catalogue.downloads import OFFERS
from catalogue.gate import PublicRequest, public_page
from catalogue.links import absolute
from catalogue.plain_card import PlainCard
from classification.models import Entry
from descriptions.description import Description
from descriptions.models import Card
from descriptions.pages.rows import entry_node, row_of, row_of_entry, unit_node
from descriptions.publishing.open_files import public_files
from descriptions.publishing.rules import public_entry_ids


@public_page
@require_safe
def entry_page(request: PublicRequest, pk: int) -> HttpResponse:
    entry, shown = browsing.public_entry(pk)
    return _entry(request, entry, shown, None)


@public_page
@require_safe
def card_page(request: PublicRequest, uuid: UUID) -> HttpResponse:
    if not (found := browsing.read_public(Card.objects.filter(uuid=uuid))):
        raise Http404
    one = found[0]
    if not one.card.is_unit:
        return _entry(request, one.entry, public_entry_ids(one.entry.fonds_id), one)
    holds = one.card.is_composite
    offers = OFFERS if holds else OFFERS[:1]
    context = {
        "row": row_of(one),
        "above": browsing.trail_to(one.entry, one.ancestors),
        "units": browsing.units_in(unit_node(one.card.pk), request.GET) if holds else None,
        "offers": [(o, reverse("catalogue:card-file", args=[uuid, o.format])) for o in offers],
    }
    return render(request, "catalogue/card.html", context | _described(request, one))


def _entry(
    request: PublicRequest, entry: Entry, shown: Collection[int], chosen: Description | None
) -> HttpResponse:
    cards = browsing.read_public(Card.objects.describing(entry.pk).order_by("pk"))
    one = chosen or next(iter(cards), None)
    context = {
        "entry": entry,
        "row": row_of_entry(entry),
        "above": browsing.trail_to(entry)[:-1],
        "entries": browsing.entries_in(entry, shown),
        "units": browsing.units_in(entry_node(entry.pk), request.GET),
        "others": [other for other in cards if one and other.card.pk != one.card.pk],
        "offers": [(o, reverse("catalogue:entry-file", args=[entry.pk, o.format])) for o in OFFERS],
    }
    return render(
        request, "catalogue/card.html", context | (_described(request, one) if one else {})
    )


def _described(request: PublicRequest, one: Description) -> dict[str, Any]:
    card, link = PlainCard(one), absolute(request, reverse("catalogue:card", args=[one.card.uuid]))
    files = public_files([one.card.pk]).get(one.card.pk)
    return {
        "one": one,
        "card": card,
        "link": link,
        "citation": citation(card, link),
        "files": files,
    }
