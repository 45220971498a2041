"""When the card or its place has gone while someone was typing, their words must not."""

from uuid import UUID

from django.http import HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.http import urlencode

from accounts.access import SignedInRequest
from classification.models import Entry
from descriptions.actions.delete import deleted_cards
from descriptions.editor.boxes import whole_number
from descriptions.editor.opening import uuid_in
from descriptions.method import ELEMENTS
from history.models import Change

_NOT_CARRIED = ("csrfmiddlewaretoken", "do")


def deletion_of(uuid: UUID | None) -> Change | None:
    return deleted_cards().filter(before__uuid=str(uuid)).first() if uuid else None


def rescue_page(request: SignedInRequest, reason: str, status: int) -> HttpResponse:
    """All that was typed, to read and to post again, with the ways on that remain."""
    post = request.POST
    if post.get("do") == "review":
        return HttpResponse(status=204)
    entry = Entry.objects.filter(pk=whole_number(post.get("entry")) or 0).first()
    query = urlencode({"entry": str(entry.pk), "format": post.get("format", "")}) if entry else ""
    typed = [(e, [text for text in post.getlist(e.code) if text.strip()]) for e in ELEMENTS]
    context = {
        "reason": reason,
        "typed": [(element, texts) for element, texts in typed if texts],
        "carried": [
            (name, value)
            for name, values in post.lists()
            for value in values
            if name not in _NOT_CARRIED
        ],
        "deletion": deletion_of(uuid_in(post.get("uuid"))),
        "entry": entry,
        "afresh": f"{reverse('card-new')}?{query}",
    }
    return render(request, "editor/rescue.html", context, status=status)
