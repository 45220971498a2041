"""What a grouping's page loads apart: the dates and extent below it, beside what its card says."""

from uuid import UUID

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from accounts.access import SignedInRequest, allow
from accounts.models import Role
from classification.models import Entry
from descriptions.method import Format
from descriptions.method import elements as el
from descriptions.models import Card
from descriptions.pages.frame import find_card
from descriptions.quality.bounds import bounds_of, dates_of
from descriptions.quality.checks import dates_key
from descriptions.quality.models import Fault
from descriptions.quality.survey import catch_up
from descriptions.quality.totals import below_entry, below_unit


@allow(Role.READER)
@require_safe
def entry(request: SignedInRequest, pk: str) -> HttpResponse:
    found = get_object_or_404(Entry, pk=pk)
    context = {"name": found.name, "backlog": catch_up(), "totals": below_entry(found)}
    return render(request, "quality/below.html", context)


@allow(Role.READER)
@require_safe
def card(request: SignedInRequest, uuid: UUID) -> HttpResponse:
    """Where each centre has its own card for an entry, each is compared with what it holds."""
    one = find_card(request.user, uuid)
    card, backlog = one.card, catch_up()
    if card.format > Format.COMPOSITE:
        raise Http404
    if card.is_composite:
        totals = below_unit(card.pk)
    else:
        shared = Card.objects.describing(one.entry.pk).count() > 1
        totals = below_entry(one.entry, card.centre_id if shared else None)
    bounds = bounds_of(card.pk, *dates_of(card))
    key = dates_key(one.entry.fonds_id or 0, bounds) if bounds else 0
    context = {
        "name": one.label,
        "backlog": backlog,
        "totals": totals,
        "one": one,
        "stated": [*one.get(el.linear_metres), *one.get(el.extents)],
        "outside": Fault.objects.filter(pk=key, dismissed=False).first(),
    }
    return render(request, "quality/below.html", context)
