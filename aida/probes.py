"""`/health` and `/ready`, for a proxy or a monitor.

They are answered before all other middleware: a probe has no session, and often names the machine
by an address that is not among the allowed hosts.
"""

import logging
import time
from collections.abc import Callable
from functools import lru_cache

from django.db import Error, connection
from django.http import HttpRequest, HttpResponseBase, HttpResponseNotAllowed, JsonResponse

from stores.backend import backend

logger = logging.getLogger(__name__)


class ProbeMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        path = request.path_info.removesuffix("/")
        if path not in ("/health", "/ready"):
            return self.get_response(request)
        if request.method not in ("GET", "HEAD"):
            return HttpResponseNotAllowed(["GET", "HEAD"])
        parts = {}
        if path == "/ready":
            parts = {"database": _database(), "storage": _storage(int(time.monotonic()))}
        well = all(parts.values())
        return JsonResponse(
            {name: "ok" if ok else "failing" for name, ok in ({"status": well} | parts).items()},
            status=200 if well else 503,
            headers={"Cache-Control": "no-store"},
        )


def _database() -> bool:
    try:
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1 FROM django_migrations LIMIT 1")
    except Error as error:
        logger.warning("Not ready: the database cannot be used: %s", str(error).strip())
        return False
    return True


@lru_cache(maxsize=1)
def _storage(second: int) -> bool:
    """Once a second at most: anyone may ask, and a bucket charges for each request."""
    try:
        backend().check()
    except OSError as error:
        logger.warning("Not ready: the files cannot be used: %s", error)
        return False
    return True
