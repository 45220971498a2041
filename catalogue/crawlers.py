"""What search engines are told: robots.txt, and a sitemap in parts of bounded size."""

from collections.abc import Iterable

from django.db.models import Max, OuterRef, QuerySet, Subquery
from django.http import Http404, HttpRequest, HttpResponse
from django.urls import reverse
from django.views.decorators.http import require_safe
from lxml import etree

from accounts.access import allow_anyone
from catalogue.gate import PublicRequest, public_page, too_fast
from catalogue.links import absolute
from catalogue.models import Catalogue
from descriptions.models import Card
from descriptions.publishing.models import Record
from descriptions.publishing.rules import public_cards

SITEMAP = "http://www.sitemaps.org/schemas/sitemap/0.9"
KEYS_A_PART = 10_000  # a part is a range of primary keys, so that it needs no counting or skipping
COST = 10


@allow_anyone
@require_safe
def robots(request: HttpRequest) -> HttpResponse:
    lines = ["User-agent: *"]
    if Catalogue.current().is_open:
        start, sitemap = reverse("catalogue:home"), reverse("catalogue:sitemap")
        # The longest rule that matches wins. Searches and downloads are endless and costly.
        costly = ("?", "search/", "language/", "*/files/", "digital/")
        lines += [f"Disallow: {start}{rest}" for rest in costly]
        lines += [f"Allow: {path}" for path in (start, "/sitemap.xml", "/static/", "/oai")]
        lines += ["Disallow: /", "", f"Sitemap: {absolute(request, sitemap)}"]
    else:
        lines += ["Disallow: /"]
    return HttpResponse("\n".join(lines) + "\n", content_type="text/plain")


@public_page
@require_safe
def sitemap(request: PublicRequest) -> HttpResponse:
    """One file while the cards fit in it; after that, an index of parts."""
    last = Card.objects.aggregate(last=Max("pk"))["last"] or 0
    if last < KEYS_A_PART:
        return _part(request, 0)
    parts = [n for n in range(last // KEYS_A_PART + 1) if not n or _cards_of(n).exists()]
    paths = (reverse("catalogue:sitemap-part", args=[number]) for number in parts)
    return _xml("sitemapindex", "sitemap", ((absolute(request, path), "") for path in paths))


@public_page
@require_safe
def sitemap_part(request: PublicRequest, number: int) -> HttpResponse:
    if number and not _cards_of(number).exists():
        raise Http404
    return too_fast(request, COST) or _part(request, number)


def _cards_of(part: int) -> QuerySet[Card]:
    return public_cards().filter(pk__gte=part * KEYS_A_PART, pk__lt=(part + 1) * KEYS_A_PART)


def _part(request: PublicRequest, number: int) -> HttpResponse:
    stamp = Subquery(Record.objects.filter(pk=OuterRef("pk")).values("stamped_at"))
    rows = _cards_of(number).order_by("pk").values_list("uuid", stamp)
    start = absolute(request, reverse("catalogue:home"))
    places = [(f"{start}cards/{uuid}/", f"{at:%Y-%m-%d}" if at else "") for uuid, at in rows]
    return _xml("urlset", "url", places if number else [(start, ""), *places])


def _xml(root: str, tag: str, places: Iterable[tuple[str, str]]) -> HttpResponse:
    tree = etree.Element(f"{{{SITEMAP}}}{root}", nsmap={None: SITEMAP})
    for address, day in places:
        place = etree.SubElement(tree, f"{{{SITEMAP}}}{tag}")
        etree.SubElement(place, f"{{{SITEMAP}}}loc").text = address
        if day:
            etree.SubElement(place, f"{{{SITEMAP}}}lastmod").text = day
    text = etree.tostring(tree, encoding="UTF-8", xml_declaration=True)
    return HttpResponse(text, content_type="application/xml")
