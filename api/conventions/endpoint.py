"""What every address of the API has in common."""

from collections.abc import Callable
from typing import Any, ClassVar, cast

from django.http import HttpResponseBase, HttpResponseNotModified
from rest_framework.exceptions import AuthenticationFailed, NotAuthenticated
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from accounts.access import Rule, allow_anyone, allow_with_token
from accounts.models import Role, User
from api.conventions.conditions import etag_of, is_unchanged
from api.conventions.inputs import Input
from history.models import ChangeSet


class Endpoint(APIView):
    readers: ClassVar[Rule]
    writers: ClassVar[Role]  # the least; each action makes its own checks
    query: ClassVar[type[Input]] = Input  # what GET takes in its query string
    options_in_query: ClassVar[bool] = False  # then a write reads its query string itself

    asked: dict[str, Any]

    @classmethod
    def route(cls) -> Callable[..., HttpResponseBase]:
        declare = allow_with_token(cls.readers) if isinstance(cls.readers, Role) else allow_anyone
        return declare(cls.as_view())

    @property
    def user(self) -> User:
        return cast(User, self.request.user)

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        try:
            super().initial(request, *args, **kwargs)
        except (AuthenticationFailed, NotAuthenticated):
            self.check_throttles(request)
            raise
        if request.method in ("GET", "HEAD") and hasattr(self, "get"):
            self.asked = self.query.read_form(request.query_params)
        elif request.method in self.allowed_methods and not self.options_in_query:
            Input.read_form(request.query_params)

    def check_permissions(self, request: Request) -> None:
        if request.user.is_authenticated and request.method not in self.allowed_methods:
            self.http_method_not_allowed(request)
        super().check_permissions(request)

    def options(self, request: Any, *args: Any, **kwargs: Any) -> Response:
        return Response({"methods": self.allowed_methods})

    def finalize_response(self, request: Request, response: Any, *args: Any, **kwargs: Any) -> Any:
        if isinstance(response, Response) and response.status_code in (200, 201):
            etag = etag_of(response.data)
            if request.method in SAFE_METHODS and is_unchanged(request, etag):
                response = HttpResponseNotModified()
            response["ETag"] = etag
        response["Cache-Control"] = "private, no-cache"
        return super().finalize_response(request, response, *args, **kwargs)


def written(
    data: Any, *changesets: ChangeSet | None, location: str = "", status: int = 200
) -> Response:
    """The answer to a write, which names the change sets that would undo it."""
    response = Response(data, 204 if data is None else 201 if location else status)
    if numbers := [str(one.pk) for one in changesets if one and one.pk]:
        response["Change-Set"] = ", ".join(numbers)
    if location:
        response["Location"] = location
    return response
