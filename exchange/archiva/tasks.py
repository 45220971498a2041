"""Sending and fetching as jobs. Their arguments are keys of transfers, and nothing secret."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.core.exceptions import ValidationError
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from accounts.log.recording import Happened, record
from accounts.models import User
from exchange.archiva import codes
from exchange.archiva.configuration import read_service
from exchange.archiva.fetching import fetch_package
from exchange.archiva.permissions import check_handles
from exchange.archiva.sending import check_sendable, send
from exchange.exporting import shelf
from exchange.transfers.models import Transfer
from history.database import write_lock
from jobs.models import Job
from jobs.progress import Progress
from jobs.queue import start_job, task
from stores.areas import EXPORTS

SENDING, FETCHING = "archiva-send", "archiva-fetch"


def log_sending(transfers: Sequence[Transfer], by: User) -> None:
    """Raises, with nothing logged, unless every one of them can be sent."""
    for transfer in transfers:
        check_sendable(transfer, by)
    for transfer in transfers:
        record(Happened.TRANSFER_SENT, transfer.identifier, transfer.digest, by=by)


def start_sending(transfers: Sequence[Transfer], *, by: User) -> Job:
    log_sending(transfers, by)
    count = len(transfers)
    title = ngettext(
        "Sending %(count)d package to @rchivA", "Sending %(count)d packages to @rchivA", count
    )
    page = transfers[0].get_absolute_url() if count == 1 else reverse("transfers:list")
    arguments = {"transfers": sorted(transfer.pk for transfer in transfers)}
    return _start(SENDING, arguments, by, title % {"count": count}, page)


def start_fetching(transfer: Transfer, *, by: User) -> Job:
    check_handles(transfer, by)
    read_service()
    record(Happened.EXPORTED, transfer.format, transfer.file_name, by=by)
    title = _("Fetching %(name)s from @rchivA") % {"name": transfer.file_name}
    return _start(FETCHING, {"transfer": transfer.pk}, by, title, transfer.get_absolute_url())


def _start(name: str, arguments: Mapping[str, Any], by: User, title: str, page: str) -> Job:
    """A second click gives the job that is under way."""
    with write_lock():
        for job in Job.objects.filter(owner=by, task=name, finished_at=None):
            if job.arguments == arguments and not job.cancel_requested:
                return job
        job = start_job(name, arguments, owner=by, title=title)
        job.page = f"{page}?job={job.pk}"
        job.save(update_fields=["page"])
    return job


def send_all(transfers: Sequence[Transfer], *, by: User, progress: Progress) -> None:
    """A refusal of one package stops no other. A wrong password would be wrong for them all."""
    for transfer in transfers:
        progress(0, 0, transfer.reference_code)
        send(transfer, by=by, progress=progress)
        if transfer.code == codes.CREDENTIALS:
            raise ValidationError(codes.explained(transfer.code))


@task(SENDING)
def send_packages(*, by: User, progress: Progress, transfers: list[int]) -> dict[str, str]:
    found = list(Transfer.objects.filter(pk__in=transfers).order_by("pk"))
    send_all(found, by=by, progress=progress)
    return {str(transfer.pk): transfer.state for transfer in found}


@task(FETCHING)
def fetch(*, by: User, progress: Progress, transfer: int) -> dict[str, Any]:
    asked, name = Transfer.objects.get(pk=transfer), shelf.new_name(by.pk)
    with EXPORTS.writing(name) as file:
        digest = fetch_package(asked, file, by=by, progress=progress)
        size = file.tell()
    return {"file": name, "size": size, "digest": digest}
