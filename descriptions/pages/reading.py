"""The workspace's pages: a card, what it holds, and a chart entry."""

from uuid import UUID

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe

from accounts.access import SignedInRequest, allow
from accounts.models import Role
from classification.models import Entry
from descriptions.files.listing import files_on
from descriptions.pages.areas import areas_of, kept_anchor, kept_aside
from descriptions.pages.frame import Context, card_frame, card_of, undescribed_frame
from descriptions.pages.runs import fill, runs_of
from descriptions.validation.states import assess

GLIMPSE = 10  # children listed under the card itself
PAGE = 50


@allow(Role.READER)
@require_safe
def archive(request: SignedInRequest) -> HttpResponse:
    """The workspace opens at the first fonds."""
    first = Entry.objects.filter(parent=None).order_by("position").first()
    return redirect("entry", first.pk) if first else redirect("home")


@allow(Role.READER)
@require_safe
def card(request: SignedInRequest, uuid: UUID) -> HttpResponse:
    frame = card_frame(request, uuid, "aida")
    one = frame["one"]
    shown = {
        "areas": areas_of(one),
        "files": files_on(one.card.pk),
        "kept": kept_aside(one),
        "kept_anchor": kept_anchor(one),
        "to_fill": assess(one).to_fill,
    }
    return render(request, "pages/card.html", frame | shown | _contents(request, frame, GLIMPSE))


@allow(Role.READER)
@require_safe
def contents(request: SignedInRequest, uuid: UUID) -> HttpResponse:
    frame = card_frame(request, uuid, "contents")
    return render(request, "pages/contents.html", frame | _contents(request, frame, PAGE))


@allow(Role.READER)
@require_safe
def entry(request: SignedInRequest, pk: int) -> HttpResponse:
    found = get_object_or_404(Entry, pk=pk)
    if uuid := card_of(found, request.user):
        return redirect("card", uuid)
    frame = undescribed_frame(request, found)
    return render(request, "pages/entry.html", frame | _contents(request, frame, PAGE))


def _contents(request: SignedInRequest, frame: Context, size: int) -> Context:
    runs = runs_of(frame["current"], size) if frame["holds"] else []
    fill([run.asked_in(request.GET) for run in runs], request.user)
    return {"contents": [run for run in runs if run.rows]}
