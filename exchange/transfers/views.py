"""The list of transfers, the page of one, and what can be done from them."""

from typing import Any
from urllib.parse import urlencode

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.core.paginator import Paginator
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from accounts.access import SignedInRequest, allow
from accounts.models import Role
from descriptions.models import Card
from descriptions.pages.outcomes import number_in, refusal_as_message
from exchange.archiva import codes
from exchange.archiva.certificate import read_certificate
from exchange.archiva.configuration import is_configured, read_service
from exchange.archiva.fetching import metadata_taken_by
from exchange.archiva.following import ask_state
from exchange.archiva.permissions import check_handles
from exchange.archiva.tasks import FETCHING, SENDING, start_fetching, start_sending
from exchange.exporting import shelf
from exchange.transfers.listing import rows_of, transfers_for
from exchange.transfers.models import Transfer
from jobs.models import Job
from stores.areas import EXPORTS

PER_PAGE = 100


@allow(Role.ARCHIVIST)
@require_safe
@never_cache
def transfer_list(request: SignedInRequest) -> HttpResponse:
    asked = {name: request.GET.get(name, "") for name in ("q", "format", "state", "card")}
    page = Paginator(transfers_for(request.user, asked), PER_PAGE).get_page(request.GET.get("page"))
    rows = rows_of(list(page), request.user)
    context = {
        "page": page,
        "rows": rows,
        "asked": asked,
        "is_narrowed": any(asked.values()),
        "formats": Transfer.Format.choices,
        "states": Transfer.State.choices,
        "may_send": any(row.may_send for row in rows),
        "job": _job(request),
    }
    return render(request, "transfers/list.html", context | _connection())


@allow(Role.ARCHIVIST)
@require_safe
@never_cache
def transfer_page(request: SignedInRequest, pk: int) -> HttpResponse:
    transfer, job = _transfer(request, pk), _job(request)
    same_card = Transfer.objects.filter(card_uuid=transfer.card_uuid, format=transfer.format)
    context = {
        "transfer": transfer,
        "row": rows_of([transfer], request.user)[0],
        "has_card": Card.objects.filter(uuid=transfer.card_uuid).exists(),
        "newer": same_card.filter(pk__gt=pk).order_by("pk").last(),
        "again": urlencode(
            {"card": transfer.card_uuid, "deep": 1, "take": f"{transfer.format}.zip"}
        ),
        "is_configured": is_configured(),
        "job": job,
        "fetched": job and _file_of(job, request) and job.arguments["transfer"] == pk,
    }
    return render(request, "transfers/transfer.html", context)


@allow(Role.ARCHIVIST)
@require_POST
def send(request: SignedInRequest) -> HttpResponse:
    keys = {number_in(text) for text in request.POST.getlist("transfer")[:PER_PAGE]}
    transfers = list(Transfer.objects.visible_to(request.user).filter(pk__in=keys))
    with refusal_as_message(request):
        if not transfers:
            raise ValidationError(_("Tick the packages to send."))
        return redirect(start_sending(transfers, by=request.user))
    return redirect(transfers[0] if len(transfers) == 1 else "transfers:list")


@allow(Role.ARCHIVIST)
@require_POST
def ask(request: SignedInRequest, pk: int) -> HttpResponse:
    transfer = _transfer(request, pk)
    with refusal_as_message(request):
        messages.info(request, codes.explained(ask_state(transfer, by=request.user)[0].code))
    return redirect(transfer)


@allow(Role.ARCHIVIST)
@require_POST
def fetch(request: SignedInRequest, pk: int) -> HttpResponse:
    transfer = _transfer(request, pk)
    with refusal_as_message(request):
        return redirect(start_fetching(transfer, by=request.user))
    return redirect(transfer)


@allow(Role.ARCHIVIST)
@require_safe
def fetched(request: SignedInRequest, pk: int) -> FileResponse:
    job = get_object_or_404(Job, pk=pk)
    if not (name := _file_of(job, request)):
        raise Http404
    file_name = _transfer(request, job.arguments["transfer"]).file_name
    return FileResponse(
        EXPORTS.open(name), as_attachment=True, filename=file_name, content_type="application/zip"
    )


@allow(Role.ARCHIVIST)
@require_POST
def metadata(request: SignedInRequest, pk: int) -> HttpResponse:
    """By POST, since it calls the service with the archive's credentials."""
    transfer = _transfer(request, pk)
    with refusal_as_message(request):
        check_handles(transfer, request.user)
        context = {"transfer": transfer, "taken": metadata_taken_by(transfer.destination)}
        return render(request, "transfers/metadata.html", context)
    return redirect(transfer)


def _transfer(request: SignedInRequest, pk: int) -> Transfer:
    return get_object_or_404(transfers_for(request.user), pk=pk)


def _job(request: SignedInRequest) -> Job | None:
    jobs = Job.objects.visible_to(request.user).filter(task__in=(SENDING, FETCHING))
    pk = number_in(request.GET.get("job", ""))
    return jobs.filter(pk=pk).first() if pk else None


def _file_of(job: Job, request: SignedInRequest) -> str | None:
    is_own = job.task == FETCHING and job.owner_id == request.user.pk
    return shelf.file_of(job) if is_own else None


def _connection() -> dict[str, Any]:
    """What @rchivA needs of the installation, or else why it is not there."""
    found: dict[str, Any] = {}
    try:
        certificate = read_certificate()
        found = {"holder": certificate.holder, "until": certificate.chain[0].not_valid_after_utc}
    except ValidationError as refusal:
        found["certificate_trouble"] = refusal.messages[0]
    try:
        found["endpoint"] = read_service().endpoint
    except ValidationError as refusal:
        found["service_trouble"] = refusal.messages[0]
    return found
