"""An import as a job."""

from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from accounts.models import User
from api.imports import keeping
from api.imports.running import Sent, run_import
from jobs.progress import Progress
from jobs.queue import task


@task(keeping.IMPORTING)
def import_file(*, by: User, progress: Progress, kind: str, folder: str, sent: Sent) -> Any:
    """The result is the report's counts. The whole of it is left as the job's file."""
    path = keeping.file_in(folder)
    if not path.exists():
        raise ValidationError(_("The file is no longer here. Upload it again."))
    try:
        report = run_import(kind, path, sent, by, progress)
    finally:
        path.unlink(missing_ok=True)
    keeping.keep_report(report, folder)
    return {name: value for name, value in report.summary().items() if name != "changes"}
