"""The page of a card's exchange values, and that of a chart entry's defaults."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from accounts.access import SignedInRequest, allow
from accounts.models import Role
from classification.models import Entry
from descriptions.actions.permissions import check_writer
from descriptions.actions.undo import undo
from descriptions.pages.frame import card_frame, entry_frame
from descriptions.pages.outcomes import number_in, refusal_as_message
from descriptions.surroundings import add_relations
from exchange.values.actions import Holder, enter_values, may_enter
from exchange.values.fields import Profile
from exchange.values.forms import ValuesForm
from exchange.values.past import events
from exchange.values.profiles import PROFILES

_shown_or_sent = require_http_methods(["GET", "HEAD", "POST"])


@allow(Role.READER)
@_shown_or_sent
def card_values(request: SignedInRequest, uuid: UUID) -> HttpResponse:
    frame = card_frame(request, uuid, "exchange")
    add_relations([frame["one"]])
    return _page(request, frame["one"], frame)


@allow(Role.READER)
@_shown_or_sent
def entry_values(request: SignedInRequest, pk: int) -> HttpResponse:
    entry = get_object_or_404(Entry, pk=pk)
    return _page(request, entry, entry_frame(request, entry, "exchange") | {"defaults": True})


def _page(request: SignedInRequest, holder: Holder, frame: dict[str, Any]) -> HttpResponse:
    profile = PROFILES.get(request.GET.get("for") or next(iter(PROFILES)))
    if profile is None:
        raise Http404
    sent = request.method == "POST"
    if sent:
        check_writer(request.user)
    if sent and "undo" in request.POST:
        _undo(request, holder, profile)
        return redirect(request.get_full_path())
    form = ValuesForm(holder, profile, request.POST if sent else None)
    if form.is_valid() and _save(request, holder, profile, form):
        return redirect(request.get_full_path())
    context = {
        "profile": profile,
        "profiles": PROFILES.values(),
        "form": form,
        "may_enter": may_enter(holder, request.user),
        "events": events(holder, profile, request.user),
    }
    return render(request, "exchange_values/page.html", frame | context)


def _save(request: SignedInRequest, holder: Holder, profile: Profile, form: ValuesForm) -> bool:
    try:
        changeset = enter_values(holder, profile, form.changes, by=request.user)
    except ValidationError as refusal:
        form.add_error(None, refusal)
        return False
    if changeset:
        messages.success(request, _("The exchange values have been saved."))
    else:
        messages.info(request, _("There was nothing new to save."))
    return True


def _undo(request: SignedInRequest, holder: Holder, profile: Profile) -> None:
    pk = number_in(request.POST["undo"])
    if not pk or all(event.changeset.pk != pk for event in events(holder, profile, request.user)):
        raise Http404
    with refusal_as_message(request):
        undone = undo(pk, by=request.user)
        if undone.count:
            messages.success(request, _("The change has been undone."))
        for left in undone.left:
            text = _("“%(name)s” was left as it is. %(reason)s")
            messages.warning(request, text % {"name": left.label, "reason": left.reason})
