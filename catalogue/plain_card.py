"""A public card arranged for someone who does not know the method: what it is, how to see it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from catalogue.plain_dates import period_in_words, span_in_words
from descriptions.description import Description
from descriptions.method import Element
from descriptions.method import elements as el
from descriptions.publishing.rules import PUBLIC_ELEMENTS

# Where the manual's name would puzzle a reader.
_PLAIN_NAMES = {
    el.producers: _("Created or gathered by"),
    el.general_type: _("Kind of material"),
    el.specific_type: _("Kind of document"),
    el.traditions: _("Original or copy"),
    el.extents: _("How much there is"),
    el.linear_metres: _("Length of shelving"),
    el.support: _("What it is made of"),
    el.dimensions: _("Size or format"),
    el.colour: _("Colour"),
    el.date_comment: _("About the dates"),
    el.depicted_period: _("Date of what it shows"),
    el.place_of_dating: _("Made in"),
    el.shots: _("Shot by shot"),
    el.producer_history: _("Who created it"),
    el.archival_history: _("How it reached the archive"),
    el.arrangement: _("How it is ordered"),
    el.acquisition: _("How it was acquired"),
    el.call_numbers: _("Call number"),
    el.access_conditions: _("Who may see it"),
    el.reproduction_conditions: _("Copying and reusing it"),
    el.subjects: _("Topics"),
    el.names: _("People and organisations"),
    el.places: _("Places"),
    el.copies: _("Copies available"),
}
_ESSENTIALS = (
    *(el.date_comment, el.producers, el.authors, el.addressees, el.place_of_dating),
    *(el.depicted_period, el.specific_type, el.extents, el.linear_metres, el.languages),
)
_STORIES = (el.producer_history, el.archival_history, el.shots, el.transcription)
_TOPICS = (el.subjects, el.names, el.places)
_CONSULTING = (el.call_numbers, el.access_conditions, el.access_rule, el.reproduction_conditions)
# The heading, the breadcrumb and the list of contents say these.
_SAID_ELSEWHERE = (
    *(el.title, el.summary, el.level, el.start_date, el.end_date, el.centre_code, el.relations),
    *(el.fonds_code, el.fonds_name, el.upper_code, el.upper_name),
)
_DATED = ("date", "period")
_PLACED = {*_ESSENTIALS, *_STORIES, *_TOPICS, *_CONSULTING, *_SAID_ELSEWHERE}
_DETAILS = tuple(element for element in PUBLIC_ELEMENTS if element not in _PLACED)


class Fact(NamedTuple):
    element: Element
    label: str
    values: tuple[str, ...]

    @property
    def is_date(self) -> bool:
        return self.element.kind in _DATED


@dataclass(frozen=True)
class PlainCard:
    """`one` must come from `as_public`."""

    one: Description

    @property
    def summary(self) -> str:
        return self.one.first(el.summary)

    @property
    def dates(self) -> str:
        first = self.one.first
        return span_in_words(first(el.start_date), first(el.end_date) or first(el.update_date))

    @property
    def extent(self) -> str:
        return "; ".join(self.one.get(el.linear_metres) or self.one.get(el.extents))

    @property
    def essentials(self) -> list[Fact]:
        return self._facts(_ESSENTIALS)

    @property
    def stories(self) -> list[Fact]:
        return self._facts(_STORIES)

    @property
    def topics(self) -> list[Fact]:
        return self._facts(_TOPICS)

    @property
    def consulting(self) -> list[Fact]:
        return self._facts(_CONSULTING)

    @property
    def details(self) -> list[Fact]:
        """The chart entry's name is in the breadcrumb, unless a subdivision adds to it."""
        said = None if self.one.subdivisions else el.entry_name
        return self._facts(element for element in _DETAILS if element is not said)

    def _facts(self, elements: Iterable[Element]) -> list[Fact]:
        return [
            Fact(element, str(_PLAIN_NAMES.get(element, element.label)), _worded(element, values))
            for element in elements
            if (values := self.one.get(element))
        ]


def _worded(element: Element, values: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(map(period_in_words, values)) if element.kind in _DATED else values
