"""Every refusal as one shape: `code`, `detail`, and `errors` by element code or field."""

import logging
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from django.conf import settings
from django.core import exceptions as django
from django.http import Http404
from django.utils.translation import gettext as _
from rest_framework import exceptions
from rest_framework.response import Response

from descriptions.storage.writer import Stale
from descriptions.validation.findings import Finding, Invalid, quoted
from exchange.transfers.readiness import NotReady
from history.outages import outage_message
from tables.folding import one_line

logger = logging.getLogger(__name__)

Errors = dict[str, list[dict[str, Any]]]
WHOLE = "__all__"  # the key of what concerns no one field
MOST_IN_DETAIL = 5
_CODES = {
    400: "malformed",
    401: "not-authenticated",
    403: "forbidden",
    404: "not-found",
    405: "method-not-allowed",
    415: "unsupported-media-type",
    429: "throttled",
}


class Refusal(Exception):
    """An answer with a status and a code of its own, and perhaps more members."""

    def __init__(self, status: int, code: str, detail: str, **more: Any) -> None:
        super().__init__(detail)
        self.status, self.body = status, {"code": code, "detail": detail, "errors": {}} | more


def refuse(field: str, message: str, code: str = "invalid") -> exceptions.ValidationError:
    return exceptions.ValidationError({field: [message]}, code)


@contextmanager
def about(field: str) -> Iterator[None]:
    """Blame a field, or an element, for what is refused in the block."""
    try:
        yield
    except Stale:
        raise
    except django.ValidationError as error:
        code = getattr(error, "code", None) or "invalid"
        raise refuse(field, " ".join(error.messages), code) from error


def answer_error(error: Exception, context: Mapping[str, Any]) -> Response:
    headers = {}
    if challenge := getattr(error, "auth_header", None):
        headers["WWW-Authenticate"] = challenge
    if wait := getattr(error, "wait", None):
        headers["Retry-After"] = str(wait)
    refusal = _as_refusal(error, context)
    return Response(refusal.body, refusal.status, headers=headers)


def _as_refusal(error: Exception, context: Mapping[str, Any]) -> Refusal:
    match error:
        case Refusal():
            return error
        case Stale():
            return Refusal(409, "stale", " ".join(error.messages))
        case NotReady():
            return Refusal(409, "not-ready", error.messages[0], **error.readiness.as_json())
        case Invalid():
            return _invalid(_of_findings(error.findings))
        case django.ValidationError():
            return _invalid(_of_fields(_as_detail(error)))
        case exceptions.ValidationError():
            return _invalid(_of_fields(error.detail))
        case django.PermissionDenied():
            return Refusal(403, "forbidden", str(error) or _("You do not have permission for this"))
        case Http404():
            advice = _("The address may be mistyped, or what it showed may have been deleted.")
            return Refusal(404, "not-found", advice)
        case django.RequestDataTooBig() | django.TooManyFieldsSent() | django.TooManyFilesSent():
            message = _("A request holds at most %(size)d MB. Send it in parts, or import a file.")
            size = settings.DATA_UPLOAD_MAX_MEMORY_SIZE // 1024**2
            return Refusal(413, "too-large", message % {"size": size})
        case django.BadRequest() | django.SuspiciousOperation():
            return Refusal(400, "malformed", _("The request was not understood"))
        case exceptions.APIException():
            code = _CODES.get(error.status_code, "refused")
            return Refusal(error.status_code, code, _explained(error, context))
    if outage := outage_message(error):
        logger.error("%s: %s", context["request"].path, error)
        return Refusal(503, "unavailable", outage)
    logger.error("%s failed.", context["request"].path, exc_info=error)
    return Refusal(500, "fault", _("The fault is AIDA's. The details are in the server's log."))


def _explained(error: exceptions.APIException, context: Mapping[str, Any]) -> str:
    view = context["view"]
    if isinstance(error, exceptions.MethodNotAllowed):
        message = _("This address takes only %(methods)s.")
        return message % {"methods": ", ".join(view.allowed_methods)}
    if isinstance(error, exceptions.UnsupportedMediaType):
        message = _("Send the body with the header “Content-Type: %(type)s”.")
        return message % {"type": view.parser_classes[0].media_type}
    if isinstance(error, exceptions.Throttled):
        return _("Too many requests in a minute. Wait for as long as “Retry-After” says.")
    return one_line(str(error.detail))


def _invalid(errors: Errors) -> Refusal:
    lines = [
        error["message"] if key == WHOLE else f"{key}: {error['message']}"
        for key, found in errors.items()
        for error in found
    ]
    detail = " ".join(lines[:MOST_IN_DETAIL]) + (" …" if len(lines) > MOST_IN_DETAIL else "")
    return Refusal(400, "invalid", detail, errors=errors)


def _of_findings(findings: Sequence[Finding]) -> Errors:
    errors: Errors = defaultdict(list)
    for finding in findings:
        error: dict[str, Any] = {"code": finding.code, "message": finding.message}
        if finding.value:
            error["value"] = quoted(finding.value)
        if finding.suggestions:
            error["suggestions"] = list(finding.suggestions)
        errors[finding.element.code if finding.element else WHOLE].append(error)
    return dict(errors)


def _as_detail(error: django.ValidationError) -> dict[str, list[exceptions.ErrorDetail]]:
    return {
        field: [exceptions.ErrorDetail(" ".join(one.messages), one.code) for one in found]
        for field, found in error.update_error_dict({}).items()
    }


def _of_fields(detail: Any) -> Errors:
    errors: Errors = defaultdict(list)
    for key, one in _flattened(detail, WHOLE):
        code = str(getattr(one, "code", None) or "invalid").replace("_", "-")
        errors[key].append({"code": code, "message": one_line(one)})
    return dict(errors)


def _flattened(detail: Any, key: str) -> Iterator[tuple[str, str]]:
    """An element's errors stand under its code, and a list item's under its field."""
    if isinstance(detail, dict):
        for name, inner in detail.items():
            named = key in (WHOLE, "elements") and name != "non_field_errors"
            yield from _flattened(inner, quoted(str(name)) if named else key)
    elif isinstance(detail, list):
        for inner in detail:
            yield from _flattened(inner, key)
    else:
        yield key, detail
