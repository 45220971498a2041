"""Making a backup, to a named file or to the shelf, and recording how it went."""

import logging
import os
import shutil
from contextlib import suppress
from pathlib import Path

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import DatabaseError
from django.utils import timezone
from django.utils.translation import gettext as _

from exchange.exporting.destination import whole_file
from jobs.progress import Cancelled, Progress
from safekeeping import shelf
from safekeeping.backups.layout import BadBackup, Manifest
from safekeeping.backups.reading import open_backup
from safekeeping.backups.writing import write_backup
from safekeeping.models import Backup, Occasion
from safekeeping.progress import unreported
from stores.areas import BACKED_UP

logger = logging.getLogger(__name__)


def back_up_to(name: str, progress: Progress = unreported) -> tuple[Manifest, Path | None]:
    """Also returns where an earlier backup of that name is now, if it held what this one lacks."""
    path = Path(name).resolve()
    _check_destination(path)
    with whole_file(name, private=True) as file:
        manifest = write_backup(file, progress)
        earlier = _spare_earlier(path, manifest)
    with suppress(DatabaseError):  # the backup stands, even if the database's disk is full
        attempt = Backup(occasion=Occasion.COMMAND, made_at=manifest.moment)
        _conclude(attempt, path.name.encode(errors="replace").decode(), manifest)
    return manifest, earlier


def back_up_to_shelf(occasion: Occasion, keep: int, progress: Progress = unreported) -> Backup:
    """A failure is recorded, and returned like a success."""
    attempt = Backup.objects.create(occasion=occasion)
    try:
        name, manifest = shelf.shelve(occasion, progress)
    except Cancelled:
        attempt.delete()
        raise
    except Exception as error:
        logger.exception("The backup failed.")
        attempt.outcome = Backup.Outcome.FAILED
        attempt.trouble = _(
            "The backup could not be made: %(cause)s. Check that there is room for it."
            " The details are in the server's log."
        ) % {"cause": getattr(error, "strerror", None) or type(error).__name__}
        attempt.save()
    else:
        _conclude(attempt, name, manifest)
        shelf.thin_out(occasion, keep)
    return attempt


def losses(manifest: Manifest) -> str:
    return _(
        "The archive had lost some originals, so the backup lacks them too. Missing: %(missing)d."
        " Corrupt: %(corrupt)d. `aida verify` names their cards. Keep your earlier backups."
    ) % {"missing": len(manifest.missing), "corrupt": len(manifest.corrupt)}


def _conclude(attempt: Backup, name: str, manifest: Manifest) -> None:
    attempt.name, attempt.outcome = name, Backup.Outcome.GOOD
    if manifest.lost:
        attempt.outcome, attempt.trouble = Backup.Outcome.INCOMPLETE, losses(manifest)
    attempt.save()


def _check_destination(path: Path) -> None:
    folders = [Path(settings.MEDIA_ROOT, area.prefix).resolve() for area in BACKED_UP]
    beside = path.parent == settings.DATA_DIR and path.name.startswith(("aida.sql", "secret-key"))
    if beside or any(map(path.is_relative_to, folders)):
        message = _("“%(path)s” is part of the archive itself. Choose another name.")
        raise ValidationError(message % {"path": path})


def _spare_earlier(path: Path, new: Manifest) -> Path | None:
    """As when an original has been lost since, or AIDA_DATA_DIR was mistyped."""
    if not path.is_file() or (new.cards and not new.lost):
        return None
    try:
        with open_backup(path) as earlier:
            old = earlier.manifest
    except BadBackup:
        return None
    if set(new.lost) <= set(old.lost) and (new.cards or not old.cards):
        return None
    spared = path.with_stem(f"{path.stem}-{timezone.localtime(old.moment):%Y%m%d-%H%M%S}")
    while spared.exists():
        spared = spared.with_stem(f"{spared.stem}+")
    try:
        os.link(path, spared)
    except OSError:  # the disk knows no links
        shutil.copy(path, spared)
    return spared
