"""The search of the pages, as JSON."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param

from accounts.models import Role
from api.cards.criteria import SearchWords, criteria_of
from api.cards.reading import shown_cards
from api.cards.shapes import CardShape
from api.conventions.endpoint import Endpoint
from api.conventions.inputs import Flag, Shape
from api.conventions.paging import Sized, page_size
from classification.models import Entry
from descriptions.search.engine import count, find
from descriptions.search.spelling import did_you_mean
from tables.models import Term

USUAL = 25
_CODED: dict[str, Any] = {"fonds": Entry, "centre": Term}  # the facets whose values are keys


class SearchQuery(SearchWords, Sized):
    offset = serializers.IntegerField(default=0, min_value=0, max_value=10**9)
    facets = Flag("Also count the results by fonds, level, producer and so on.")


class FacetValueShape(Shape):
    value = serializers.CharField(help_text="What to give the facet's parameter.")
    label = serializers.CharField()
    count = serializers.IntegerField()


class ResultsShape(Shape):
    count = serializers.IntegerField()
    next = serializers.URLField(allow_null=True)
    previous = serializers.URLField(allow_null=True)
    results = CardShape(many=True)
    did_you_mean = serializers.CharField(allow_null=True)
    approximate = serializers.BooleanField(help_text="Whether the facets come from a sample.")
    facets = serializers.DictField(child=FacetValueShape(many=True), help_text="By parameter.")


class Search(Endpoint):
    readers, query = Role.READER, SearchQuery

    @extend_schema(operation_id="search_cards", responses=ResultsShape)
    def get(self, request: Request) -> Response:
        """Search the cards

        A filter may be repeated. To go through a large result whole, export it as `json`.
        """
        criteria, size = criteria_of(self.asked), page_size(self.asked, USUAL)
        offset = self.asked["offset"]
        found = find(criteria, offset=offset, limit=size, facets=self.asked["facets"])
        total = count(criteria) if found.estimated else found.total
        has_more = offset + size < total
        return Response(
            {
                "count": total,
                "next": self._page_at(offset + size) if has_more else None,
                "previous": self._page_at(max(offset - size, 0)) if offset else None,
                "results": shown_cards(found.pks),
                "did_you_mean": None if total else did_you_mean(criteria) or None,
                "approximate": found.approximate,
                "facets": dict(_shown_facet(facet.key, facet.values) for facet in found.facets),
            }
        )

    def _page_at(self, offset: int) -> str:
        return replace_query_param(self.request.build_absolute_uri(), "offset", offset)


def _shown_facet(key: str, values: list[Any]) -> tuple[str, list[dict[str, Any]]]:
    codes = {}
    if key in _CODED:
        rows = _CODED[key].objects.filter(pk__in=[one.value for one in values])
        codes = {str(pk): code for pk, code in rows.values_list("pk", "code")}
    shown = [
        {"value": codes.get(one.value, one.value), "label": str(one.label), "count": one.count}
        for one in values
    ]
    return "entry_id" if key == "series" else key, shown
