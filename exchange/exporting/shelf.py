"""Where the files that jobs export wait to be downloaded, and for how long."""

import secrets
from datetime import timedelta

from django.utils import timezone

from jobs.models import Job
from stores.areas import EXPORTS

KEPT_FOR = EXPORTS.kept_for or timedelta.max
MOST_KEPT = 20  # of one user's; the oldest gives way


def new_name(owner_id: int) -> str:
    own = sorted(EXPORTS.files(str(owner_id)), key=lambda file: file.modified, reverse=True)
    for file in own[MOST_KEPT - 1 :]:
        EXPORTS.delete(file.name)
    return f"{owner_id}/{secrets.token_hex(16)}"


def file_of(job: Job) -> str | None:
    """Its name among the exports: None until the job is done, and again once it has expired."""
    if job.status != Job.Status.DONE or not job.result or not job.finished_at:
        return None
    name: str = job.result["file"]
    return name if timezone.now() - job.finished_at < KEPT_FOR and EXPORTS.exists(name) else None
