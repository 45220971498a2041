"""Where an uploaded file waits for its job, and the job's report for whoever asked."""

import json
import secrets
from pathlib import Path

from django.http import FileResponse, Http404

from exchange.importing.report import Report
from history.database import batches
from jobs.models import Job
from stores.areas import API_IMPORTS
from stores.uploads import keep

IMPORTING = "api-import"


def keep_file(draft: Path) -> str:
    """Returns its name."""
    upload = secrets.token_hex(16)
    keep(API_IMPORTS, upload, draft)
    return upload


def keep_report(report: Report, upload: str) -> None:
    """The findings are streamed: a large file can have millions."""
    with API_IMPORTS.writing(f"{upload}.json") as file:
        file.write(json.dumps(report.summary()).removesuffix("}").encode() + b', "findings": [')
        for number, batch in enumerate(batches(report.findings_json())):
            file.write(b", " * bool(number) + json.dumps(batch)[1:-1].encode())
        file.write(b"]}\n")


def report_of(job: Job) -> FileResponse:
    name = f"{job.arguments['upload']}.json"
    if job.status != Job.Status.DONE or not API_IMPORTS.exists(name):
        raise Http404
    return FileResponse(API_IMPORTS.open(name), content_type="application/json")
