"""Links to results."""

from functools import cache

from django.urls import get_script_prefix, reverse

from descriptions.search.criteria import NAMED, Criteria
from tables.catalogue import CENTRES
from tables.models import Term

_FILTER_OF_TABLE = {element.table: key for key, element in NAMED.items()}


def address(criteria: Criteria) -> str:
    return f"{_page(get_script_prefix())}?{criteria.query_string()}".removesuffix("?")


@cache
def _page(_script_prefix: str) -> str:
    """A page of results has some hundreds of these links."""
    return reverse("search")


def cards_with(term: Term) -> str:
    if key := _FILTER_OF_TABLE.get(term.table):
        return address(Criteria().with_filter(key, term.name))
    return address(
        Criteria().with_filter("centre" if term.table == CENTRES.key else "term", term.pk)
    )
