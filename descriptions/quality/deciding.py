"""The page of one finding, and the decisions that start there. Each ends in a preview."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST

from accounts.access import SignedInRequest, allow
from accounts.models import Role
from classification.models import Entry
from descriptions.actions.permissions import check_writer
from descriptions.bulk.choosing import way_back
from descriptions.bulk.starting import start_planning
from descriptions.method import BY_CODE
from descriptions.pages.outcomes import refusal_as_message
from descriptions.quality import choices
from descriptions.quality.dismissing import dismiss
from descriptions.quality.lines import differences, lines_of, shown_cards
from descriptions.quality.listing import TAB_OF
from descriptions.quality.models import Fault, Kind
from descriptions.quality.survey import catch_up
from descriptions.quality.worklist import (
    DUPLICATES,
    MOST_LISTED,
    cards_with,
    lacking,
    lacks,
    values_in,
)
from descriptions.selection import Selection

PAGE = 25
COMPARED = 4
FILLERS = 3  # of the elements under a heading, the usual ones come first
_PAGE_METHODS = ["GET", "HEAD", "POST"]


def _on_fault(
    view: Callable[[SignedInRequest, Fault], HttpResponse],
) -> Callable[..., HttpResponse]:
    """A finding ends when it is mended, so an address that names none is no error."""

    @wraps(view)
    def finding(request: SignedInRequest, key: str) -> HttpResponse:
        catch_up()
        fault = Fault.objects.filter(pk=key).exclude(kind=Kind.MISSING).first()
        if fault is None:
            messages.info(request, _("That finding is gone: its cards have been mended."))
            return redirect("quality-summary")
        return view(request, fault)

    return finding


@allow(Role.READER)
@require_http_methods(_PAGE_METHODS)
@_on_fault
def fault(request: SignedInRequest, fault: Fault) -> HttpResponse:
    [line], back = lines_of([fault], cards=1), _back(request, fault.kind, fault.fonds)
    if fault.kind == Kind.TERMS or line.fonds is None:
        return redirect(back)
    context: dict[str, Any] = {"line": line, "tab": TAB_OF[Kind(fault.kind)], "back": back}
    if fault.kind in (Kind.COLUMN, Kind.VALUE):
        if request.method == "POST":
            check_writer(request.user)
            try:
                decision = choices.on_kept(line, request.POST)
                return redirect(start_planning(Selection(), decision, by=request.user, back=back))
            except ValidationError as refusal:
                context["refusal"] = " ".join(refusal.messages)
        own = [line.box] if line.box else []
        context["anchor"] = line.box and line.box.code
        context |= {"boxes": choices.boxes(own, fault.fonds), "targets": choices.targets()}
    if fault.kind == Kind.COLUMN and "cards" not in request.GET:
        page = Paginator(values_in(fault)[:MOST_LISTED], PAGE).get_page(request.GET.get("page"))
        context |= {"page": page, "values": lines_of(page, cards=0)}
    else:
        context |= _cards(request, [fault.pk], fault.count)
    if fault.kind in DUPLICATES:
        compared = context["cards"][:COMPARED]
        context |= {"compared": compared, "differences": differences(compared)}
    return render(request, "quality/fault.html", context | {"fonds": line.fonds})


@allow(Role.READER)
@require_http_methods(_PAGE_METHODS)
def lack(request: SignedInRequest, fonds_id: str, code: str) -> HttpResponse:
    fonds = get_object_or_404(Entry, pk=fonds_id, parent=None)
    if (element := BY_CODE.get(code)) is None:
        raise Http404
    catch_up()
    back = _back(request, Kind.MISSING, fonds.pk)
    count = next((one.count for one in lacks([fonds.pk]) if one.element is element), 0)
    if not count:
        messages.info(request, _("That finding is gone: its cards have been mended."))
        return redirect(back)
    context = _cards(request, lacking(fonds.pk, element), count)
    if request.method == "POST":
        check_writer(request.user)
        try:
            decision = choices.on_lack(fonds.pk, element, request.POST)
            return redirect(start_planning(Selection(), decision, by=request.user, back=back))
        except ValidationError as refusal:
            context["refusal"] = " ".join(refusal.messages)
    formats = {shown.one.card.format for shown in context["cards"]}
    fillers = [one for one in choices.fillers(element) if one.formats & formats][:FILLERS]
    context["anchor"] = fillers[0].code if fillers else code
    context |= {"element": element, "boxes": choices.boxes(fillers, fonds.pk), "fonds": fonds}
    return render(
        request, "quality/lack.html", context | {"tab": TAB_OF[Kind.MISSING], "back": back}
    )


@allow(Role.ARCHIVIST)
@require_POST
@_on_fault
def widen(request: SignedInRequest, fault: Fault) -> HttpResponse:
    back = _back(request, fault.kind, fault.fonds)
    with refusal_as_message(request):
        selection, widening = choices.widening(fault)
        return redirect(start_planning(selection, widening, by=request.user, back=back))
    return redirect(back)


@allow(Role.ARCHIVIST)
@require_POST
@_on_fault
def set_dismissed(request: SignedInRequest, fault: Fault) -> HttpResponse:
    """The message's Undo button posts to the same address, with `?restore`."""
    restoring, back = "restore" in request.GET, _back(request, fault.kind, fault.fonds)
    with refusal_as_message(request):
        dismiss(fault, by=request.user, dismissed=not restoring)
        if restoring:
            messages.success(request, _("The finding is back in its list."))
        else:
            text = _("The finding has been dismissed.")
            messages.success(request, text, extra_tags=f"undo {request.path}?restore")
    return redirect(back)


def _cards(request: SignedInRequest, keys: list[int], count: int) -> dict[str, Any]:
    page = Paginator(range(count), PAGE).get_page(request.GET.get("page"))
    pks = cards_with(*keys)[page.start_index() - 1 : page.end_index()]
    return {"page": page, "cards": shown_cards(pks), "faults": ",".join(map(str, keys))}


def _back(request: SignedInRequest, kind: str, fonds_id: int) -> str:
    sent = request.POST if request.method == "POST" else request.GET
    return way_back(request) if "back" in sent else TAB_OF[Kind(kind)].address(fonds_id)
