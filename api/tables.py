"""The support tables of the method."""

from django.http import Http404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.models import Role
from api.conventions.endpoint import Endpoint
from api.conventions.inputs import Shape
from api.conventions.paging import Sized, page_of
from descriptions.method import ELEMENTS
from tables.catalogue import TABLES, Table


class TableShape(Shape):
    key = serializers.CharField()
    name = serializers.CharField(help_text="In Catalan, as in the manual.")
    label = serializers.CharField(help_text="In the archive's language.")
    validated = serializers.BooleanField(help_text="Or else its elements also take free text.")
    own = serializers.BooleanField(help_text="Each archive fills it itself.")
    chart = serializers.BooleanField(help_text="Its values are chart entries, not terms.")
    closed = serializers.BooleanField(help_text="The method fixes its terms.")
    elements = serializers.SerializerMethodField()

    def get_elements(self, table: Table) -> list[str]:
        return [element.code for element in ELEMENTS if element.table == table.key]


class Tables(Endpoint):
    readers, query = Role.READER, Sized

    @extend_schema(operation_id="list_tables", responses=page_of(TableShape))
    def get(self, request: Request) -> Response:
        """List the support tables, all in one page"""
        tables = TableShape(list(TABLES.values()), many=True).data
        return Response({"next": None, "previous": None, "results": tables})


class OneTable(Endpoint):
    readers = Role.READER

    @extend_schema(operation_id="read_table", responses=TableShape)
    def get(self, request: Request, key: str) -> Response:
        """Read a table

        Its terms are at `/terms/?table=KEY`.
        """
        if key not in TABLES:
            raise Http404
        return Response(TableShape(TABLES[key]).data)
