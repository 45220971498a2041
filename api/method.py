"""The method as data: its formats and elements."""

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.models import Role
from api.conventions.endpoint import Endpoint
from api.conventions.inputs import Shape
from descriptions.method import BY_CODE, Element, Format
from descriptions.method.formats import LEVELS
from descriptions.method.guidance import GUIDANCE
from descriptions.publishing.rules import INTERNAL


class FormatShape(Shape):
    number = serializers.IntegerField(source="value")
    label = serializers.CharField()
    levels = serializers.SerializerMethodField(help_text="What 2.1 may say.")

    def get_levels(self, format: Format) -> list[str]:
        return [level.value for level in LEVELS[format]]


class ElementShape(Shape):
    code = serializers.CharField()
    name = serializers.CharField(source="catalan", help_text="In Catalan, as in the manual.")
    label = serializers.CharField(help_text="In the archive's language.")
    kind = serializers.CharField(help_text="An `area` or a `heading` holds no value.")
    table = serializers.SerializerMethodField()
    many = serializers.BooleanField()
    searchable = serializers.BooleanField()
    inherited = serializers.BooleanField()
    internal = serializers.SerializerMethodField(help_text="Never shown to the public.")
    rules = serializers.SerializerMethodField(
        help_text="By format: O for obligatory, R for required, P for present."
    )
    help = serializers.SerializerMethodField()
    example = serializers.SerializerMethodField()

    def get_table(self, element: Element) -> str | None:
        return element.table or None

    def get_internal(self, element: Element) -> bool:
        return element in INTERNAL

    def get_rules(self, element: Element) -> dict[str, str]:
        return {str(format): element.rule(format) for format in sorted(element.formats)}

    def get_help(self, element: Element) -> str:
        return str(GUIDANCE[element.code].help) if element.code in GUIDANCE else ""

    def get_example(self, element: Element) -> str:
        return GUIDANCE[element.code].example if element.code in GUIDANCE else ""


class MethodShape(Shape):
    formats = FormatShape(many=True)
    elements = ElementShape(many=True)


class Method(Endpoint):
    readers = Role.READER

    @extend_schema(operation_id="read_method", responses=MethodShape)
    def get(self, request: Request) -> Response:
        """Read the formats, and the elements in the manual's order"""
        return Response(MethodShape({"formats": Format, "elements": BY_CODE.values()}).data)
