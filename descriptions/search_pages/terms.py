"""Browsing a table's terms in alphabetical order, each with the number of its cards."""

import string
from collections.abc import Iterator
from typing import NamedTuple

from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from accounts.access import SignedInRequest, allow
from accounts.models import Role
from descriptions.pages.searching import typed_text
from descriptions.search.census import count_each
from descriptions.search.criteria import NAMED
from descriptions.search.narrowing import using
from descriptions.search_pages.addresses import cards_with
from descriptions.search_pages.narrowers import figure
from tables.catalogue import TERM_TABLES
from tables.folding import key_of
from tables.models import Term
from tables.vocabulary import holding_words, starting_with

PAGE = 60
_TABS = [NAMED[key].table for key in ("subject", "name", "place", "producer")]


class Heading(NamedTuple):
    term: Term
    variant: str  # the spelling under which it is listed, when that is not its name
    cards: str
    used: bool
    url: str


@allow(Role.READER)
@require_safe
def terms(request: SignedInRequest, table: str = "subjects") -> HttpResponse:
    if table not in TERM_TABLES:
        raise Http404
    text, letter = typed_text(request), request.GET.get("letter", "")
    letter = letter if letter in list(string.ascii_lowercase) else ""
    spellings = starting_with(TERM_TABLES[table], letter).filter(holding_words(text))
    listed = spellings.order_by("key").values_list("key", "term")
    page = Paginator(listed, PAGE).get_page(request.GET.get("page"))
    context = {
        "table": TERM_TABLES[table],
        "tabs": [TERM_TABLES[key] for key in _TABS],
        "others": [one for key, one in TERM_TABLES.items() if key not in _TABS],
        "letters": string.ascii_lowercase if letter or page.paginator.num_pages > 1 else "",
        "letter": letter,
        "text": text,
        "page": page,
        "headings": list(_headings(list(page), codes=bool(text))),
    }
    return render(request, "finding/terms.html", context)


def _headings(spellings: list[tuple[str, int]], *, codes: bool) -> Iterator[Heading]:
    """A variant leads to its term, as in a printed index. A code does only when it was sought."""
    found = Term.objects.in_bulk([pk for _key, pk in spellings])
    counts = dict(zip(found, count_each([using(term) for term in found.values()]), strict=True))
    for key, pk in spellings:
        if term := found.get(pk):
            written, (cards, estimated) = term.spelling_keys().get(key, term.name), counts[pk]
            variant = "" if key == key_of(term.name) else written
            if codes or not variant or variant in term.variants.splitlines():
                yield Heading(term, variant, figure(cards, estimated), cards > 0, cards_with(term))
