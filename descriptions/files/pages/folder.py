"""Attaching a folder. The browser sends the names, and the files only after the preview."""

import json
from typing import Any
from uuid import UUID

from django.core.exceptions import BadRequest, ValidationError
from django.db.models import QuerySet
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_POST

from accounts.access import SignedInRequest, allow
from accounts.models import Role
from classification.models import Entry
from descriptions.files.folders.matching import MOST_FILES, Outcome, match_files, too_many
from descriptions.files.pages.changing import say_sent
from descriptions.models import Card
from descriptions.pages.frame import Context, card_frame, entry_frame
from descriptions.pages.outcomes import number_in
from tables.folding import one_line


@allow(Role.ARCHIVIST)
@require_http_methods(["GET", "HEAD", "POST"])
def folder(request: SignedInRequest) -> HttpResponse:
    """It is posted to when the last file has been sent."""
    frame, _cards = _place(request)
    if request.method == "POST":
        say_sent(request)
        return redirect(frame["row"].url)
    limits = {"most": MOST_FILES, "too_many": too_many().messages[0]}
    return render(request, "files/folder.html", frame | limits)


@allow(Role.ARCHIVIST)
@require_POST
def preview(request: SignedInRequest) -> HttpResponse:
    """The body is a list of each file's path and size."""
    _frame, cards = _place(request)
    listed = _listed(request.body)
    try:
        matches = match_files(dict(listed), cards, request.user)
    except ValidationError as refusal:
        return HttpResponse(" ".join(refusal.messages), "text/plain; charset=utf-8", status=400)
    numbers = {path: number for number, (path, _size) in enumerate(listed)}
    lines: dict[Outcome, list[Any]] = {outcome: [] for outcome in Outcome}
    for turn, match in enumerate(matches):
        lines[match.outcome].append((str(turn), str(numbers[match.path]), match))
    context = {outcome.value: own for outcome, own in lines.items()}
    return render(request, "files/preview.html", context | {"left_out": len(listed) - len(matches)})


def _listed(body: bytes) -> list[tuple[str, int]]:
    try:
        return [(one_line(str(path)), int(size)) for path, size in json.loads(body)]
    except (ValueError, TypeError, OverflowError, RecursionError) as error:
        raise BadRequest from error


def _place(request: SignedInRequest) -> tuple[Context, QuerySet[Card]]:
    """The page around it, and the cards to choose among: an entry's, or a composite unit's."""
    cards = Card.objects.visible_to(request.user)
    if "parent" not in request.GET:
        entry = get_object_or_404(Entry, pk=number_in(request.GET.get("entry")) or 0)
        return entry_frame(request, entry, "files"), cards.below(entry)
    try:
        frame = card_frame(request, UUID(request.GET["parent"]), "files")
    except ValueError:
        raise Http404 from None
    return frame, cards.filter(tree_id__in=cards.filter(pk=frame["card"].pk).values("tree_id"))
