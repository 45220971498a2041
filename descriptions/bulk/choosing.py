"""The pages that ask what to do to a selection. Each ends in a preview."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST

from accounts.access import SignedInRequest, allow
from accounts.models import Role
from descriptions.bulk.forms import ValueForm
from descriptions.bulk.operation import Operation
from descriptions.bulk.placing import Delete, Move
from descriptions.bulk.starting import LONG, start_planning
from descriptions.cards import Place
from descriptions.models import Card
from descriptions.pages.moving import place_of, typed_place
from descriptions.pages.outcomes import number_in
from descriptions.pages.targets import places_for
from descriptions.selection import Selection

View = Callable[[SignedInRequest], HttpResponse]


def on_selection(view: Callable[[SignedInRequest, Selection], HttpResponse]) -> View:
    """A refusal that the view lets through leads back to the list, with its message."""

    @wraps(view)
    def reading(request: SignedInRequest) -> HttpResponse:
        try:
            return view(request, Selection.of_request(request))
        except ValidationError as refusal:
            messages.error(request, " ".join(refusal.messages))
            return redirect(way_back(request))

    return reading


def way_back(request: SignedInRequest) -> str:
    back = _sent(request).get("back", "")
    local = back.startswith("/") and back.isprintable()
    return back if local and url_has_allowed_host_and_scheme(back, None) else reverse("archive")


@allow(Role.ARCHIVIST)
@require_http_methods(["GET", "HEAD", "POST"])
@on_selection
def edit(request: SignedInRequest, selection: Selection) -> HttpResponse:
    if "preview" not in request.POST:
        form = ValueForm(initial=_sent(request).dict() | {"deep": selection.deep})
    elif (form := ValueForm(request.POST)).is_valid():
        try:
            return _preview(request, selection, form.operation())
        except ValidationError as refusal:
            form.refuse(refusal)
    return render(request, "bulk/edit.html", _about(request, selection) | {"form": form})


@allow(Role.ARCHIVIST)
@require_http_methods(["GET", "HEAD", "POST"])
@on_selection
def move(request: SignedInRequest, selection: Selection) -> HttpResponse:
    sent = request.POST
    if "to" in sent:
        place, before = place_of(sent["to"]), number_in(sent.get("before"))
        if after := number_in(sent.get("after")):
            before = _following(place, after)
        moving = Move(*place, before, bool(after and not before), "by_number" in sent)
        return _preview(request, selection, moving)
    text = typed_place(request)
    near = _entry_of(selection)
    context = {"near": near} | places_for(request.user, text, near)
    return render(request, "bulk/move.html", _about(request, selection) | context)


@allow(Role.ARCHIVIST)
@require_POST
@on_selection
def delete(request: SignedInRequest, selection: Selection) -> HttpResponse:
    return _preview(request, selection, Delete())


def _sent(request: SignedInRequest) -> QueryDict:
    return request.POST if request.method == "POST" else request.GET


def _preview(request: SignedInRequest, selection: Selection, operation: Operation) -> HttpResponse:
    return redirect(start_planning(selection, operation, by=request.user, back=way_back(request)))


def _about(request: SignedInRequest, selection: Selection) -> dict[str, Any]:
    many = selection.more_than(LONG, request.user)
    return {
        "fields": [field for field in selection.fields() if field[0] != "deep"],
        "count": LONG if many else len(selection.pks(request.user)),
        "many": many,
        "back": way_back(request),
    }


def _following(place: Place, pk: int) -> int | None:
    siblings = Card.objects.units_in(*place)
    if not (position := siblings.filter(pk=pk).values_list("position", flat=True).first()):
        raise ValidationError(_("The list has changed. Reload the page and try again."))
    later = Card.objects.filter(entry=place.entry_id, parent=place.parent_id, position__gt=position)
    return later.order_by("position").values_list("pk", flat=True).first()


def _entry_of(selection: Selection) -> int | None:
    """Where the cards are, to offer the places near it first."""
    if selection.listed.startswith("e"):
        return int(selection.listed[1:])
    cards = Card.objects.filter(uuid__in=selection.cards[:1])
    if selection.listed:
        cards = Card.objects.filter(pk=selection.listed[1:])
    return selection.below or cards.values_list("entry", flat=True).first()
