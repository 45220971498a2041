"""The page of search results."""

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from accounts.access import SignedInRequest, allow
from accounts.models import Role
from classification.lookup import type_ahead
from classification.models import Entry
from descriptions.models import Card
from descriptions.pages.outcomes import number_in
from descriptions.pages.trails import card_hits, entry_hits
from descriptions.search.query import search
from descriptions.surroundings import describe_each
from tables.folding import one_line

PAGE = 25
LONGEST_QUERY = 200
MOST_ENTRIES = 5


def typed_text(request: HttpRequest) -> str:
    return one_line(request.GET.get("q", "")[:LONGEST_QUERY])


def fonds_filter(request: HttpRequest) -> tuple[list[Entry], Entry | None]:
    """Every fonds, and the one that the address names."""
    every = list(Entry.objects.filter(parent=None).order_by("position"))
    wanted = number_in(request.GET.get("fonds"))
    return every, next((fonds for fonds in every if fonds.pk == wanted), None)


@allow(Role.READER)
@require_safe
def results(request: SignedInRequest) -> HttpResponse:
    text = typed_text(request)
    every_fonds, fonds = fonds_filter(request)
    fonds_id = fonds.pk if fonds else None
    number = number_in(request.GET.get("page")) or 1
    found = search(text, fonds_id=fonds_id, offset=(number - 1) * PAGE, limit=PAGE)
    page = Paginator(range(found.total), PAGE).get_page(number)
    if page.number != number:
        found = search(text, fonds_id=fonds_id, offset=(page.number - 1) * PAGE, limit=PAGE)
    visible = Card.objects.visible_to(request.user).filter(pk__in=found.pks)
    pks = sorted(visible.values_list("pk", flat=True), key=found.pks.index)
    context = {
        "search_text": text,
        "every_fonds": every_fonds,
        "fonds": fonds,
        "page": page,
        "hits": card_hits(list(describe_each(pks))),
        "entries": entry_hits(_undescribed(text, fonds_id) if text and page.number == 1 else []),
    }
    return render(request, "pages/search.html", context)


def _undescribed(text: str, fonds_id: int | None) -> list[Entry]:
    """The index holds cards, so an entry that has none is looked for in the chart."""
    entries = type_ahead(text, fonds_id)
    cards = Card.objects.describing(*(entry.pk for entry in entries))
    described = set(cards.values_list("entry", flat=True))
    return [entry for entry in entries if entry.pk not in described][:MOST_ENTRIES]
