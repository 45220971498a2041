"""The values by which a result can be narrowed, each with the number of cards that it leaves."""

import heapq
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from itertools import takewhile
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from classification.levels import Level
from classification.lineage import Lineage
from classification.models import Entry
from descriptions.method import Format, State
from descriptions.publishing.rules import public_entry_ids
from descriptions.search import tokens
from descriptions.search.census import Census
from descriptions.search.criteria import NAMED, Criteria, is_filter
from descriptions.search.indexed_row import FACETED
from descriptions.search.tokens import Fact
from descriptions.storage.keys import among
from tables.catalogue import CENTRES
from tables.models import Term

MOST_VALUES = 20
LABELS = {
    "fonds": _("Fons"),
    "series": _("Sèrie"),
    "level": _("Level"),
    "format": _("Format"),
    "producer": _("Producer"),
    "subject": _("Subject"),
    "name": _("Person or body"),
    "place": _("Place name"),
    "centre": _("Centre"),
    "state": pgettext_lazy("of a card", "State"),
}
_SERIES = Level.SERIES.value
Counts = Mapping[str, int]  # by the value that a filter takes


class FacetValue(NamedTuple):
    value: str
    label: str
    count: int  # type: ignore[assignment]
    chosen: bool


class Facet(NamedTuple):
    key: str
    label: str
    values: list[FacetValue]


def facets_of(census: Census, criteria: Criteria, *, public: bool) -> list[Facet]:
    """Those that have any value. The chosen values come first, even when they leave no card."""

    def plain(fact: Fact) -> Counts:
        return {token[1:]: count for token, count in census.of(fact).items()}

    counts: dict[str, Counts] = {
        "fonds": plain(Fact.FONDS),
        "series": _by_series(plain(Fact.SERIES), _chosen(criteria, "series")),
        "level": {Level.values[int(number)]: n for number, n in plain(Fact.LEVEL).items()},
        "format": plain(Fact.FORMAT),
        **_by_name(census),
        "centre": plain(Fact.CENTRE),
        **({} if public else {"state": plain(Fact.STATE)}),
    }
    listed = {
        key: list(dict.fromkeys([*_chosen(criteria, key), *_commonest(counted, MOST_VALUES)]))
        for key, counted in counts.items()
    }
    entries = {*listed["fonds"], *listed["series"]}
    unseen = {pk for pk in entries if not (counts["fonds"].get(pk) or counts["series"].get(pk))}
    if public and unseen:
        entries -= unseen - set(map(str, public_entry_ids()))
    label = _labeller(entries, counts["centre"] if public else listed["centre"])
    facets = []
    for key, values in listed.items():
        chosen = criteria.chosen(key)
        shown = [
            FacetValue(one, label(key, one), counts[key].get(one, 0) * census.step, one in chosen)
            for one in values
        ]
        shown.sort(key=lambda value: (not value.chosen, -value.count, value.label))
        facets += [Facet(key, str(LABELS[key]), shown)] if shown else []
    return facets


def _chosen(criteria: Criteria, key: str) -> list[str]:
    return [value for value in criteria.chosen(key)[:MOST_VALUES] if is_filter(key, value)]


def _commonest(counts: Counts, most: int) -> list[str]:
    least = heapq.nlargest(most, counts.values())[-1] if counts else 0
    ranked = sorted([(-count, value) for value, count in counts.items() if count >= least])
    return [value for _count, value in ranked[:most]]


def _by_name(census: Census) -> dict[str, Counts]:
    """A term and a free text that read the same are one value."""
    found = {key: census.of(FACETED[element]) for key, element in NAMED.items()}
    top = {key: _commonest(counts, 2 * MOST_VALUES) for key, counts in found.items()}
    pks = [int(token[1:]) for listed in top.values() for token in listed if token[1] != "x"]
    terms = dict(Term.objects.filter(pk__in=among(pks)).values_list("pk", "name"))
    by_name: dict[str, Counts] = {}
    for key, counts in found.items():
        named = {tokens.text_of(token): counts[token] for token in top[key] if token[1] == "x"}
        for token in top[key]:
            if token[1] != "x" and (name := terms.get(int(token[1:]))):
                as_text = tokens.free_text(FACETED[NAMED[key]], name)
                named[name] = counts[token] + counts.get(as_text, 0)
        by_name[key] = named
    return by_name


def _by_series(counts: Counts, chosen: list[str]) -> Counts:
    """A card counts for its series or, with none above it, for its own entry; but a
    section is not listed beside the entries that it holds.

    Within a chosen entry it counts for the next one down, which leads on into the chart.
    """
    lineage = Lineage(map(int, counts))
    within = Counter[int]()
    picked = set(map(int, chosen))
    listed, passed = set(picked), set[int]()
    for key, count in counts.items():
        way = [step for step in lineage.up_from(int(key)) if step.parent_id]
        for step in way:
            within[step.pk] += count
        below = list(takewhile(lambda step: step.pk not in picked, way))
        series = [step.pk for step in below if step.level == _SERIES]
        if len(below) == len(way):
            passed.update([step.pk for step in way[1:] if step.pk not in series])
            listed.update(series or [step.pk for step in way[:1]])
        else:
            listed.update(series or [step.pk for step in below[-1:]])
    return {str(pk): within[pk] for pk in listed - passed if within[pk]}


def _labeller(entries: Iterable[str], centres: Iterable[str]) -> Callable[[str, str], str]:
    in_chart = Entry.objects.filter(pk__in=entries).values_list("pk", "code", "name", "parent")
    names = {str(pk): f"{code} {name}" if parent else name for pk, code, name, parent in in_chart}
    held = Term.objects.filter(table=CENTRES.key, pk__in=centres).values_list("pk", "name")
    known: dict[str, Mapping[str, object]] = {
        "fonds": names,
        "series": names,
        "level": dict(Level.choices),
        "format": {str(value): label for value, label in Format.choices},
        "centre": {str(pk): name for pk, name in held},
        "state": dict(State.choices),
    }
    return lambda key, value: str(known.get(key, {}).get(value, value))
