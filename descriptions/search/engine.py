"""Running a search, for staff or for the public."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from descriptions.search.census import Census, take_census
from descriptions.search.criteria import Criteria
from descriptions.search.facets import Facet, facets_of
from descriptions.search.narrowing import matches_of
from descriptions.search.ordering import first_hits
from descriptions.search.periods import Period, periods_of


@dataclass(frozen=True)
class Results:
    total: int
    pks: list[int]
    facets: list[Facet] = field(default_factory=list)
    periods: list[Period] = field(default_factory=list)
    approximate: bool = False  # the counts of facets and periods come from a sample
    estimated: bool = False  # and so does the total


def find(
    criteria: Criteria,
    *,
    public: bool = False,
    offset: int = 0,
    limit: int = 25,
    facets: bool = True,
) -> Results:
    """One page of hits. Without facets the total is always exact."""
    matches = matches_of(criteria, public=public)
    census = take_census(matches) if facets else Census(matches.count())
    reach = 2 * census.total if census.estimated else census.total
    offset = max(offset, 0)
    wanted = min(offset + limit, reach) if limit > 0 and offset < reach else 0
    pks = first_hits(matches, criteria, wanted, census, public=public)[offset:]
    if not facets:
        return Results(census.total, pks)
    return Results(
        census.total,
        pks,
        facets_of(census, criteria, public=public),
        periods_of(census, criteria.days) if census.total else [],
        approximate=census.step > 1,
        estimated=census.estimated,
    )


def count(criteria: Criteria, *, public: bool = False) -> int:
    return matches_of(criteria, public=public).count()


def matching_pks(criteria: Criteria, *, public: bool = False) -> Iterator[int]:
    """Every card found, in order of creation. What is written afterwards does not change it."""
    return iter(matches_of(criteria, public=public).pks())
