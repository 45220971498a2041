"""Chart entries that have no card. The index holds cards, so these are sought in the chart."""

from functools import lru_cache

from django.db.models import Q

from classification.models import Entry
from descriptions.models import Card
from descriptions.publishing.rules import public_cards, public_entry_ids
from descriptions.search.criteria import Criteria
from descriptions.search.grammar import parse, wanted
from descriptions.search.words import words
from history.database import batches

_PLACES = ("fonds", "series")


def matching_entries(criteria: Criteria, *, public: bool = False, limit: int = 8) -> list[Entry]:
    """The shortest names first. An entry has nothing else, so any other criterion leaves none."""
    clauses = parse(criteria.text)
    asks_more = criteria.since or criteria.until or criteria.conditions or criteria.problems
    if asks_more or not wanted(clauses) or any(key not in _PLACES for key, _v in criteria.filters):
        return []
    found = list(entry_texts(criteria))
    for options, excluded in clauses:
        needles = [needle for sought in options for needle in sought.needles()]
        holding = {pk for needle in needles for pk, text in found if needle in text}
        found = [(pk, text) for pk, text in found if (pk in holding) != excluded]
    if public and found:
        shown = public_entry_ids()
        found = [(pk, text) for pk, text in found if pk in shown]
    pks: list[int] = []
    for batch in batches((pk for pk, _text in sorted(found, key=lambda e: (len(e[1]), e[0]))), 200):
        cards = Card.objects.describing(*batch)
        described = set((public_cards(cards) if public else cards).values_list("entry", flat=True))
        pks += [pk for pk in batch if pk not in described]
        if len(pks) >= limit:
            break
    by_pk = Entry.objects.select_related("fonds").in_bulk(pks[:limit])
    return [by_pk[pk] for pk in pks[:limit] if pk in by_pk]


def entry_texts(criteria: Criteria) -> list[tuple[int, str]]:
    """The words of each entry within the fonds and series chosen."""
    entries = Entry.objects.order_by()
    if chosen := criteria.chosen("fonds"):
        entries = entries.filter(fonds__in=chosen)
    if chosen := criteria.chosen("series"):
        entries = entries.filter(_below_any(chosen))
    return [(pk, _text(code, name)) for pk, code, name in entries.values_list("pk", "code", "name")]


def _below_any(pks: list[str]) -> Q:
    below = Q(pk__in=[])
    for entry in Entry.objects.filter(pk__in=pks):
        below |= Q(fonds=entry.fonds_id, lft__gte=entry.lft, rght__lte=entry.rght)
    return below


@lru_cache(maxsize=65_536)
def _text(code: str, name: str) -> str:
    return f" {' '.join(words(f'{code} {name}'))} "
