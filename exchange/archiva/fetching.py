"""What can be had back from the service: an archived package, and the metadata that it takes."""

from typing import IO, NamedTuple, cast

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from accounts.models import User
from exchange.archiva import fields as f
from exchange.archiva.configuration import read_service
from exchange.archiva.permissions import check_handles
from exchange.archiva.service.client import Client
from exchange.archiva.service.failures import Reason, Unanswered
from exchange.archiva.service.replies import Requirement
from exchange.limits import MEGABYTE
from exchange.transfers.digesting import Digesting
from exchange.transfers.models import Transfer
from exchange.values.fields import Field
from jobs.progress import Progress

ROOM_TO_GROW = 50 * MEGABYTE  # beyond twice the size that was sent


class Taken(NamedTuple):
    requirement: Requirement
    field: Field | None  # None if AIDA does not write it


def fetch_package(transfer: Transfer, file: IO[bytes], *, by: User, progress: Progress) -> str:
    """Returns the MD5 digest of what came, which the archive may have changed."""
    check_handles(transfer, by)
    service = read_service()
    if transfer.endpoint not in ("", service.endpoint):
        raise Unanswered(Reason.MOVED)

    def received(size: int) -> None:
        progress(size // MEGABYTE, 0, _("Receiving (MB)"))

    written, most = Digesting(file, "md5"), 2 * transfer.size + ROOM_TO_GROW
    which = (transfer.destination, transfer.digest)
    Client(service).fetch(*which, cast("IO[bytes]", written), most=most, received=received)
    if not written.size:
        raise ValidationError(
            _("@rchivA gave nothing. It gives a package only once its archivists have taken it in.")
        )
    return written.digest


def metadata_taken_by(archive: str) -> list[Taken]:
    """`archive` is its DIR3 code."""
    listed = Client(read_service()).requirements(f.destination.read_one(archive))
    return [Taken(one, _field_of(one)) for one in listed]


def _field_of(requirement: Requirement) -> Field | None:
    written = f.ADDED_TO_DOCUMENTS if requirement.of_documents else f.ADDED_TO_FILES
    name = requirement.name.rpartition(".")[2]  # the manual also puts its group's name in front
    return next((field for field in written if field.name == name), None)
