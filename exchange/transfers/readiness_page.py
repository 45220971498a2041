"""The page between choosing a transfer and building it."""

from urllib.parse import urlencode

from django.http import HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse

from accounts.access import SignedInRequest
from descriptions.models import Card
from descriptions.selection import Selection
from exchange.exporting.choosing import Choice
from exchange.exporting.orders import Order, start_export

_LONGEST_ADDRESS = 2_000


def check_or_build(request: SignedInRequest, choice: Choice, order: Order) -> HttpResponseBase:
    """The page has an address where that fits, so that Back returns to it after mending a card."""
    if "build" in request.POST and not order.readiness.count:
        return redirect(start_export(order))
    if request.method == "POST" and len(address := address_of(order)) < _LONGEST_ADDRESS:
        return redirect(address)
    about = {"name": order.scope.name, "format": order.format, "readiness": order.readiness}
    context = about | {"asked": _fields(order)} | choice.links()
    return render(request, "pages/export_readiness.html", context)


def address_of(order: Order) -> str:
    return f"{reverse('export')}?{urlencode(_fields(order))}"


def _fields(order: Order) -> list[tuple[str, str]]:
    """Those of the export page that ask for this order."""
    scope, format = order.scope, order.format.name
    selection = scope.selection or Selection(below=scope.entry_id)
    if scope.unit_id:
        unit = Card.objects.filter(pk=scope.unit_id).values_list("uuid", flat=True)
        selection = Selection(tuple(unit), deep=True)
    options = [(f"{format}-{key}", value) for key, value in order.options.items()]
    public = [("for", "public")] * scope.public
    return [*selection.fields(), ("take", f"{format}.{order.form.suffix}"), *options, *public]
