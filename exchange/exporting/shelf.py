"""Where the files that jobs export wait to be downloaded, and for how long."""

import secrets
from contextlib import suppress
from datetime import timedelta
from pathlib import Path

from django.conf import settings
from django.utils import timezone

from jobs.models import Job

KEPT_FOR = timedelta(days=7)
MOST_KEPT = 20  # of one user's; the oldest gives way


def folder() -> Path:
    """Outside the archive's files, so that backups do not carry copies of exports."""
    return Path(settings.DATA_DIR) / "exports"


def new_path(owner_id: int) -> Path:
    folder().mkdir(mode=0o700, parents=True, exist_ok=True)
    sweep()
    own = sorted(folder().glob(f"{owner_id}-*"), key=_written_at, reverse=True)
    for path in own[MOST_KEPT - 1 :]:
        path.unlink(missing_ok=True)
    return folder() / f"{owner_id}-{secrets.token_hex(16)}"


def file_of(job: Job) -> Path | None:
    """None until the job is done, and again once its file has expired."""
    if job.status != Job.Status.DONE or not job.result:
        return None
    sweep()
    path: Path = folder() / job.result["file"]
    return path if path.is_file() else None


def sweep() -> None:
    """Also takes away what a killed worker left half written."""
    cutoff = (timezone.now() - KEPT_FOR).timestamp()
    for path in folder().glob("*"):
        if _written_at(path) < cutoff:
            path.unlink(missing_ok=True)


def _written_at(path: Path) -> float:
    with suppress(FileNotFoundError):
        return path.stat().st_mtime
    return 0
