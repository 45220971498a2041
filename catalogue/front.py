"""The front page, and what every page's frame asks for: the logo and the language."""

from django.conf import settings
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.cache import patch_cache_control
from django.views.decorators.http import require_safe

from catalogue.browsing import fonds_by_group
from catalogue.gate import PublicRequest, public_page
from catalogue.searching import asks_to_search, results

A_DAY = 24 * 3600


@public_page
@require_safe
def home(request: PublicRequest) -> HttpResponse:
    if asks_to_search(request.GET):
        return results(request)
    return render(request, "catalogue/home.html", {"groups": fonds_by_group()})


@public_page
@require_safe
def logo(request: PublicRequest) -> HttpResponse:
    if not request.catalogue.logo_digest:
        raise Http404
    response = HttpResponse(bytes(request.catalogue.logo or b""), content_type="image/png")
    patch_cache_control(response, private=True, max_age=A_DAY)  # its address carries its digest
    return response


@public_page
@require_safe
def choose_language(request: PublicRequest, code: str) -> HttpResponse:
    """A link, not a form: a form would need a cookie on every page, for its token."""
    if code not in dict(settings.LANGUAGES):
        raise Http404
    start, back = reverse("catalogue:home"), request.GET.get("next", "")
    response = redirect(back if back.startswith(start) and back.isprintable() else start)
    response.set_cookie(
        settings.LANGUAGE_COOKIE_NAME, code, max_age=settings.LANGUAGE_COOKIE_AGE, samesite="Lax"
    )
    return response
