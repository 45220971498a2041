"""The lists of cards that need more work."""

from typing import TYPE_CHECKING, NamedTuple

from django.core.paginator import Paginator
from django.db.models import Q, QuerySet
from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from accounts.access import SignedInRequest, allow
from accounts.models import Role, User
from classification.models import Entry
from descriptions.method import State
from descriptions.models import Card
from descriptions.pages.areas import kept_aside
from descriptions.pages.searching import fonds_filter
from descriptions.pages.trails import card_hits
from descriptions.surroundings import describe_each
from descriptions.validation.states import assess

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

PAGE = 25


class Worklist(NamedTuple):
    slug: str
    title: "StrOrPromise"
    explanation: "StrOrPromise"
    condition: Q

    def cards(self, user: User, fonds: list[Entry]) -> QuerySet[Card]:
        # Naming the fonds, even all of them, lets the database use its indexes by fonds.
        return Card.objects.visible_to(user).filter(self.condition, fonds__in=fonds)


WORKLISTS = (
    Worklist(
        "drafts",
        _("Drafts"),
        _("Cards that lack something essential."),
        Q(state=State.DRAFT),
    ),
    Worklist(
        "kept",
        _("Cards with values kept aside"),
        _("They hold values that fitted nowhere and wait for a decision."),
        Q(has_kept=True),
    ),
    Worklist(
        "minimum",
        _("Minimum cards"),
        _("They have the essentials, but not all that their format requires."),
        Q(state=State.MINIMUM),
    ),
)


@allow(Role.READER)
@require_safe
def worklist(request: SignedInRequest, slug: str) -> HttpResponse:
    chosen = next((one for one in WORKLISTS if one.slug == slug), None)
    if chosen is None:
        raise Http404
    every_fonds, fonds = fonds_filter(request)
    cards = chosen.cards(request.user, [fonds] if fonds else every_fonds)
    pks = cards.order_by("fonds_id", "pk").values_list("pk", flat=True)
    page = Paginator(pks, PAGE).get_page(request.GET.get("page"))
    described = list(describe_each(page))
    lines = [
        (hit, assess(one).to_fill, kept_aside(one), request.user.can_write_in(one.card.centre_id))
        for hit, one in zip(card_hits(described), described, strict=True)
    ]
    context = {
        "worklists": WORKLISTS,
        "worklist": chosen,
        "every_fonds": every_fonds,
        "fonds": fonds,
        "page": page,
        "lines": lines,
    }
    return render(request, "pages/worklist.html", context)
