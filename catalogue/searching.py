"""The public search: the staff's engine, asked as the public."""

from dataclasses import replace
from math import ceil
from typing import NamedTuple

from django.http import HttpResponse, QueryDict
from django.shortcuts import render
from django.utils.safestring import SafeString
from django.views.decorators.http import require_safe

from catalogue import narrowing
from catalogue.browsing import read_public
from catalogue.gate import PublicRequest, public_page, too_fast
from descriptions.method import elements as el
from descriptions.models import Card
from descriptions.pages.outcomes import number_in
from descriptions.pages.rows import Row
from descriptions.pages.trails import card_hits, entry_hits
from descriptions.search.criteria import PARAMETERS, Criteria, Sort
from descriptions.search.engine import find
from descriptions.search.entries import matching_entries
from descriptions.search.highlighting import Excerpt, Highlighter, opening
from descriptions.search.spelling import did_you_mean

PER_PAGE, MOST_PAGES = 20, 500
COST = 1  # besides the request itself
SORTS = [(sort.value, sort.label) for sort in Sort if sort != Sort.CHANGED]


class Found(NamedTuple):
    row: Row
    above: list[Row]
    title: SafeString
    excerpts: list[Excerpt]


def asks_to_search(query: QueryDict) -> bool:
    return any(key in query for key in PARAMETERS)


@public_page
@require_safe
def search_page(request: PublicRequest) -> HttpResponse:
    return results(request)


def results(request: PublicRequest) -> HttpResponse:
    if refusal := too_fast(request, COST):
        return refusal
    criteria = Criteria.from_query(request.GET)
    page = min(number_in(request.GET.get("page")) or 1, MOST_PAGES)
    found = find(criteria, public=True, offset=(page - 1) * PER_PAGE, limit=PER_PAGE)
    pages = min(ceil(found.total / PER_PAGE), MOST_PAGES)
    entries = matching_entries(criteria, public=True) if page == 1 else []
    meant = "" if found.total or entries else did_you_mean(criteria, public=True)
    context = {
        "criteria": criteria,
        "results": found,
        "hits": _hits(found.pks, criteria),
        "entries": entry_hits(entries),
        "meant": meant and narrowing.Link(meant, narrowing.address(replace(criteria, text=meant))),
        "page": page,
        "pages": pages,
        "earlier": page > 1 and narrowing.address(criteria, page=max(min(page - 1, pages), 1)),
        "later": page < pages and narrowing.address(criteria, page=page + 1),
        "sorts": SORTS,
        "fields": criteria.pairs(),
        "chosen": narrowing.chosen(criteria, found),
        "facets": narrowing.choices(criteria, found),
        "bars": narrowing.bars(criteria, found),
    }
    return render(request, "catalogue/search.html", context)


def _hits(pks: list[int], criteria: Criteria) -> list[Found]:
    by_pk = {one.card.pk: one for one in read_public(Card.objects.filter(pk__in=pks))}
    described = [by_pk[pk] for pk in pks if pk in by_pk]
    highlighter = Highlighter(criteria, public=True)
    hits = []
    for one, (row, above) in zip(described, card_hits(described), strict=True):
        excerpts = highlighter.excerpts(one)[:2]
        if not excerpts and (summary := one.first(el.summary)):
            excerpts = [Excerpt("", opening(summary))]
        hits.append(Found(row, above, highlighter.mark(row.name[:400]), excerpts))
    return hits
