"""What someone is looking for, as a shareable address says it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import zip_longest
from typing import NamedTuple, Self
from urllib.parse import parse_qsl, urlencode

from django.db import models
from django.utils.datastructures import MultiValueDict
from django.utils.translation import gettext, gettext_lazy, pgettext_lazy

from classification.levels import Level
from descriptions.dates import Unreadable, parse_date
from descriptions.method import BY_CODE, ELEMENTS, Format, State
from descriptions.method import elements as el
from descriptions.search.words import words
from tables.folding import one_line

LONGEST_TEXT = 10_000
MOST_WORDS = 100
MOST_FILTERS = 40
MOST_CONDITIONS = 12
NAMED = {"producer": el.producers, "subject": el.subjects, "name": el.names, "place": el.places}
FILTERS = ("fonds", "series", "level", "format", *NAMED, "centre", "state", "term")
PARAMETERS = ("q", *FILTERS, "from", "to", "element", "test", "value", "sort")
ASKABLE = tuple(element for element in ELEMENTS if element is not el.relations)

_KEY = re.compile(r"[1-9][0-9]{0,17}")
_CLOSED = {"level": Level.values, "format": list(map(str, Format.values)), "state": State.values}
_FIRST_DAY, _LAST_DAY = 101, 9999_12_31


class Sort(models.TextChoices):
    RELEVANCE = "relevance", gettext_lazy("Best match")
    OLDEST = "oldest", gettext_lazy("Oldest first")
    NEWEST = "newest", gettext_lazy("Newest first")
    TITLE = "title", gettext_lazy("By title")
    ARCHIVE = "archive", gettext_lazy("As in the archive")
    CHANGED = "changed", gettext_lazy("Last changed")


class Check(models.TextChoices):
    CONTAINS = "contains", pgettext_lazy("search", "contains")
    LACKS = "lacks", pgettext_lazy("search", "does not contain")
    IS = "is", pgettext_lazy("search", "is exactly")
    FILLED = "filled", pgettext_lazy("search", "has a value")
    EMPTY = "empty", pgettext_lazy("search", "is empty")


class Condition(NamedTuple):
    """A line of the advanced search."""

    element: str  # a code
    test: str
    value: str = ""

    @property
    def needs_value(self) -> bool:
        return self.test not in (Check.FILLED, Check.EMPTY)


@dataclass(frozen=True)
class Criteria:
    """With nothing in it, it stands for every card."""

    text: str = ""
    filters: tuple[tuple[str, str], ...] = ()  # a key of FILTERS, and a value
    since: str = ""  # dates, as they were typed
    until: str = ""
    conditions: tuple[Condition, ...] = ()
    sort: str = Sort.RELEVANCE.value

    @classmethod
    def from_query(cls, query: "MultiValueDict[str, str] | str") -> Self:
        """Takes anything. See `problems` for what made no sense."""
        if isinstance(query, str):
            pairs = parse_qsl(query.removeprefix("?"), keep_blank_values=True)
        else:
            pairs = [(key, value) for key, values in query.lists() for value in values]
        given: dict[str, list[str]] = {key: [] for key in PARAMETERS}
        for key, value in pairs:
            if key in given:
                given[key].append(one_line(value[: 2 * LONGEST_TEXT]))
        last = {key: values[-1] if values else "" for key, values in given.items()}
        filters = ((key, value) for key in FILTERS for value in given[key] if value)
        lines = zip_longest(given["element"], given["test"], given["value"], fillvalue="")
        return cls(
            last["q"],
            tuple(dict.fromkeys(filters)),
            last["from"],
            last["to"],
            tuple(dict.fromkeys(filter(None, (_condition(*line) for line in lines)))),
            last["sort"] if last["sort"] in Sort.values else Sort.RELEVANCE.value,
        )

    def pairs(self) -> list[tuple[str, str]]:
        """The parameters that `from_query` reads back."""
        pairs = [("q", self.text), *self.filters, ("from", self.since), ("to", self.until)]
        pairs = [(key, value) for key, value in pairs if value]
        for condition in self.conditions:
            pairs += zip(Condition._fields, condition, strict=True)
        return pairs if self.sort == Sort.RELEVANCE else [*pairs, ("sort", self.sort)]

    def query_string(self) -> str:
        return urlencode(self.pairs())

    @property
    def is_empty(self) -> bool:
        return not (self.text or self.filters or self.since or self.until or self.conditions)

    def chosen(self, key: str) -> list[str]:
        return [value for name, value in self.filters if name == key]

    def with_filter(self, key: str, value: object) -> Self:
        return replace(self, filters=tuple(dict.fromkeys((*self.filters, (key, str(value))))))

    def without_filter(self, key: str, value: object) -> Self:
        return replace(self, filters=tuple(f for f in self.filters if f != (key, str(value))))

    @property
    def days(self) -> tuple[int, int] | None:
        """The first and last day asked for, as yyyymmdd. Raises Unreadable."""
        if not (self.since or self.until):
            return None
        first = parse_date(self.since).earliest if self.since else _FIRST_DAY
        last = parse_date(self.until).latest if self.until else _LAST_DAY
        if last < first:
            raise Unreadable(
                gettext("The period ends before it starts. Put the earlier date first.")
            )
        return first, last

    @property
    def problems(self) -> list[str]:
        """With any, nothing is found: a bulk change must never reach more than was asked for."""
        return list(dict.fromkeys(self._problems()))

    def _problems(self) -> Iterator[str]:
        if _too_long(" ".join([self.text, *(condition.value for condition in self.conditions)])):
            message = gettext("The search is too long. Use %(count)d different words at most.")
            yield message % {"count": MOST_WORDS}
        if len(self.filters) > MOST_FILTERS or len(self.conditions) > MOST_CONDITIONS:
            yield gettext("The search has too many conditions. Remove some.")
        unknown = [f"{key}={value}" for key, value in self.filters if not is_filter(key, value)]
        for element, test, _value in self.conditions:
            unknown += [f"element={element}"] * (BY_CODE.get(element) not in ASKABLE)
            unknown += [f"test={test}"] * (test not in Check.values)
        for text in unknown[:3]:
            message = gettext("The search cannot read “%(text)s”. Remove it and choose again.")
            yield message % {"text": text[:60]}
        try:
            _range = self.days
        except Unreadable as error:
            yield str(error)


def _too_long(text: str) -> bool:
    """A prefix is many words."""
    if len(text) > LONGEST_TEXT:
        return True
    chunks = set(text.split())
    prefixes = sum("*" in chunk for chunk in chunks)
    return max(len(chunks), len(set(words(text))), text.count('"')) + 8 * prefixes > MOST_WORDS


def is_filter(key: str, value: str) -> bool:
    if key in _CLOSED:
        return value in _CLOSED[key]
    return key in NAMED or (key in FILTERS and bool(_KEY.fullmatch(value)))


def _condition(element: str, test: str, value: str) -> Condition | None:
    """None for a line of the form that was left blank."""
    condition = Condition(element, test or Check.CONTAINS.value, value)
    if condition.needs_value:
        return condition if value else None
    return condition._replace(value="") if element else None
