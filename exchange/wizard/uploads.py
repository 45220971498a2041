"""Receiving a file, deciding about it, starting its jobs, and throwing it away."""

from dataclasses import replace
from datetime import timedelta
from typing import Any

from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.models import User
from descriptions.actions.permissions import check_writer
from descriptions.centres import centres_of
from exchange import limits
from exchange.iarxiu.reading.container import is_package
from exchange.importing.options import Options
from exchange.importing.readers.sources import has_no_columns
from exchange.wizard import preview, report_sheets
from exchange.wizard.models import Upload
from exchange.wizard.preview import Preview, opens_quickly
from history.database import write_lock
from jobs.queue import cancel_job, start_job
from stores.areas import IMPORTS
from stores.uploads import keep, received
from tables.catalogue import CENTRES
from tables.folding import one_line
from tables.vocabulary import Vocabulary

LARGEST_UPLOAD = 1_000 * limits.MEGABYTE  # of a package; other files have a lower limit
KEPT_FOR = timedelta(days=30)
OPENING, REVIEWING, IMPORTING = "open-upload", "review-upload", "import-upload"


def receive(file: UploadedFile, *, by: User) -> Upload:
    """Keep a file and read its first rows: here if that is quick, and otherwise in a job."""
    check_writer(by)
    _check_size(file, LARGEST_UPLOAD)
    sweep()
    upload = Upload(owner=by, name=one_line(file.name or "") or "?")
    with received(IMPORTS, file) as path:
        if not is_package(path):
            _check_size(file, limits.FILE_BYTES)
        upload.is_finding_aid = has_no_columns(path)
        is_quick = upload.is_finding_aid or opens_quickly(path)
        if is_quick:
            first = Preview() if upload.is_finding_aid else Preview.of_file(path, upload.name)
            first.save(upload.stored)
        keep(IMPORTS, upload.stored, path)
    upload.save()
    if not is_quick:
        start_opening(upload, by=by)
    return upload


def _check_size(file: UploadedFile, most: int) -> None:
    if (file.size or 0) > most:
        raise ValidationError(str(limits.too_large(most)))


def choose(upload: Upload, options: Options, *, by: User) -> None:
    upload.update(choices=within_rights(options, by).as_json())


def within_rights(options: Options, by: User) -> Options:
    """Less what only an administrator may choose, which a colleague's mapping can carry."""
    if by.is_administrator:
        return options
    decisions = {
        code: allowed
        for code, decided in options.decisions.items()
        if (allowed := {value: one for value, one in decided.items() if one["action"] != "add"})
    }
    centre = Vocabulary().find(CENTRES, options.centre) if options.centre else None
    own = options.centre if centre and centre in centres_of(by) else ""
    return replace(options, add_terms=False, decisions=decisions, centre=own)


def start_opening(upload: Upload, *, by: User) -> None:
    _start(upload, OPENING, _("Opening of %(name)s"), by)


def start_review(upload: Upload, *, by: User) -> None:
    choose(upload, upload.options, by=by)
    _start(upload, REVIEWING, _("Review of %(name)s"), by, choices=upload.choices)


def start_import(upload: Upload, *, by: User, skip_errors: bool) -> None:
    title = _("Import of %(name)s")
    _start(upload, IMPORTING, title, by, choices=upload.choices, skip_errors=skip_errors)


def is_importing(upload: Upload) -> bool:
    job = upload.running_job
    return job is not None and job.task == IMPORTING


def _start(upload: Upload, task: str, title: str, by: User, **arguments: Any) -> None:
    with write_lock():
        upload.refresh_from_db(fields=["job", "changeset"])
        if upload.changeset_id or is_importing(upload):  # a button pressed twice
            return
        if job := upload.running_job:
            cancel_job(job)
        title %= {"name": upload.name}
        page, arguments["upload"] = upload.get_absolute_url(), upload.pk
        upload.update(job=start_job(task, arguments, owner=by, title=title, page=page))


def discard(upload: Upload) -> None:
    if is_importing(upload):
        raise ValidationError(_("The file is being imported. Cancel the import first."))
    if job := upload.running_job:
        cancel_job(job)
    upload.delete()
    for suffix in ("", preview.SUFFIX, *report_sheets.SUFFIXES):
        IMPORTS.delete(upload.stored + suffix)


def sweep() -> None:
    """Throw away the files left alone for KEPT_FOR. What they imported can still be undone."""
    cutoff = timezone.now() - KEPT_FOR
    for upload in Upload.objects.filter(changed_at__lt=cutoff).select_related("job"):
        if not upload.running_job:
            discard(upload)
    held = {token.hex for token in Upload.objects.values_list("token", flat=True)}
    for file in IMPORTS.files():
        if file.name.partition(".")[0] not in held and file.modified < cutoff:
            IMPORTS.delete(file.name)
