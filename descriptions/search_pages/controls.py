"""The forms of the results page. Each carries along the part of the search that it leaves alone."""

from dataclasses import replace
from typing import Any

from descriptions.method import AREAS, under
from descriptions.method import elements as el
from descriptions.search.criteria import ASKABLE, MOST_CONDITIONS, Check, Condition, Criteria, Sort
from descriptions.search_pages.addresses import address

_BLANK = Condition(el.title.code, Check.CONTAINS)


def context(criteria: Criteria) -> dict[str, Any]:
    return {
        "beside_words": replace(criteria, text="", conditions=()).pairs(),
        "beside_dates": replace(criteria, since="", until="").pairs(),
        "lines": [*criteria.conditions, _BLANK][:MOST_CONDITIONS],
        "most_lines": MOST_CONDITIONS,
        "checks": Check.choices,
        "areas": [
            (area.label, [(e.code, str(e)) for e in under(area) if e in ASKABLE]) for area in AREAS
        ],
        "sort": Sort(criteria.sort).label,
        "sorts": [
            (label, address(replace(criteria, sort=value)), value == criteria.sort)
            for value, label in Sort.choices
        ],
    }
