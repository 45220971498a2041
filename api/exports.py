"""Exports: GET writes a short one at once, and POST leaves any to a job."""

from typing import Any
from urllib.parse import quote

from django.http import FileResponse, Http404
from django.utils.translation import gettext as _
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.models import Role
from api.cards.choosing import WAYS, ChoiceInput, choose_one, selection_of
from api.conventions.endpoint import Endpoint
from api.conventions.errors import WHOLE, Refusal, refuse
from api.conventions.inputs import Code, Flag, Shape
from api.conventions.openapi import FILE
from api.conventions.paging import Sized, page_of
from api.jobs import JobShape, accepted
from exchange.exporting.delivery import download
from exchange.exporting.formats import FORMATS, ExportFormat
from exchange.exporting.orders import Order, start_export
from exchange.exporting.scope import Scope, of_card

_NAME = OpenApiParameter("name", str, OpenApiParameter.PATH, enum=list(FORMATS))
_OPTIONS = {name: option for format in FORMATS.values() for name, option in format.options.items()}


class ExportFormatShape(Shape):
    name = serializers.CharField()
    title = serializers.CharField()
    about = serializers.CharField()
    suffixes = serializers.SerializerMethodField(help_text="The usual one first.")
    options = serializers.SerializerMethodField(help_text="The choices of each, the usual first.")
    takes_everything = serializers.BooleanField(help_text="Or else it needs some cards chosen.")

    def get_suffixes(self, format: ExportFormat) -> list[str]:
        return [form.suffix for form in format.forms]

    def get_options(self, format: ExportFormat) -> dict[str, list[str]]:
        return {name: list(option.choices) for name, option in format.options.items()}


class ExportInput(ChoiceInput):
    public = Flag("Only what the public may see.")
    suffix = Code(required=False, help_text="For a format that comes in several kinds of file.")

    def get_fields(self) -> Any:
        about = "An option of some formats. `/exports/` lists its choices."
        options = {name: Code(required=False, help_text=about) for name in _OPTIONS}
        return super().get_fields() | options


class ExportFormats(Endpoint):
    readers, query = Role.READER, Sized

    @extend_schema(operation_id="list_export_formats", responses=page_of(ExportFormatShape))
    def get(self, request: Request) -> Response:
        """List the export formats, all in one page"""
        formats = ExportFormatShape(list(FORMATS.values()), many=True).data
        return Response({"next": None, "previous": None, "results": formats})


class Export(Endpoint):
    readers, writers, query = Role.READER, Role.READER, ExportInput
    options_in_query = True

    @extend_schema(operation_id="download_export", parameters=[_NAME], responses=FILE)
    def get(self, request: Request, name: str) -> FileResponse:
        """Download a short export

        A long one is refused with 409, so that a job is never saved in place of the file: POST it.
        """
        order = self._order(name, self.asked)
        if order.is_long:
            message = _("This export is long. POST to the same address to start it as a job.")
            raise Refusal(409, "long", message)
        response = download(order)
        order.log()
        if remarks := order.scope.remarks:
            response["Export-Remarks"] = quote(" ".join(remarks)[:1_000])
        return response

    @extend_schema(
        operation_id="start_export",
        parameters=[_NAME],
        request=ExportInput,
        responses={202: JobShape},
    )
    def post(self, request: Request, name: str) -> Response:
        """Start an export as a job

        Say what to export in the body or in the query string. The finished job has a `file`.
        """
        if not request.data:
            sent = ExportInput.read_form(request.query_params)
        elif request.query_params:
            raise refuse(WHOLE, _("Give the options in the body or in the address, not in both."))
        else:
            sent = ExportInput.read(request.data)
        return accepted(start_export(self._order(name, sent)))

    def _order(self, name: str, sent: dict[str, Any]) -> Order:
        if name not in FORMATS:
            raise Http404
        if not FORMATS[name].takes_everything and sent.keys().isdisjoint(WAYS):
            raise refuse(WHOLE, choose_one(), "required")
        chosen, public = selection_of(sent, self.user), sent["public"]
        if "card" in sent:
            scope = of_card(sent["card"], by=self.user, public=public)
        elif chosen and chosen.below:
            scope = Scope(self.user, entry_id=chosen.below, public=public)
        else:
            scope = Scope(self.user, selection=chosen, public=public)
        options = {option: sent[option] for option in _OPTIONS if option in sent}
        return Order(name, scope, sent.get("suffix", ""), options)
