"""The spreadsheets that the wizard gives out."""

from io import BytesIO
from pathlib import PurePath

from django.http import FileResponse, Http404, HttpResponseBase, StreamingHttpResponse
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from accounts.access import SignedInRequest, allow
from accounts.models import Role
from descriptions.method import Format
from exchange.sheets.writing import Table, write_xlsx
from exchange.wizard import report_sheets
from exchange.wizard.blank import sheet_name, write_blank
from exchange.wizard.frame import find_upload
from exchange.wizard.models import Upload

MOST_XLSX_LINES = 50_000  # XLSX is written whole before it is sent; CSV is sent as it is written


@allow(Role.ARCHIVIST)
@require_safe
@never_cache
def problems(request: SignedInRequest, pk: int) -> HttpResponseBase:
    upload = _reviewed(request, pk)
    table = report_sheets.problems_table(upload.stored)
    if upload.review and upload.review["lines"] <= MOST_XLSX_LINES:
        return _as_xlsx(upload, table)
    disposition = content_disposition_header(True, f"{_file_name(upload, table)}.csv")
    return StreamingHttpResponse(
        report_sheets.as_csv(table),
        content_type="text/csv; charset=utf-8",
        headers={"Content-Disposition": disposition},
    )


@allow(Role.ARCHIVIST)
@require_safe
@never_cache
def changes(request: SignedInRequest, pk: int) -> HttpResponseBase:
    upload = _reviewed(request, pk)
    return _as_xlsx(upload, report_sheets.changes_table(upload.stored))


@allow(Role.ARCHIVIST)
@require_safe
def blank(request: SignedInRequest, format: int) -> HttpResponseBase:
    if format not in Format.values:
        raise Http404
    file = BytesIO()
    write_blank(file, Format(format), by=request.user)
    return _attached(file, f"aida-{slugify(sheet_name(Format(format)))}")


def _reviewed(request: SignedInRequest, pk: int) -> Upload:
    upload = find_upload(request, pk)
    if not upload.review or not upload.has_file:
        raise Http404
    return upload


def _as_xlsx(upload: Upload, table: Table) -> FileResponse:
    file = BytesIO()
    write_xlsx(file, [table])
    return _attached(file, _file_name(upload, table))


def _file_name(upload: Upload, table: Table) -> str:
    return slugify(f"{PurePath(upload.name).stem[:80]} {table.name}")


def _attached(file: BytesIO, name: str) -> FileResponse:
    file.seek(0)
    return FileResponse(file, as_attachment=True, filename=f"{name}.xlsx")
