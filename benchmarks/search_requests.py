"""The requests that `benchmarks.searching` times, each with its bare query."""

import random
from collections.abc import Callable
from typing import NamedTuple
from urllib.parse import urlencode

from django.db.models import Max, QuerySet
from django.urls import reverse

from benchmarks.varied_archive import COMMON_WORD, WORDS
from classification.models import Entry
from descriptions.method import elements as el
from descriptions.models import Card
from descriptions.search.criteria import Criteria
from descriptions.search.narrowing import matches_of
from descriptions.surroundings import describe_one
from tables.folding import key_of
from tables.models import Spelling, Term


class Request(NamedTuple):
    url: str
    bare: Callable[[], int]  # gives the number of rows or hits


class Requests:
    """Each method draws one request of its kind."""

    def __init__(self) -> None:
        self.chance = random.Random(7)
        self._last = Card.objects.aggregate(last=Max("pk"))["last"]
        self._names = list(Term.objects.filter(table="names").values_list("name", flat=True))
        self._long_series = Entry.objects.get(fonds__code="F0", code="A101").pk

    def card(self) -> Request:
        uuid = self._any_card().uuid
        return Request(reverse("card", args=[uuid]), _rows(Card.objects.filter(uuid=uuid)))

    def branch(self) -> Request:
        series = self.chance.choice((self._long_series, self._any_card().entry_id))
        units = Card.objects.units_in(series)[:100]
        return Request(reverse("branch", args=[f"e{series}"]), _rows(units))

    def type_ahead(self) -> Request:
        """The start of a name, of its second word, or of one with a slip."""
        name = self.chance.choice(self._names)
        typed = self.chance.choice((name, name, name.partition(" ")[2], f"{name[:5]}z{name[5:]}"))
        typed = typed[: self.chance.randint(1, 12)]
        spellings = Spelling.objects.filter(table="names", key__contains=key_of(typed))[:50]
        url = f"{reverse('form-terms', args=['names'])}?{urlencode({'q': typed})}"
        return Request(url, _rows(spellings))

    def rare_word(self) -> Request:
        return _search(q=self._word(2_000, len(WORDS)))

    def usual_word(self) -> Request:
        return _search(q=self._word(60, 2_000))

    def frequent_word(self) -> Request:
        return _search(q=self._word(1, 60))

    def two_words(self) -> Request:
        return _search(q=f"{self._word(1, 200)} {self._word(1, 2_000)}")

    def phrase(self) -> Request:
        title = getattr(self._any_card(), el.title.name)
        return _search(q=f'"{" ".join(title.split()[:2])}"')

    def prefix_and_exclusion(self) -> Request:
        return _search(q=f"{self._word(1, 2_000)[:5]}* -{self._word(1, 60)}")

    def code(self) -> Request:
        one = describe_one(pk=self._any_card().pk)
        return _search(q=self.chance.choice((one.first(el.file_number), one.reference_code)))

    def facet_and_dates(self) -> Request:
        year = self.chance.randint(1880, 2000)
        dates = {"from": year, "to": year + 15}
        return _search(q=self._word(1, 500), fonds=self._any_card().fonds_id, format=2, **dates)

    def by_element(self) -> Request:
        return _search(element=el.title.code, test="contains", value=self._word(1, 2_000))

    def by_date(self) -> Request:
        return _search(q=self._word(1, 2_000), sort=self.chance.choice(("oldest", "newest")))

    def misspelling(self) -> Request:
        word = self._word(1, 5_000)
        return _search(q=f"{word[:3]}z{word[3:]}")

    def common_word(self) -> Request:
        return _search(q=COMMON_WORD, page=self.chance.randint(1, 3))

    def everything(self) -> Request:
        return _search(page=self.chance.randint(1, 3))

    def _word(self, first: int, last: int) -> str:
        """By its rank, the commoner ones more often, as people type them."""
        return WORDS[int(first * (last / first) ** self.chance.random()) - 1]

    def _any_card(self) -> Card:
        pk = self.chance.randint(1, self._last)
        return Card.objects.filter(pk__gte=pk).order_by("pk")[0]


def _rows(queryset: "QuerySet[Card] | QuerySet[Spelling]") -> Callable[[], int]:
    return lambda: len(queryset.values_list())


def _search(**query: object) -> Request:
    """The bare query only counts the hits: no order, no facets, no cards."""
    matches = matches_of(Criteria.from_query(urlencode(query)), public=False)
    return Request(f"{reverse('search')}?{urlencode(query)}", matches.count)
