"""The page of search results."""

from dataclasses import replace

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from accounts.access import SignedInRequest, allow
from accounts.models import Role
from descriptions.pages.outcomes import number_in
from descriptions.search.criteria import PARAMETERS, Criteria
from descriptions.search.engine import find
from descriptions.search.entries import matching_entries
from descriptions.search.highlighting import Highlighter
from descriptions.search.spelling import did_you_mean
from descriptions.search_pages import controls
from descriptions.search_pages.addresses import address
from descriptions.search_pages.hits import card_lines, entry_lines
from descriptions.search_pages.narrowers import bars, chips, groups, rounded

PAGE = 25
MOST_ENTRIES = 30


@allow(Role.READER)
@require_safe
def results(request: SignedInRequest) -> HttpResponse:
    criteria = Criteria.from_query(request.GET)
    sent = sum(len(request.GET.getlist(key)) for key in PARAMETERS)
    if "element" in request.GET and sent > len(criteria.pairs()) and not criteria.problems:
        return redirect(address(criteria))  # without the form's blanks, it is fit to share
    number = number_in(request.GET.get("page")) or 1
    found = find(criteria, offset=(number - 1) * PAGE, limit=PAGE)
    if number > 1 and not found.pks:  # past the end, perhaps after a bulk change
        number = max(1, -(-find(criteria, limit=0, facets=False).total // PAGE))
        found = find(criteria, offset=(number - 1) * PAGE, limit=PAGE)
    pages = max(found.total, (number - 1) * PAGE + len(found.pks))
    highlighter = Highlighter(criteria)
    entries = matching_entries(criteria, limit=MOST_ENTRIES) if number == 1 else []
    meant = "" if found.total or entries else did_you_mean(criteria)
    context = {
        "criteria": criteria,
        "search_text": criteria.text,
        "found": found,
        "total": rounded(found.total) if found.estimated else found.total,
        "exact_total": None if found.estimated else found.total,
        "page": Paginator(range(pages), PAGE).get_page(number),
        "hits": card_lines(found.pks, highlighter),
        "entries": entry_lines(entries, highlighter),
        "meant": meant,
        "meant_url": address(replace(criteria, text=meant)),
        "words_url": address(Criteria(criteria.text)),
        "groups": groups(found, criteria),
        "chips": chips(found, criteria),
        "bars": bars(found, criteria),
        "saved": list(request.user.saved_searches.order_by("name")),
    }
    return render(request, "finding/results.html", context | controls.context(criteria))
