from typing import Any, ClassVar

from django.http import QueryDict
from django.utils.translation import gettext as _
from drf_spectacular.utils import OpenApiResponse, extend_schema
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.models import Role
from api.conventions.endpoint import Endpoint
from api.conventions.errors import Refusal
from api.imports import keeping
from api.imports.running import CHART, INVENTORY, Sent, run_import
from api.imports.shapes import ChartInput, FileInput, InventoryInput, ReportShape
from api.jobs import JobShape, accepted
from exchange import limits
from exchange.importing.report import Report
from exchange.wizard.preview import opens_quickly
from exchange.wizard.uploads import LARGEST_UPLOAD
from jobs.queue import start_job
from stores.areas import API_IMPORTS
from stores.uploads import received
from tables.folding import one_line

QUICK_BYTES = 2 * limits.MEGABYTE
_ANSWERS = {
    200: ReportShape,
    202: JobShape,
    422: OpenApiResponse(ReportShape, "An error in a row stopped it. Nothing was written."),
}


class _Importing(Endpoint):
    parser_classes = (MultiPartParser,)
    options_in_query = True  # `?dry_run=true` must never be passed over
    kind: ClassVar[str]

    def run(self, takes: type[FileInput]) -> Response:
        self._check_size()
        form = self.request.data if isinstance(self.request.data, QueryDict) else QueryDict()
        sent = takes.read_form(self.request.query_params, form)
        file = sent.pop("file")
        sent["name"] = one_line(file.name)
        with received(API_IMPORTS, file) as path:
            if not sent["background"] and file.size <= QUICK_BYTES and opens_quickly(path):
                return _reported(run_import(self.kind, path, sent, self.user))
            return self._start(keeping.keep_file(path), sent)

    def _check_size(self) -> None:
        length = self.request.headers.get("Content-Length", "")
        if length.isdecimal() and int(length[:20]) > LARGEST_UPLOAD + limits.MEGABYTE:
            raise Refusal(413, "too-large", str(limits.too_large(LARGEST_UPLOAD)))

    def _start(self, upload: str, sent: Sent) -> Response:
        title = _("Review of %(name)s") if sent["dry_run"] else _("Import of %(name)s")
        arguments = {"kind": self.kind, "upload": upload, "sent": sent}
        return accepted(
            start_job(keeping.IMPORTING, arguments, owner=self.user, title=title % sent)
        )


class Inventories(_Importing):
    readers = writers = Role.ARCHIVIST
    kind = INVENTORY

    @extend_schema(operation_id="import_inventory", request=InventoryInput, responses=_ANSWERS)
    def post(self, request: Request) -> Response:
        """Import an inventory

        The options are those of `aida import_inventory`. A large file is imported by a job.
        """
        return self.run(InventoryInput)


class Charts(_Importing):
    readers = writers = Role.ADMINISTRATOR
    kind = CHART

    @extend_schema(operation_id="import_chart", request=ChartInput, responses=_ANSWERS)
    def post(self, request: Request) -> Response:
        """Import a classification chart

        The options are those of `aida import_chart`.
        """
        return self.run(ChartInput)


def _reported(report: Report) -> Response:
    shown: dict[str, Any] = report.summary() | {"findings": list(report.findings_json())}
    if report.stopped:
        message = _("Errors: %(count)d. Nothing was imported. Correct them, or use skip_errors.")
        raise Refusal(422, "stopped", message % {"count": len(report.errors)}, **shown)
    return Response(
        shown, headers={"Change-Set": str(report.changeset)} if report.changeset else {}
    )
