"""The wizard's long work."""

from dataclasses import replace
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from accounts.models import User
from descriptions.actions.undo import undo
from exchange.importing.inventory import import_inventory
from exchange.importing.options import Options
from exchange.importing.report import Report
from exchange.wizard.models import Upload
from exchange.wizard.preview import Preview
from exchange.wizard.report_sheets import keep_report
from exchange.wizard.review import review_of
from exchange.wizard.uploads import IMPORTING, OPENING, REVIEWING
from jobs.progress import Progress
from jobs.queue import task
from stores.areas import IMPORTS
from stores.uploads import kept

UNDOING = "undo-import"
Choices = dict[str, Any]


@task(OPENING)
def open_upload(*, by: User, progress: Progress, upload: int) -> None:
    found = _find(upload, by)
    with kept(IMPORTS, found.stored) as path:
        preview = Preview.of_file(path, found.name, progress)
    preview.save(_find(upload, by).stored)  # it may have been discarded meanwhile


@task(REVIEWING)
def review_upload(*, by: User, progress: Progress, upload: int, choices: Choices) -> None:
    """Errors are skipped here, so that the review can count what the other rows would do."""
    found, options = _find(upload, by), replace(Options.from_json(choices), skip_errors=True)
    with kept(IMPORTS, found.stored) as path:
        report = import_inventory(
            path, options, by=by, name=found.name, dry_run=True, progress=progress
        )
    _record(_find(upload, by), report, choices)


@task(IMPORTING)
def import_upload(
    *, by: User, progress: Progress, upload: int, choices: Choices, skip_errors: bool
) -> dict[str, int | None]:
    found, options = _find(upload, by), replace(Options.from_json(choices), skip_errors=skip_errors)
    with kept(IMPORTS, found.stored) as path:
        report = import_inventory(path, options, by=by, name=found.name, progress=progress)
    if report.stopped:
        found.update(review=None)
        raise ValidationError(
            _("The archive has changed since the review, so nothing was imported. Check again.")
        )
    found.update(changeset_id=report.changeset)
    _record(found, report, choices)
    return {"changeset": report.changeset}


@task(UNDOING, can_stop=False)
def undo_import(*, by: User, progress: Progress, changeset: int) -> dict[str, Any]:
    return undo(changeset, by=by, progress=progress).as_json()


def _find(pk: int, by: User) -> Upload:
    upload = Upload.objects.visible_to(by).filter(pk=pk).first()
    if upload is None:
        raise ValidationError(_("The file is no longer here. Upload it again."))
    return upload


def _record(upload: Upload, report: Report, choices: Choices) -> None:
    lines = keep_report(report, upload.stored)
    upload.update(review=review_of(report) | {"options": choices, "lines": lines})
