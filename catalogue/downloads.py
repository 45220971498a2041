"""Downloading the inventory of a fonds, a series or a composite unit."""

from typing import NamedTuple
from uuid import UUID

from django.core.exceptions import ValidationError
from django.http import FileResponse, Http404, HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe
from django_stubs_ext import StrOrPromise

from catalogue.browsing import public_entry
from catalogue.gate import PublicRequest, problem, public_page, too_fast
from catalogue.inventories import Failed, NotYet, TooLarge, inventory
from descriptions.method import Format
from descriptions.publishing.rules import public_cards
from exchange.exporting.orders import Order
from exchange.exporting.scope import Scope

COST = 10  # a download counts as so many requests
SECONDS_TO_TRY_AGAIN = 5


class Offer(NamedTuple):
    format: str
    name: str
    purpose: StrOrPromise


OFFERS = (
    Offer("pdf", "PDF", _("To read or print")),
    Offer("xlsx", "Excel", _("To sort and filter")),
    Offer("ead", "EAD", _("For other systems")),
)


@public_page
@require_safe
def entry_inventory(request: PublicRequest, pk: int, format: str) -> HttpResponseBase:
    entry, _shown = public_entry(pk)
    scope = Scope(None, entry_id=entry.pk, public=True)
    return _deliver(
        request, format, scope, entry.fonds_id or 0, reverse("catalogue:entry", args=[pk])
    )


@public_page
@require_safe
def unit_inventory(request: PublicRequest, uuid: UUID, format: str) -> HttpResponseBase:
    units = public_cards().filter(format__gte=Format.COMPOSITE).only("fonds")
    unit = get_object_or_404(units, uuid=uuid)
    scope = Scope(None, unit_id=unit.pk, public=True)
    return _deliver(request, format, scope, unit.fonds_id, reverse("catalogue:card", args=[uuid]))


def _deliver(
    request: PublicRequest, format: str, scope: Scope, fonds_id: int, back: str
) -> HttpResponseBase:
    if format not in [offer.format for offer in OFFERS]:
        raise Http404
    if refusal := too_fast(request, COST):
        return refusal
    order = Order(format, scope)
    try:
        file = inventory(order, fonds_id)
    except NotYet:
        response = render(request, "catalogue/preparing.html", {"back": back}, status=202)
        response["Retry-After"] = SECONDS_TO_TRY_AGAIN
        return response
    except TooLarge:
        advice = gettext("Download it in parts: each section and series has its own inventory.")
        return problem(request, 400, gettext("This inventory is too long for one file"), advice)
    except (Failed, ValidationError):  # the message may name the server's folders
        advice = gettext("Try again later. If it still fails, tell the archive.")
        return problem(request, 503, gettext("The inventory could not be prepared"), advice)
    name = order.file_name
    return FileResponse(file, as_attachment=True, filename=name, content_type=order.media_type)
