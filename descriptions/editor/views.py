"""The ways into the form."""

from collections.abc import Callable
from uuid import UUID

from django.core.exceptions import PermissionDenied, ValidationError
from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from accounts.access import SignedInRequest, allow
from accounts.models import Role
from descriptions.actions.delete import restore_card
from descriptions.actions.permissions import check_writes_in
from descriptions.description import Description
from descriptions.editor import opening
from descriptions.editor.boxes import Boxes
from descriptions.editor.page import ICONS, form_page, way_to
from descriptions.editor.rescue import deletion_of, rescue_page
from descriptions.editor.sheet import Sheet
from descriptions.editor.submission import submit
from descriptions.method import Format
from descriptions.method.formats import UNITS

_form_methods = require_http_methods(["GET", "HEAD", "POST"])


@allow(Role.ARCHIVIST)
@_form_methods
def new(request: SignedInRequest) -> HttpResponse:
    if request.method != "POST" and "format" not in request.GET:
        return _chooser(request)
    return _unsaved(request, lambda: opening.blank(request.GET, request.user))


@allow(Role.ARCHIVIST)
@_form_methods
def duplicate(request: SignedInRequest, uuid: UUID) -> HttpResponse:
    return _unsaved(request, lambda: opening.twin_of(uuid, request.user))


@allow(Role.ARCHIVIST)
@_form_methods
def following(request: SignedInRequest, uuid: UUID) -> HttpResponse:
    return _unsaved(request, lambda: opening.sibling_of(uuid, request.user))


@allow(Role.ARCHIVIST)
@_form_methods
def edit(request: SignedInRequest, uuid: UUID) -> HttpResponse:
    def open_card() -> Description:
        if request.POST.get("do") == "restore" and (deletion := deletion_of(uuid)):
            restore_card(deletion.pk, by=request.user)
        return opening.stored(uuid, request.user)

    return _form(request, open_card)


def _unsaved(request: SignedInRequest, draft: Callable[[], Description]) -> HttpResponse:
    """A new card's form carries its uuid, so that posting it twice reaches one card."""

    def open_card() -> Description:
        uuid = None if request.POST.get("do") == "afresh" else request.POST.get("uuid")
        wanted = opening.uuid_in(uuid)
        if saved := opening.find(wanted, request.user):
            return saved
        one = draft()
        one.card.uuid = wanted or one.card.uuid
        return one

    return _form(request, open_card)


def _form(request: SignedInRequest, open_card: Callable[[], Description]) -> HttpResponse:
    posted = request.method == "POST"
    try:
        opened = open_card()
        check_writes_in(request.user, opened.card.centre_id)
        if posted:
            return submit(request, opened)
        return form_page(request, opened, Sheet(opened, Boxes.of(opened)))
    except Http404:
        if not posted:
            raise
        reason, status = _("The card, or the place where it was to go, has been deleted."), 409
    except PermissionDenied as denial:
        if not posted:
            raise
        reason, status = str(denial), 403
    except ValidationError as refusal:
        reason, status = " ".join(refusal.messages), 409
        if not posted:
            raise PermissionDenied(reason) from refusal
    return rescue_page(request, reason, status)


def _chooser(request: SignedInRequest) -> HttpResponse:
    entry, parent = opening.place_in(request.GET, request.user)
    itself = not parent and opening.may_describe(entry, request.user)
    formats = [Format(number) for number in sorted(UNITS)]
    own = opening.own_format(entry)
    context = way_to(entry, parent) | {
        "place": f"parent={parent.card.uuid}" if parent else f"entry={entry.pk}",
        "units": [(format, ICONS[format]) for format in formats],
        "own": [(own, ICONS[own])] if itself else [],
    }
    return render(request, "editor/chooser.html", context)
