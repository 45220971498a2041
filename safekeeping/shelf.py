"""The backups that AIDA keeps itself. Each name says all, so no restore loses track of them."""

import re
import time
from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple

from django.conf import settings

from jobs.progress import Progress
from safekeeping.backups.layout import Manifest
from safekeeping.backups.writing import write_backup
from safekeeping.models import Occasion
from safekeeping.progress import unreported
from stores.areas import BACKUPS

_MOMENT = "%Y%m%dT%H%M%SZ"
_INCOMPLETE = "-incomplete"
_NAME = re.compile(rf"aida-({'|'.join(Occasion.values)})-(\d{{8}}T\d{{6}}Z)({_INCOMPLETE})?\.zip")


class Shelved(NamedTuple):
    made_at: datetime
    name: str
    occasion: Occasion
    complete: bool
    size: int


def shelved() -> list[Shelved]:
    """The newest first."""
    found = [
        Shelved(_moment(parts[2]), file.name, Occasion(parts[1]), not parts[3], file.size)
        for file in BACKUPS.files()
        if (parts := _NAME.fullmatch(file.name))
    ]
    return sorted(found, reverse=True)


def shelve(occasion: Occasion, progress: Progress = unreported) -> tuple[str, Manifest]:
    """Make one, and return its name. An upgrade touches no file, so its backup holds none."""
    with BACKUPS.draft() as draft:
        with draft.open("wb") as file:
            with_files = occasion != Occasion.BEFORE_UPGRADE
            manifest = write_backup(file, progress, with_files=with_files)
        while BACKUPS.exists(name := _name(occasion, manifest)):
            time.sleep(0.2)
        BACKUPS.take(name, draft)
    return name, manifest


def thin_out(occasion: Occasion, keep: int) -> None:
    """The last complete one always stays: it may hold the only copy of an original."""
    alike = [one for one in shelved() if one.occasion == occasion]
    last_complete = next((one for one in alike if one.complete), None)
    for one in alike[keep:]:
        if one != last_complete:
            BACKUPS.delete(one.name)


def whereabouts(name: str = "") -> str:
    """Where someone at the server finds it."""
    if bucket := getattr(settings, "S3", None):
        parts = (bucket["bucket"], bucket["prefix"], BACKUPS.prefix, name)
        return f"s3://{'/'.join(filter(None, parts))}"
    return str(Path(settings.MEDIA_ROOT, BACKUPS.prefix, name))


def _name(occasion: Occasion, manifest: Manifest) -> str:
    return (
        f"aida-{occasion}-{datetime.now(UTC):{_MOMENT}}{_INCOMPLETE if manifest.lost else ''}.zip"
    )


def _moment(text: str) -> datetime:
    return datetime.strptime(text, _MOMENT).replace(tzinfo=UTC)
