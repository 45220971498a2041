"""The links by which a reader narrows a search, and widens it again."""

from dataclasses import replace
from typing import NamedTuple

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from descriptions.search.criteria import NAMED, Criteria
from descriptions.search.engine import Results
from descriptions.search.facets import FacetValue

# The facets that mean something to a reader, in the order in which they help.
_FACETS = {
    "format": _("Kind of material"),
    "subject": _("Topics"),
    "place": _("Places"),
    "name": _("People and organisations"),
    "fonds": _("Fons"),
    "series": _("Sèrie"),
    "producer": _("Created or gathered by"),
    "centre": _("Where it is kept"),
}
_FORMATS = {
    "0": _("Whole fonds"),
    "1": _("Sections and series"),
    "2": _("Files and volumes"),
    "3": _("Photographs"),
    "4": _("Films and videos"),
    "5": _("Sound recordings"),
    "6": _("Maps, plans and posters"),
    "7": _("Written documents"),
}
CHART_WIDTH, CHART_HEIGHT = 240, 56


class Link(NamedTuple):
    label: str
    address: str
    cards: int = 0


class Bar(NamedTuple):
    first: int
    last: int
    link: Link
    x: int
    y: int
    width: int
    height: int


def address(criteria: Criteria, page: int = 1) -> str:
    query = "&".join(filter(None, (criteria.query_string(), f"page={page}" * (page > 1))))
    return f"{reverse('catalogue:search')}?{query}"


def choices(criteria: Criteria, found: Results) -> list[tuple[str, list[Link]]]:
    """A value that every hit has would narrow nothing, and is left out."""
    values = {facet.key: facet.values for facet in found.facets}
    offered = []
    for key, label in _FACETS.items():
        links = [
            Link(_label(key, one), address(criteria.with_filter(key, one.value)), one.count)
            for one in values.get(key, ())
            if not one.chosen and one.count and (found.approximate or one.count < found.total)
        ]
        offered += [(str(label), links)] if links else []
    return offered


def chosen(criteria: Criteria, found: Results) -> list[Link]:
    """Each leads to the same search without it."""
    # A centre is named only while it holds a hit: it may hold nothing public at all.
    labels = {
        (facet.key, one.value): _label(facet.key, one)
        for facet in found.facets
        for one in facet.values
        if one.count or facet.key != "centre"
    }
    links = [
        Link(
            value if key in NAMED else labels.get((key, value), gettext("Filter")),
            address(criteria.without_filter(key, value)),
        )
        for key, value in criteria.filters
    ]
    if criteria.since or criteria.until:
        period = f"{criteria.since or '…'} – {criteria.until or '…'}"
        links.append(Link(period, address(replace(criteria, since="", until=""))))
    if criteria.conditions:
        links.append(Link(gettext("Filter"), address(replace(criteria, conditions=()))))
    return links


def _label(key: str, one: FacetValue) -> str:
    return str(_FORMATS[one.value]) if key == "format" else one.label


def bars(criteria: Criteria, found: Results) -> list[Bar]:
    """The hits over time, measured for a chart."""
    if len(found.periods) < 2:
        return []
    tallest, step = max(one.count for one in found.periods) or 1, CHART_WIDTH / len(found.periods)
    drawn = []
    for number, (first, last, count) in enumerate(found.periods):
        height = max(round(CHART_HEIGHT * count / tallest), 2) if count else 0
        within = replace(criteria, since=f"{first:04}", until=f"{last:04}")
        link = Link("–".join(dict.fromkeys(map(str, (first, last)))), address(within), count)
        place = (round(number * step), CHART_HEIGHT - height, round(step) - 2, height)
        drawn.append(Bar(first, max(first, min(last, timezone.localdate().year)), link, *place))
    return drawn
