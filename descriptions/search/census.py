"""Counting what the cards of a result are: all of them or, when they are very many, a sample."""

from collections import Counter
from dataclasses import dataclass, field

from descriptions.search import dialect
from descriptions.search.matches import Matches
from descriptions.search.tokens import SAMPLES, Fact

MOST_COUNTED = 30_000  # up to this many cards, every count is exact
MOST_TESTED = 12_000  # the same, when each card has to be read to know whether it matches
SAMPLE_SIZE = 10_000  # at most, and at least a quarter of it
_SCOUT = SAMPLES[3]


@dataclass
class Census:
    total: int = 0
    estimated: bool = False  # the total, too, comes from the sample
    step: int = 1  # one card in so many was counted
    counts: dict[str, dict[str, int]] = field(default_factory=dict)  # by Fact, then by token

    def of(self, fact: Fact) -> dict[str, int]:
        """For each token, how many of the counted cards have it."""
        return self.counts.get(fact, {})

    def spans(self) -> list[tuple[int, int, int]]:
        """First year, last year, and how many of the counted cards have those."""
        years = ((token[1:].partition("x"), count) for token, count in self.of(Fact.YEARS).items())
        return [(int(first), int(last), count) for (first, _x, last), count in years]


def take_census(matches: Matches) -> Census:
    step = _step(matches)
    [(counted, facts)] = matches.sample(step).rows(f"count(*), {dialect.joined('hit.facts')}")
    census = Census(counted * step, step > 1 and bool(matches.tests), step)
    if step > 1 and not census.estimated:
        census.total = matches.count()
    for token, count in Counter((facts or "").split()).items():
        census.counts.setdefault(token[0], {})[token] = count
    return census


def estimate(matches: Matches) -> int:
    return matches.sample(_SCOUT).count() * _SCOUT


def _step(matches: Matches) -> int:
    likely = estimate(matches)
    if likely <= (MOST_TESTED if matches.tests else MOST_COUNTED):
        return 1
    return next((step for step in SAMPLES[1:] if likely <= SAMPLE_SIZE * step), SAMPLES[-1])
