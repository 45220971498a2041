"""Cursor pagination: a page costs the same wherever it falls in the list."""

from collections.abc import Callable
from functools import cache
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _
from rest_framework import serializers
from rest_framework.exceptions import NotFound
from rest_framework.pagination import Cursor, CursorPagination
from rest_framework.request import Request
from rest_framework.response import Response

from api.conventions.endpoint import Endpoint
from api.conventions.errors import refuse
from api.conventions.inputs import LARGEST_ID, Input, Shape

USUAL, LARGEST = 100, 1_000


class Sized(Input):
    page_size = serializers.IntegerField(
        min_value=1, required=False, help_text=f"A larger one than {LARGEST} is taken for that."
    )
    limit = serializers.IntegerField(min_value=1, required=False, help_text="As `page_size`.")


class Paged(Sized):
    cursor = serializers.CharField(required=False, help_text="Follow `next`, which carries it.")


def page_size(asked: dict[str, Any], usual: int = USUAL) -> int:
    return int(min(asked.get("page_size") or asked.get("limit") or usual, LARGEST))


class _Cursors(CursorPagination):
    def decode_cursor(self, request: Request) -> Cursor | None:
        try:
            cursor = super().decode_cursor(request)
            if cursor is None or self._is_position(cursor.position):
                return cursor
        except NotFound:
            pass
        raise refuse("cursor", _("This cursor is not valid here. Start from the first page."))

    def _is_position(self, position: Any) -> bool:
        if position is None:
            return True
        if self.ordering[0] != "position":
            return position.isdecimal() and len(position) < 20 and int(position) <= LARGEST_ID
        return bool(position.isprintable())


def paged(
    view: Endpoint,
    rows: "QuerySet[Any, Any]",
    show: Callable[[list[Any]], list[Any]],
    order: str = "pk",
) -> Response:
    cursors = _Cursors()
    cursors.ordering, cursors.page_size = order, page_size(view.asked)
    page = cursors.paginate_queryset(rows, view.request) or []
    return cursors.get_paginated_response(show(page))


@cache
def page_of(item: type[serializers.Serializer[Any]]) -> type[Shape]:
    members = {
        "next": serializers.URLField(allow_null=True),
        "previous": serializers.URLField(allow_null=True),
        "results": item(many=True),
    }
    return type(f"{item.__name__.removesuffix('Shape')}Page", (Shape,), members)
