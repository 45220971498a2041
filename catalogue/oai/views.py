"""The one address that harvesters ask."""

import re
from datetime import datetime

from django.conf import settings
from django.http import HttpResponse
from django.utils import timezone, translation
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods

from catalogue.gate import PublicRequest, public_page
from catalogue.oai.arguments import Arguments, datestamp, read_arguments
from catalogue.oai.errors import OaiError
from catalogue.oai.metadata import INSTANCE
from catalogue.oai.verbs import VERBS, base_url
from descriptions.publishing.records import catch_up
from exchange.exporting.characters import escaped, quoted
from exchange.exporting.snapshot import snapshot

SECONDS_TO_CATCH_UP, SECONDS_TO_WAIT = 15, 5
_NAMESPACE = "http://www.openarchives.org/OAI/2.0/"
_PLAIN_URI = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:[\w.-][\w.:/-]*", re.ASCII)


@csrf_exempt
@public_page
@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
def oai(request: PublicRequest) -> HttpResponse:
    # Taken first: whatever this answer lacks will be stamped no earlier, so "from" then finds it.
    now = timezone.now()
    arguments: Arguments = {}
    try:
        arguments = read_arguments([*request.GET.lists(), *request.POST.lists()])
        if not catch_up(SECONDS_TO_CATCH_UP):
            return _busy()
        verb = arguments["verb"]
        with translation.override(settings.LANGUAGE_CODE), snapshot():
            answer = f"<{verb}>\n{VERBS[verb](request, arguments)}</{verb}>"
    except OaiError as error:
        answer = f'<error code="{error.code}">{escaped(str(error))}</error>'
    return _response(request, now, arguments, answer)


def _response(
    request: PublicRequest, now: datetime, arguments: Arguments, answer: str
) -> HttpResponse:
    echoed = "".join(
        f" {name}={quoted(value)}"
        for name, value in arguments.items()
        if name != "identifier" or _PLAIN_URI.fullmatch(value)  # another would not be valid
    )
    return HttpResponse(
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        f'<OAI-PMH xmlns="{_NAMESPACE}" {INSTANCE}'
        f' xsi:schemaLocation="{_NAMESPACE} {_NAMESPACE}OAI-PMH.xsd">\n'
        f"<responseDate>{datestamp(now)}</responseDate>\n"
        f"<request{echoed}>{escaped(base_url(request))}</request>\n{answer}\n</OAI-PMH>\n",
        content_type="text/xml; charset=utf-8",
    )


def _busy() -> HttpResponse:
    return HttpResponse(
        "The records are being brought up to date. Ask again in a moment.\n",
        content_type="text/plain; charset=utf-8",
        status=503,
        headers={"Retry-After": str(SECONDS_TO_WAIT)},
    )
