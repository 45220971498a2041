"""Moving a unit or an entry one step among its siblings."""

from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounts.access import SignedInRequest, allow
from accounts.models import Role
from classification.models import Entry
from descriptions.actions.charts import shift_in_chart
from descriptions.actions.move import shift_card
from descriptions.pages.frame import find_card
from descriptions.pages.outcomes import refusal_as_message, say_done
from descriptions.pages.rows import Row, row_of, row_of_entry
from descriptions.pages.runs import AT, ENTRIES, UNITS, page_query
from history.models import ChangeSet


@allow(Role.ARCHIVIST)
@require_POST
def shift_unit(request: SignedInRequest, uuid: UUID) -> HttpResponse:
    with refusal_as_message(request):
        _report(request, shift_card(uuid, up=_is_up(request), by=request.user))
    return _back(request, row_of(find_card(request.user, uuid)), UNITS)


@allow(Role.ADMINISTRATOR)
@require_POST
def shift_entry(request: SignedInRequest, pk: int) -> HttpResponse:
    entry = get_object_or_404(Entry, pk=pk)
    with refusal_as_message(request):
        _report(request, shift_in_chart(entry, up=_is_up(request), by=request.user))
    return _back(request, row_of_entry(entry), ENTRIES)


def _is_up(request: SignedInRequest) -> bool:
    return request.POST.get("way") == "up"


def _report(request: SignedInRequest, changeset: ChangeSet | None) -> None:
    up = _is_up(request)
    if changeset is None or changeset.pk is None:
        text = _("It is already the first.") if up else _("It is already the last.")
        messages.info(request, text)
    elif "list" not in request.POST:  # in a list the step can be seen, and a message would jolt it
        say_done(request, _("Moved up one place.") if up else _("Moved down one place."), changeset)


def _back(request: SignedInRequest, row: Row, kind: str) -> HttpResponse:
    """To the list that it was moved in, with the focus on the same button; or to its own page."""
    listing = request.POST.get("list", "")
    if not (listing.startswith("/") and url_has_allowed_host_and_scheme(listing, None)):
        return redirect(row.url)
    way = "up" if _is_up(request) else "down"
    return redirect(f"{listing}?{page_query(kind, AT, row.key)}#{way}-{row.node}")
