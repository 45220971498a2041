"""An id for each request, and its line in the log."""

import logging
import re
import time
import uuid
from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponseBase

from aida.logs import current_request

logger = logging.getLogger("aida.requests")

HEADER = "X-Request-ID"
_PROXYS_ID = re.compile(r"[0-9a-fA-F-]{16,64}")


class RequestLogMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        given, started = request.META.get("HTTP_X_REQUEST_ID", ""), time.perf_counter()
        request_id = given if _PROXYS_ID.fullmatch(given) else uuid.uuid4().hex
        request.id = request_id  # type: ignore[attr-defined]
        before = current_request.set(request)
        try:
            response = self.get_response(request)
            response[HEADER] = request_id
            if not request.path.startswith(settings.STATIC_URL):
                took = round((time.perf_counter() - started) * 1000, 1)
                logger.info("request", extra={"status": response.status_code, "duration_ms": took})
        finally:
            current_request.reset(before)
        return response
