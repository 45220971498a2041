"""An import as a job."""

from contextlib import suppress
from typing import Any

from accounts.models import User
from api.imports import keeping
from api.imports.running import Sent, run_import
from jobs.progress import Progress
from jobs.queue import task
from stores.areas import API_IMPORTS
from stores.uploads import kept


@task(keeping.IMPORTING)
def import_file(*, by: User, progress: Progress, kind: str, upload: str, sent: Sent) -> Any:
    """The result is the report's counts. The whole of it is left as the job's file."""
    try:
        with kept(API_IMPORTS, upload) as path:
            report = run_import(kind, path, sent, by, progress)
    finally:
        with suppress(OSError):  # then it is swept
            API_IMPORTS.delete(upload)
    keeping.keep_report(report, upload)
    return {name: value for name, value in report.summary().items() if name != "changes"}
