"""Counting what the cards of a result are: all of them or, when they are very many, a sample."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from descriptions.search import dialect
from descriptions.search.matches import Matches
from descriptions.search.tokens import SAMPLES, Fact

MOST_COUNTED = 20_000  # up to this many cards, every count is exact
MOST_TESTED = 10_000  # the same, when each card has to be read to know whether it matches
SAMPLE_SIZE = 6_000  # at least a quarter of it; more only when the scout is larger
_SCOUT = SAMPLES[3]
_YEARS = "CAST(hit.earliest / 10000 * 10000 + hit.latest / 10000 AS text)"


@dataclass
class Census:
    total: int = 0
    estimated: bool = False  # the total, too, comes from the sample
    step: int = 1  # one card in so many was counted
    counts: dict[str, dict[str, int]] = field(default_factory=dict)  # by Fact, then by token
    spans: list[tuple[int, int, int]] = field(default_factory=list)  # first and last year, cards

    def of(self, fact: Fact) -> dict[str, int]:
        """For each token, how many of the counted cards have it."""
        return self.counts.get(fact, {})


def take_census(matches: Matches) -> Census:
    census = _count_one_in(_SCOUT, matches)
    if (step := _step(census.total, matches)) < _SCOUT:
        census = _count_one_in(step, matches)
    if census.estimated and not matches.tests and dialect.counts_quickly(matches.query):
        census.total, census.estimated = matches.count(), False
    return census


def _count_one_in(step: int, matches: Matches) -> Census:
    columns = f"count(*), {dialect.joined('hit.facts')}, {dialect.joined(_YEARS)}"
    [(counted, facts, years)] = matches.sample(step).rows(columns)
    census = Census(counted * step, step > 1, step)
    for token, count in Counter((facts or "").split()).items():
        census.counts.setdefault(token[0], {})[token] = count
    for span, count in Counter((years or "").split()).items():
        first, last = divmod(int(span), 10_000)
        census.spans.append((first, last, count))
    return census


def count_each(sets: Sequence[Matches]) -> list[tuple[int, bool]]:
    """The size of each, and whether it is an estimate. Two queries in all."""
    scouted = _counts([one.sample(_SCOUT) if one.tests else Matches.nothing() for one in sets])
    steps = [SAMPLES[2] if count * _SCOUT > MOST_TESTED // 4 else 1 for count in scouted]
    counts = _counts([one.sample(step) for one, step in zip(sets, steps, strict=True)])
    return [(count * step, step > 1) for count, step in zip(counts, steps, strict=True)]


def _counts(sets: Sequence[Matches]) -> Sequence[int]:
    if not sets:
        return []
    selects = [one.select("count(*)") for one in sets]
    columns = ", ".join(f"({select.text})" for select in selects)
    return dialect.fetch(f"SELECT {columns}", [v for one in selects for v in one.parameters])[0]


def _step(likely: int, matches: Matches) -> int:
    if likely <= (MOST_TESTED if matches.tests else MOST_COUNTED):
        return 1
    return next((step for step in SAMPLES[1:] if likely <= SAMPLE_SIZE * step), _SCOUT)
