"""A card by ISAD(G) or NODAC, the export page, and downloads."""

from uuid import UUID

from django.core.exceptions import ValidationError
from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe

from accounts.access import SignedInRequest, allow
from accounts.models import Role
from classification.models import Entry
from descriptions.pages.frame import card_frame, find_card
from descriptions.surroundings import add_relations
from exchange.exporting import delivery, shelf
from exchange.exporting.choosing import Choice
from exchange.exporting.finding_aid.records import Recorder
from exchange.exporting.norms import NORMS
from exchange.exporting.orders import EXPORTING, Order, start_export
from exchange.exporting.scope import Scope, of_card
from exchange.transfers.readiness_page import address_of, check_or_build
from jobs.models import Job


@allow(Role.READER)
@require_safe
def card_norm(request: SignedInRequest, uuid: UUID, norm: str) -> HttpResponse:
    if norm not in NORMS:
        raise Http404
    context = card_frame(request, uuid, norm)
    one = context["one"]
    add_relations([one])
    [record] = Recorder(NORMS[norm], multilevel=False).records([one])
    return render(request, "exporting/norm.html", context | {"norm": NORMS[norm], "record": record})


@allow(Role.READER)
@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
def export(request: SignedInRequest) -> HttpResponseBase:
    """A list of cards posts its selection here; the page posts it again with a format."""
    query = request.POST if request.method == "POST" else request.GET
    try:
        choice = Choice(query, by=request.user)
        context = choice.context()
    except ValidationError as refusal:
        return _refused(request, refusal, 400)
    if "take" not in query:
        return render(request, "pages/export_page.html", context)
    try:
        order = choice.order()
        if order.is_transfer:
            return check_or_build(request, choice, order)
        if request.method != "POST":
            return render(request, "pages/export_page.html", context)
        return _deliver(order)
    except ValidationError as refusal:
        context["refusal"] = " ".join(refusal.messages)
        return render(request, "pages/export_page.html", context, status=409)


@allow(Role.READER)
@require_safe
@never_cache
def card_export(request: SignedInRequest, uuid: UUID, format: str) -> HttpResponseBase:
    find_card(request.user, uuid)
    public, alone = "public" in request.GET, "alone" in request.GET
    return _by_link(request, of_card(uuid, by=request.user, public=public, alone=alone), format)


@allow(Role.READER)
@require_safe
@never_cache
def entry_export(request: SignedInRequest, pk: int, format: str) -> HttpResponseBase:
    get_object_or_404(Entry, pk=pk)
    scope = Scope(request.user, entry_id=pk, public="public" in request.GET)
    return _by_link(request, scope, format)


@allow(Role.READER)
@require_safe
@never_cache
def export_job(request: SignedInRequest, pk: int) -> HttpResponse:
    job = get_object_or_404(Job.objects.visible_to(request.user), pk=pk, task=EXPORTING)
    context = {"job": job, "is_kept": bool(shelf.file_of(job)), "days": shelf.KEPT_FOR.days}
    return render(request, "pages/export_job.html", context)


@allow(Role.READER)
@require_safe
@never_cache
def export_file(request: SignedInRequest, pk: int) -> HttpResponseBase:
    return delivery.download_of(get_object_or_404(Job, pk=pk), request.user)


def _by_link(request: SignedInRequest, scope: Scope, format: str) -> HttpResponseBase:
    try:
        order = Order(format, scope, request.GET.get("as", ""))
    except ValidationError:
        raise Http404 from None
    if order.is_transfer:
        return redirect(address_of(order))
    try:
        return _deliver(order)
    except ValidationError as refusal:
        return _refused(request, refusal, 409)


def _deliver(order: Order) -> HttpResponseBase:
    if not order.is_long:
        response = delivery.download(order)
        if not order.scope.remarks:
            order.log()
            return response
        if unsent := response.file_to_stream:  # only a job has a page to show remarks on
            unsent.close()
    return redirect(start_export(order))


def _refused(request: SignedInRequest, refusal: ValidationError, status: int) -> HttpResponse:
    context = {"heading": _("It cannot be exported"), "advice": " ".join(refusal.messages)}
    return render(request, "error.html", context, status=status)
