"""Where an uploaded file waits for its job, and the job's report for whoever asked."""

import json
import secrets
import shutil
from datetime import timedelta
from pathlib import Path

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from django.http import FileResponse, Http404
from django.utils import timezone
from django.utils.translation import gettext as _

from exchange.importing.report import Report
from history.database import batches
from jobs.models import Job

IMPORTING = "api-import"
KEPT_FOR = timedelta(days=7)


def file_in(folder: str) -> Path:
    return _shelf() / folder / "file"


def keep_file(file: UploadedFile) -> str:
    """Returns the name of its folder."""
    _sweep()
    folder = secrets.token_hex(16)
    try:
        _shelf().mkdir(mode=0o700, exist_ok=True)
        (_shelf() / folder).mkdir()
        with file_in(folder).open("wb") as kept:
            kept.writelines(file.chunks())
    except OSError as error:
        discard(folder)
        message = _("The file could not be kept (%(cause)s). Check that the disk is not full.")
        raise ValidationError(message % {"cause": error.strerror}) from error
    return folder


def keep_report(report: Report, folder: str) -> None:
    """The findings are streamed: a large file can have millions."""
    with (_shelf() / folder / "report.json").open("w") as file:
        file.write(json.dumps(report.summary()).removesuffix("}") + ', "findings": [')
        for number, batch in enumerate(batches(report.findings_json())):
            file.write(", " * bool(number) + json.dumps(batch)[1:-1])
        file.write("]}\n")


def report_of(job: Job) -> FileResponse:
    path = _shelf() / job.arguments["folder"] / "report.json"
    if job.status != Job.Status.DONE or not path.is_file():
        raise Http404
    return FileResponse(path.open("rb"), content_type="application/json")


def discard(folder: str) -> None:
    shutil.rmtree(_shelf() / folder, ignore_errors=True)


def _shelf() -> Path:
    """Outside the archive's files, so that backups do not carry it."""
    return Path(settings.DATA_DIR) / "api-imports"


def _sweep() -> None:
    cutoff = (timezone.now() - KEPT_FOR).timestamp()
    for folder in _shelf().glob("*"):
        try:
            if folder.stat().st_mtime < cutoff:
                discard(folder.name)
        except FileNotFoundError:
            continue  # its request has just ended
