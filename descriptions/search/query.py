"""Finding cards by their words alone."""

from descriptions.search.criteria import Criteria
from descriptions.search.engine import Results, find
from tables.folding import one_line


def search(text: str, *, fonds_id: int | None = None, offset: int = 0, limit: int = 25) -> Results:
    """With no text it finds nothing."""
    criteria = Criteria(one_line(text))
    if not criteria.text:
        return Results(0, [])
    criteria = criteria if fonds_id is None else criteria.with_filter("fonds", fonds_id)
    return find(criteria, offset=offset, limit=limit, facets=False)
