"""The lists of findings: a summary by fonds, and one list for each sort."""

from collections.abc import Sequence
from itertools import groupby
from typing import TYPE_CHECKING, Any, NamedTuple

from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy
from django.views.decorators.http import require_safe

from accounts.access import SignedInRequest, allow
from accounts.models import Role
from descriptions.method import State
from descriptions.pages.searching import fonds_filter
from descriptions.quality.lines import GLIMPSE, lines_of
from descriptions.quality.measures import CARDS, KEPT
from descriptions.quality.models import Kind
from descriptions.quality.survey import catch_up_with_terms
from descriptions.quality.worklist import (
    DUPLICATES,
    MOST_LISTED,
    card_counts,
    fault_counts,
    faults,
    lacks,
)

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

PAGE = 20


class Tab(NamedTuple):
    slug: str
    kinds: tuple[Kind, ...]
    title: "StrOrPromise"
    about: "StrOrPromise"

    def address(self, fonds_id: int = 0) -> str:
        return reverse("quality", args=[self.slug]) + (f"?fonds={fonds_id}" if fonds_id else "")


TABS = (
    Tab(
        "kept",
        (Kind.COLUMN,),
        pgettext_lazy("quality", "Kept aside"),
        _("Values that fitted nowhere. One decision mends every card that has the value."),
    ),
    Tab(
        "missing",
        (Kind.MISSING,),
        pgettext_lazy("quality", "Missing"),
        _("Required elements that cards lack. Give them all one value, or open the cards."),
    ),
    Tab(
        "dates",
        (Kind.DATES,),
        _("Dates"),
        _("Cards whose dates fall outside those of the nearest dated card above them."),
    ),
    Tab(
        "duplicates",
        DUPLICATES,
        _("Duplicates"),
        _("Cards that have the same number in the same place, or that say the same."),
    ),
    Tab(
        "terms",
        (Kind.TERMS,),
        _("Similar terms"),
        _("Terms of one table that may be the same, written in two ways."),
    ),
    Tab(
        "expiry",
        (Kind.EXPIRY,),
        pgettext_lazy("quality", "Expiry"),
        _("Carriers that have expired (4.2.11) or will within a year. Copy them to new ones."),
    ),
)
TAB_OF = {kind: tab for tab in TABS for kind in tab.kinds} | {Kind.VALUE: TABS[0]}
CHECKS = (Kind.DATES, *DUPLICATES, Kind.EXPIRY)


@allow(Role.READER)
@require_safe
def summary(request: SignedInRequest) -> HttpResponse:
    backlog = catch_up_with_terms()
    every_fonds, _fonds = fonds_filter(request)
    cards = card_counts()
    found = {kind: fault_counts([one.pk for one in every_fonds], kind) for kind in CHECKS}
    rows = []
    for fonds in every_fonds:
        own, checks = cards[fonds.pk], {kind: found[kind][fonds.pk] for kind in CHECKS}
        counts = [
            (Kind.COLUMN, own[KEPT]),
            (Kind.MISSING, own[State.DRAFT] + own[State.MINIMUM]),
            (Kind.DATES, checks[Kind.DATES]),
            (Kind.NUMBER, sum(checks[kind] for kind in DUPLICATES)),
            (Kind.EXPIRY, checks[Kind.EXPIRY]),
        ]
        cells = [(TAB_OF[kind], count) for kind, count in counts]
        if own[CARDS]:
            rows.append((fonds, own[CARDS], own[State.COMPLETE] * 100 // own[CARDS], cells))
    context = {"rows": rows, "terms": faults([Kind.TERMS], [0]).count()}
    return render(request, "quality/summary.html", context | {"tabs": TABS, "backlog": backlog})


@allow(Role.READER)
@require_safe
def findings(request: SignedInRequest, slug: str) -> HttpResponse:
    tab = next((tab for tab in TABS if tab.slug == slug), None)
    if tab is None:
        raise Http404
    backlog = catch_up_with_terms()
    every_fonds, fonds = fonds_filter(request)
    chosen = {one.pk: one for one in ([fonds] if fonds else every_fonds)}
    context: dict[str, Any] = {"tabs": TABS, "tab": tab, "backlog": backlog}
    context |= {"every_fonds": every_fonds, "fonds": fonds}
    if Kind.MISSING in tab.kinds:
        by_fonds = groupby(lacks(list(chosen)), key=lambda lack: lack.fonds)
        groups = [(chosen[pk], list(own)) for pk, own in by_fonds]
        page = Paginator(groups, PAGE).get_page(request.GET.get("page"))
        return render(request, "quality/missing.html", context | {"page": page, "lines": page})
    listed = _page(request, tab, [0] if Kind.TERMS in tab.kinds else list(chosen))
    template = "check" if tab.kinds[0] in CHECKS else slug
    return render(request, f"quality/{template}.html", context | listed)


def _page(request: SignedInRequest, tab: Tab, fonds_ids: Sequence[int]) -> dict[str, Any]:
    dismissed = "dismissed" in request.GET
    found = faults(tab.kinds, fonds_ids, dismissed=dismissed)
    page = Paginator(found[:MOST_LISTED], PAGE).get_page(request.GET.get("page"))
    return {
        "page": page,
        "lines": lines_of(page, cards=0 if Kind.COLUMN in tab.kinds else GLIMPSE),
        "dismissed": dismissed,
        "dismissals": faults(tab.kinds, fonds_ids, dismissed=True).count(),
    }
