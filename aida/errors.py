"""Error pages that say what happened and what to do."""

import sys

from django.core.exceptions import DisallowedHost, RequestDataTooBig, TooManyFieldsSent
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from history.outages import outage_message


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, DisallowedHost):
        advice = _(
            "AIDA is not set up to answer at this address. Whoever runs it can add the name to"
            " AIDA_ALLOWED_HOSTS and restart it."
        )
    elif isinstance(exception, RequestDataTooBig | TooManyFieldsSent):
        advice = _("The form holds more than AIDA takes at once. Go back and shorten it.")
    else:
        advice = _("Go back, reload the page and try again.")
    return _bare_page(400, _("The request was not understood"), advice)


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    advice = str(exception) or _("An administrator can change your role or your centres.")
    return _page(request, 403, _("You do not have permission for this"), advice)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    advice = _("The address may be mistyped, or what it showed may have been deleted.")
    return _page(request, 404, _("There is no such page"), advice)


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    advice = _(
        "Nothing was saved. You may have signed in again in another tab, or the browser may be"
        " refusing cookies. Go back, copy what you typed, and reload the page."
    )
    return _page(request, 403, _("The form has expired"), advice)


def server_error(request: HttpRequest) -> HttpResponse:
    if advice := outage_message(sys.exception()):  # Django calls this while it handles the error
        return unavailable(advice, request.path, request.content_type or "")
    advice = _(
        "The fault is AIDA's, and it is in the server's log. Go back and try again; if it"
        " happens again, tell whoever runs AIDA what you were doing."
    )
    return _bare_page(500, _("Something went wrong"), advice)


def unavailable(advice: str, path: str, content_type: str) -> HttpResponse:
    """An outage, told in the way that whoever sent the request will understand."""
    if path.startswith("/api/v1/"):
        return JsonResponse({"code": "unavailable", "detail": advice, "errors": {}}, status=503)
    if content_type == "application/octet-stream":  # a page's script is sending a file
        return JsonResponse({"error": advice}, status=503)
    if "form" in content_type:
        advice += " " + _("Keep this tab open: reloading it sends again what you typed.")
    return _bare_page(503, _("AIDA cannot do this just now"), advice)


def _page(request: HttpRequest, status: int, heading: str, advice: str) -> HttpResponse:
    return render(request, "error.html", {"heading": heading, "advice": advice}, status=status)


def _bare_page(status: int, heading: str, advice: str) -> HttpResponse:
    """A page that needs neither the request nor the database, as either may be the fault."""
    context = {
        "heading": heading,
        "advice": advice,
        "LANGUAGE_CODE": get_language(),
    }
    return HttpResponse(render_to_string("bare_error.html", context), status=status)
