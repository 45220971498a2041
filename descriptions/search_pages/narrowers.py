"""What narrows a result, as the page offers it: facets, the histogram, and what is chosen."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from django.utils.formats import number_format
from django.utils.translation import gettext as _

from descriptions.method import BY_CODE
from descriptions.search.criteria import NAMED, Check, Criteria, is_filter
from descriptions.search.engine import Results
from descriptions.search.facets import LABELS
from descriptions.search_pages.addresses import address
from tables.models import Term

SHOWN = 5  # values of a facet; the rest are folded away
_LABELLED_BARS = 8


class Option(NamedTuple):
    label: str
    cards: str
    url: str
    chosen: bool


class Group(NamedTuple):
    label: str
    first: list[Option]
    more: list[Option]
    table: str  # whose terms can be browsed, if any


class Chip(NamedTuple):
    kind: str
    label: str
    url: str  # of the same search without it


class Bar(NamedTuple):
    years: str
    tick: str
    cards: str
    top: int  # in hundredths of the tallest bar, from above
    url: str


def rounded(count: int) -> int:
    """An estimate, with no more figures than it can vouch for."""
    return round(count, min(0, 2 - len(str(count))))


def figure(count: int, estimated: bool) -> str:
    shown = number_format(rounded(count) if estimated else count, force_grouping=True)
    return f"≈ {shown}" if estimated else shown


def groups(found: Results, criteria: Criteria) -> list[Group]:
    """A facet whose one value is on every card narrows nothing, and is left out."""
    offered = []
    nearly_all = found.total * 0.95 if found.approximate else found.total
    for key, label, values in found.facets:
        options = [
            Option(
                one.label,
                figure(one.count, found.approximate),
                address(
                    criteria.without_filter(key, one.value)
                    if one.chosen
                    else criteria.with_filter(key, one.value)
                ),
                one.chosen,
            )
            for one in values
        ]
        shown = SHOWN if len(options) > SHOWN + 1 else len(options)
        if len(values) > 1 or values[0].chosen or values[0].count < nearly_all:
            table = NAMED[key].table if key in NAMED else ""
            offered.append(Group(label, options[:shown], options[shown:], table))
    return offered


def bars(found: Results, criteria: Criteria) -> list[Bar]:
    tallest = max((period.count for period in found.periods), default=0)
    every = -(-len(found.periods) // _LABELLED_BARS)
    # A label is as wide as the bars up to the next one, so the last needs that room too.
    labelled = range(0, len(found.periods) - every + 1, every or 1)
    return [
        Bar(
            str(first) if first == last else f"{first}–{last}",
            str(first) if number in labelled else "",
            figure(count, found.approximate) if count else "",
            100 - max(round(100 * count / tallest), 4 * bool(count)),
            address(replace(criteria, since=f"{first:04}", until=f"{last:04}")),
        )
        for number, (first, last, count) in enumerate(found.periods if tallest else ())
    ]


def chips(found: Results, criteria: Criteria) -> list[Chip]:
    return [*_filters(found, criteria), *_dates(criteria), *_conditions(criteria)]


def _filters(found: Results, criteria: Criteria) -> Iterator[Chip]:
    labels = {(key, v.value): (kind, v.label) for key, kind, values in found.facets for v in values}
    if pks := [pk for pk in criteria.chosen("term") if is_filter("term", pk)]:
        for term in Term.objects.filter(pk__in=pks[:100]):
            labels["term", str(term.pk)] = (term.support_table.label, term.name)
    for key, value in criteria.filters[:100]:
        kind, label = labels.get((key, value), (str(LABELS.get(key, key)), value))
        yield Chip(kind, label, address(criteria.without_filter(key, value)))


def _dates(criteria: Criteria) -> Iterator[Chip]:
    if criteria.since or criteria.until:
        ends = dict.fromkeys((criteria.since or "…", criteria.until or "…"))
        yield Chip(_("Dates"), " – ".join(ends), address(replace(criteria, since="", until="")))


def _conditions(criteria: Criteria) -> Iterator[Chip]:
    for condition in criteria.conditions[:100]:
        code, test, value = condition
        others = tuple(one for one in criteria.conditions if one != condition)
        yield Chip(
            BY_CODE[code].label if code in BY_CODE else code,
            f"{dict(Check.choices).get(test, test)} {f'“{value}”' if value else ''}".strip(),
            address(replace(criteria, conditions=others)),
        )
