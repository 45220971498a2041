"""Who reaches the catalogue and OAI-PMH: anyone while it is open, and staff at any time."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.utils.translation import gettext as _

from accounts.access import allow_anyone
from catalogue.models import Catalogue
from catalogue.rates import ALLOWANCES, reader_of

View = TypeVar("View", bound=Callable[..., HttpResponseBase])


class PublicRequest(HttpRequest):
    """The type of the request that reaches a view declared with `public_page`."""

    catalogue: Catalogue


def public_page(view: View) -> View:
    @wraps(view)
    def gated(request: PublicRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        request.catalogue = Catalogue.current()
        if not (request.catalogue.is_open or request.user.is_authenticated):
            raise Http404
        try:
            return too_fast(request) or view(request, *args, **kwargs)
        except Http404:  # the same for what is hidden as for what never was
            advice = _("The address may be mistyped, or what it showed may no longer be public.")
            return problem(request, 404, _("There is no such page"), advice)

    return cast(View, allow_anyone(gated))


def too_fast(request: PublicRequest, cost: int = 1) -> HttpResponse | None:
    """Count the request against its reader's allowance. The refusal, when that is spent."""
    if request.user.is_authenticated:
        return None
    if wait := ALLOWANCES.wait_for(reader_of(request), settings.PUBLIC_RATE, cost):
        advice = _("Many requests have come from your address. Wait a moment and try again.")
        return problem(request, 429, _("A little slower, please"), advice, retry_after=wait)
    return None


def problem(
    request: PublicRequest, status: int, heading: str, advice: str, *, retry_after: int = 0
) -> HttpResponse:
    context = {"heading": heading, "advice": advice}
    response = render(request, "catalogue/problem.html", context, status=status)
    if retry_after:
        response["Retry-After"] = retry_after
    return response
