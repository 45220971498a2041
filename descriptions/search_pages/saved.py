"""Keeping a search under a name. Each user has their own; an address shares one."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounts.access import SignedInRequest, allow
from accounts.models import Role
from descriptions.search.criteria import Criteria
from descriptions.search_pages.addresses import address
from descriptions.search_pages.models import LONGEST_NAME
from history.database import write_lock
from tables.folding import one_line

MOST_SAVED = 100


@allow(Role.READER)
@require_POST
def save(request: SignedInRequest) -> HttpResponse:
    criteria = Criteria.from_query(request.POST.get("query", ""))
    name, query = one_line(request.POST.get("name", "")), criteria.query_string()
    with write_lock():
        taken = dict(request.user.saved_searches.values_list("name", "query"))
        if refusal := " ".join(criteria.problems) or _refusal(name, query, taken):
            messages.error(request, refusal)
        else:
            request.user.saved_searches.get_or_create(name=name, query=query)
            messages.success(request, _("The search is saved as “%(name)s”.") % {"name": name})
    return redirect(address(Criteria() if criteria.problems else criteria))


@allow(Role.READER)
@require_POST
def forget(request: SignedInRequest, pk: int) -> HttpResponse:
    """It leads to the search itself, which can be saved again if this was a slip."""
    saved = get_object_or_404(request.user.saved_searches, pk=pk)
    saved.delete()
    messages.success(request, _("“%(name)s” is no longer saved.") % {"name": saved.name})
    return redirect(saved)


def _refusal(name: str, query: str, taken: dict[str, str]) -> str:
    if not 0 < len(name) <= LONGEST_NAME:
        return _("Name the search, in %(count)d characters at most.") % {"count": LONGEST_NAME}
    if taken.get(name, query) != query:
        return _("Another search is saved as “%(name)s”. Choose another name.") % {"name": name}
    if name not in taken and len(taken) >= MOST_SAVED:
        return _("You have %(count)d saved searches. Remove one first.") % {"count": MOST_SAVED}
    return ""
