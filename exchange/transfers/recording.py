"""Recording the packages that an export has written."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from uuid import UUID

from accounts.models import User
from exchange.transfers.models import Transfer
from history.database import BATCH, write_lock


@dataclass(frozen=True, kw_only=True)
class Package:
    """What a writer knows of a package. It writes inside a snapshot, where nothing can be saved."""

    format: str
    card_uuid: UUID
    reference_code: str
    title: str
    file_name: str
    size: int
    documents: int
    digest: str
    algorithm: str
    identifier: str = ""
    destination: str = ""
    kept_as: str = ""


def record_packages(packages: Sequence[Package], *, by: User | None) -> list[Transfer]:
    """Call it once the export is whole, and outside its snapshot."""
    if not packages:
        return []
    user = by if by and by.pk else None
    with write_lock():
        transfers = [Transfer(user=user, **asdict(package)) for package in packages]
        return Transfer.objects.bulk_create(transfers, BATCH)
