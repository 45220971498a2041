"""The ways in: the index, the schema with its page, and addresses that lead nowhere."""

from functools import cache
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import resolve, reverse
from django.utils import translation
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_safe
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.access import ANYONE, allow_anyone
from accounts.models import Role
from api.conventions.endpoint import Endpoint
from api.conventions.inputs import Shape
from descriptions.centres import centres_of

_LISTED = (
    *("cards", "search", "fonds", "entries", "tables", "terms", "method", "changesets"),
    *("imports", "exports", "jobs", "me", "schema", "docs"),
)


class Index(Endpoint):
    readers = Role.READER

    @extend_schema(exclude=True)
    def get(self, request: Request) -> Response:
        return Response({n: request.build_absolute_uri(reverse(f"api:{n}")) for n in _LISTED})


class CallerShape(Shape):
    username = serializers.CharField()
    role = serializers.ChoiceField(Role.values)
    centres = serializers.ListField(child=serializers.CharField(), help_text="Where you may write.")


class Caller(Endpoint):
    readers = Role.READER

    @extend_schema(operation_id="read_caller", responses=CallerShape)
    def get(self, request: Request) -> Response:
        """Read whose the token is"""
        user = self.user
        centres = list(centres_of(user).values_list("code", flat=True))
        return Response({"username": user.username, "role": user.role, "centres": centres})


class Schema(Endpoint):
    """It says nothing about the archive, so a client can be generated before it has a token."""

    readers = ANYONE

    @extend_schema(exclude=True)
    def get(self, request: Request) -> Response:
        return Response(openapi_schema())


@cache
def openapi_schema() -> Any:
    with translation.override("en"):
        return SchemaGenerator().get_schema(public=True)  # type: ignore[no-untyped-call]


@allow_anyone
@require_safe
def docs(request: HttpRequest) -> HttpResponse:
    return render(request, "api/docs.html")


class _Nowhere(Endpoint):
    readers = ANYONE

    def check_permissions(self, request: Request) -> None:
        raise Http404


@allow_anyone
@csrf_exempt
def elsewhere(request: HttpRequest) -> HttpResponseBase:
    """An endpoint also answers without its last slash: a redirection would lose a POST's body."""
    if not request.path_info.endswith("/"):
        view, args, kwargs = resolve(f"{request.path_info}/")
        if issubclass(getattr(view, "cls", object), Endpoint):
            found: HttpResponseBase = view(request, *args, **kwargs)
            return found
        if view is not elsewhere:
            return redirect(f"{request.path}/")
    return _Nowhere.as_view()(request)
