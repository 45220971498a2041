"""A card by ISAD(G) or NODAC, and downloads of any export."""

import re
from contextlib import ExitStack
from tempfile import TemporaryFile
from uuid import UUID

from django.core.exceptions import ValidationError
from django.http import FileResponse, Http404, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from accounts.access import SignedInRequest, allow
from accounts.models import Role
from classification.models import Entry
from descriptions.pages.frame import card_frame, find_card
from descriptions.surroundings import add_relations
from exchange.exporting.finding_aid.as_html import content_policy
from exchange.exporting.finding_aid.records import Recorder
from exchange.exporting.formats import FORMATS
from exchange.exporting.norms import NORMS
from exchange.exporting.scope import Scope, of_card
from tables.folding import fold

LONGEST_FILE_NAME = 80


@allow(Role.READER)
@require_safe
def card_norm(request: SignedInRequest, uuid: UUID, norm: str) -> HttpResponse:
    if norm not in NORMS:
        raise Http404
    context = card_frame(request, uuid, norm)
    one = context["one"]
    add_relations([one])
    [record] = Recorder(NORMS[norm], multilevel=False).records([one])
    return render(request, "exporting/norm.html", context | {"norm": NORMS[norm], "record": record})


@allow(Role.READER)
@require_safe
@never_cache
def card_export(request: SignedInRequest, uuid: UUID, format: str) -> HttpResponseBase:
    one = find_card(request.user, uuid)
    name = one.reference_code.removeprefix(one.centre.code)
    return _download(request, of_card(uuid, by=request.user), format, name)


@allow(Role.READER)
@require_safe
@never_cache
def entry_export(request: SignedInRequest, pk: int, format: str) -> HttpResponseBase:
    entry = get_object_or_404(Entry, pk=pk)
    name = f"{entry.fonds.code} {entry.code}" if entry.fonds and entry.parent_id else entry.code
    return _download(request, Scope(request.user, entry_id=pk), format, name)


def _download(request: SignedInRequest, scope: Scope, format: str, name: str) -> HttpResponseBase:
    """Written to disk first: a failure is then a page, and a slow line holds no snapshot open."""
    if format not in FORMATS:
        raise Http404
    suffix = request.GET.get("as")
    if not (form := FORMATS[format].form(suffix) if suffix else FORMATS[format].forms[0]):
        raise Http404
    with ExitStack() as on_failure:
        file = on_failure.enter_context(TemporaryFile())
        try:
            form.write(scope, file)
        except ValidationError as refusal:
            context = {"heading": _("It cannot be exported"), "advice": " ".join(refusal.messages)}
            return render(request, "error.html", context, status=409)
        on_failure.pop_all()
    file.seek(0)
    is_page = form.suffix == "html"
    words = [_plain(name), *([format] if format != form.suffix else [])]
    response = FileResponse(
        file,
        as_attachment=not is_page,
        filename=f"{'-'.join(words)}.{form.suffix}",
        content_type=form.media_type,
    )
    if is_page:
        response["Content-Security-Policy"] = f"{content_policy()}; frame-ancestors 'none'"
    return response


def _plain(name: str) -> str:
    """A name that every file system takes."""
    return "-".join(re.findall("[a-z0-9]+", fold(name)))[:LONGEST_FILE_NAME].rstrip("-") or "aida"
