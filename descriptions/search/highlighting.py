"""Showing why a card was found."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from django.utils.html import escape, format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from descriptions.dates import Unreadable, parse_period
from descriptions.description import Description
from descriptions.method import BY_CODE, IN_FORMAT, Element
from descriptions.method import elements as el
from descriptions.publishing.rules import INTERNAL
from descriptions.search.criteria import Check, Criteria
from descriptions.search.grammar import Sought, parse, wanted
from descriptions.search.tokens import date_words, is_dated
from descriptions.search.words import placed_words, words

Span = tuple[int, int]
LENGTH, LEAD = 200, 60  # of an excerpt, and of what comes before its first match
MOST_EXCERPTS = 3
# A hit's heading and its place in the chart show these.
_SHOWN_ALREADY = {el.title, el.fonds_code, el.fonds_name, el.entry_code, el.entry_name}


class Excerpt(NamedTuple):
    label: str
    html: SafeString


class Highlighter:
    def __init__(self, criteria: Criteria, *, public: bool = False) -> None:
        self._public = public
        self._anywhere = [] if criteria.problems else _sought_in(criteria.text)
        self._by_element: dict[Element, list[Sought]] = {}
        for code, test, value in () if criteria.problems else criteria.conditions:
            if test in (Check.CONTAINS, Check.IS):
                self._by_element.setdefault(BY_CODE[code], []).extend(_sought_in(value))

    def mark(self, text: str, element: Element = el.title) -> SafeString:
        """The whole text, escaped, with each match in a <mark>."""
        return _marked(text, _spans(text, self._sought(element))[0])

    def excerpts(self, one: Description) -> list[Excerpt]:
        """Where else it matches. First come the values that explain what its title does not."""
        explained = _spans(f"{one.card.number} | {one.title}", self._anywhere)[1]
        telling, others = [], []
        for label, element, text in self._values(one):
            sought = self._sought(element) if element else self._anywhere
            spans, found = _spans(text, sought)
            if is_dated(element) and not spans and (found := _dates_in(text, sought)):
                spans = [(0, len(text))]
            if spans and (found - explained or element in self._by_element):
                telling.append(Excerpt(element.label if element else label, _cut(text, spans)))
            elif spans and element is el.summary:
                others.append(Excerpt(el.summary.label, _cut(text, spans)))
            explained |= found
        return (telling + others)[:MOST_EXCERPTS]

    def _sought(self, element: Element) -> list[Sought]:
        return (self._anywhere if element.searchable else []) + self._by_element.get(element, [])

    def _values(self, one: Description) -> Iterator[tuple[str, Element | None, str]]:
        for element in IN_FORMAT[one.card.format]:
            hidden = element in _SHOWN_ALREADY or (self._public and element in INTERNAL)
            if not hidden and (values := one.get(element)) and self._sought(element):
                yield "", element, "; ".join(values)
        for kept in () if self._public else one.card.kept:
            yield f"{_('Kept aside')}: {kept.column}".removesuffix(": "), None, kept.value


def opening(text: str) -> SafeString:
    """The start of a text, as long as an excerpt."""
    return _cut(text, [])


def _sought_in(text: str) -> list[Sought]:
    return [sought for clause in wanted(parse(text)) for sought in clause.options]


@lru_cache(maxsize=512)
def _pattern(sought: Sought) -> re.Pattern[str]:
    return re.compile("|".join(map(re.escape, sought.needles())))


def _spans(text: str, sought: list[Sought]) -> tuple[list[Span], set[Sought]]:
    """Where the matches are, in order and apart, and which of the things sought they are."""
    folded = f" {' '.join(words(text))} " if sought else ""
    if not (found := {one for one in sought if _pattern(one).search(folded)}):
        return [], found
    placed = list(placed_words(text))
    spans = []
    for one in found:
        for *head, last in one.spellings:
            for end, (word, _start, _end) in enumerate(placed):
                if end >= len(head) and (word.startswith(last) if one.prefix else word == last):
                    run = placed[end - len(head) : end + 1]
                    if [earlier for earlier, _s, _e in run[:-1]] == head:
                        spans.append((run[0][1], run[-1][2]))
    apart: list[Span] = []
    for start, end in sorted(spans):
        if apart and start <= apart[-1][1]:
            apart[-1] = (apart[-1][0], max(end, apart[-1][1]))
        else:
            apart.append((start, end))
    return apart, found


def _dates_in(text: str, sought: list[Sought]) -> set[Sought]:
    """A date is found however it was typed: 3/5/1970 finds 03.05.1970."""
    if all(len(one.words) != 3 for one in sought):
        return set()
    try:
        period = parse_period(text)
    except Unreadable:
        return set()
    dates = {date_words(date.day, date.month, date.year) for date in (period.start, period.end)}
    return {one for one in sought if dates.intersection(one.spellings)}


def _cut(text: str, spans: list[Span]) -> SafeString:
    first, after = spans[0] if spans else (0, 0)
    start = 0
    if len(text) > LENGTH and first > LEAD:
        start = text.find(" ", first - LEAD, first) + 1 or first
    end = start + LENGTH
    if end < len(text):
        end = max(text.rfind(" ", start + LENGTH // 2, end), after, start + LENGTH // 2)
    inside = [(a - start, min(b, end) - start) for a, b in spans if start <= a < end]
    body = _marked(text[start:end], inside)
    return format_html("{}{}{}", "… " if start else "", body, " …" if end < len(text) else "")


def _marked(text: str, spans: list[Span]) -> SafeString:
    html, done = SafeString(), 0
    for start, end in spans:
        html += format_html("{}<mark>{}</mark>", text[done:start], text[start:end])
        done = end
    return html + escape(text[done:])
