"""Where the present work comes from, so that an action can be logged without its request."""

import getpass
import socket
from collections.abc import Callable
from contextvars import ContextVar
from typing import NamedTuple

from django.http import HttpRequest, HttpResponse

from accounts.log.models import Channel

_request: ContextVar[HttpRequest | None] = ContextVar("request", default=None)


class Origin(NamedTuple):
    channel: Channel
    address: str


def origin() -> Origin:
    request = _request.get()
    if request is None:
        return Origin(Channel.COMMAND, f"{_system_user()}@{socket.gethostname()}"[:100])
    channel = Channel.API if request.path.startswith("/api/v1/") else Channel.PAGE
    return Origin(channel, request.META.get("REMOTE_ADDR", "")[:100])


def _system_user() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):  # a container's user may have no name
        return "?"


class OriginMiddleware:
    def __init__(self, respond: Callable[[HttpRequest], HttpResponse]) -> None:
        self.respond = respond

    def __call__(self, request: HttpRequest) -> HttpResponse:
        before = _request.set(request)
        try:
            return self.respond(request)
        finally:
            _request.reset(before)
