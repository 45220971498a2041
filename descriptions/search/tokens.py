"""What the index holds of a card: a set of tokens, whose first letter says what each one is.

    e231 tplanol tgracia e261 opaper e234 cserveis ctecnics e

A word starts with its zone. Each element's words follow its mark, in order, so that the same text
also settles phrases and searches by element. Facets and dates are tokens too: see `Fact`.
"""

import re
from collections.abc import Callable
from enum import StrEnum
from functools import lru_cache

from descriptions.method import ELEMENTS, Element, kinds
from descriptions.method import elements as el
from descriptions.publishing.rules import INTERNAL
from descriptions.search.words import words


class Zone(StrEnum):
    TITLE = "t"  # and the numbers that name a card
    OWN = "o"
    CONTEXT = "c"  # inherited, or from the chart
    INTERNAL = "i"  # never matched for the public
    UNSEARCHED = "u"  # only the advanced search looks here


class Fact(StrEnum):
    FONDS = "f"
    SERIES = "s"
    LEVEL = "l"
    FORMAT = "m"
    PRODUCER = "p"
    SUBJECT = "j"
    NAME = "n"
    PLACE = "g"
    CENTRE = "h"
    STATE = "z"
    DECADE = "d"
    SAMPLE = "q"
    PUBLISHED = "w"


MARK = "e"  # alone, it ends every card's text
KEPT = "ekept"
ABOVE = "eabove"  # the numbers of the units that hold it
CODE = "ecode"  # of the entry that it describes
BREAK = " |"  # between two values, where no phrase may cross
LONG_SPAN = f"{Fact.DECADE}long"
SAMPLES = (1, 4, 16, 64, 256)  # one card in so many

_NAMING = {el.title, el.file_number, el.document_number, el.register_number, el.call_numbers}
_DATE = re.compile(r"(\d\d)\.(\d\d)\.(\d{4})")
_REMEMBERED = 100_000
_FIRST_DECADE, _LAST_DECADE, MOST_DECADES = 140, 205, 6
_LONGEST_FREE_TEXT = 200


def zone_of(element: Element, *, own: bool = True) -> Zone:
    if not element.searchable:
        return Zone.UNSEARCHED
    if element in INTERNAL:
        return Zone.INTERNAL
    if not own:
        return Zone.CONTEXT
    return Zone.TITLE if element in _NAMING else Zone.OWN


def searched_zones(public: bool) -> tuple[Zone, ...]:
    return (Zone.TITLE, Zone.OWN, Zone.CONTEXT, *([] if public else [Zone.INTERNAL]))


MARKS = {element: MARK + element.code.replace(".", "") for element in ELEMENTS}


class _Chunks(dict[str, str]):
    """The tokens of each run of text between spaces, worked out when it is first seen."""

    def __init__(self, zone: Zone) -> None:
        self.lead = f" {zone}"

    def __missing__(self, chunk: str) -> str:
        lead = self.lead
        if chunk.isascii() and len(chunk) <= 100:  # numbers seldom come again
            if chunk.isdigit():
                return lead + chunk
            year, _slash, number = chunk.partition("/")
            if year.isdigit() and number.isdigit():
                return f"{lead}{year}{lead}{number}"
        if len(self) > _REMEMBERED:
            self.clear()
        self[chunk] = "".join([lead + word for word in words(chunk)])
        return self[chunk]


class _Dates(dict[str, str]):
    """A date is its year and one more word, so that the file 10/1997 is not all of October."""

    def __init__(self, zone: Zone) -> None:
        self.lead = f" {zone}"

    def __missing__(self, chunk: str) -> str:
        if len(self) > _REMEMBERED:
            self.clear()
        lead, dates = self.lead, _DATE.findall(chunk.replace("[", "").replace("]", ""))
        tokens = [lead + word for date in dates for word in date_words(*map(int, date))]
        self[chunk] = "".join(tokens)
        return self[chunk]


_CHUNKS = {zone: _Chunks(zone).__getitem__ for zone in Zone}
_DATES = {zone: _Dates(zone).__getitem__ for zone in Zone}


def reader(element: Element | None, zone: Zone) -> Callable[[str], str]:
    """From a run of text with no space to its tokens, each after a space."""
    return (_DATES if is_dated(element) else _CHUNKS)[zone]


def is_dated(element: Element | None) -> bool:
    return isinstance(element, kinds.Date | kinds.Period)


def date_words(day: int, month: int, year: int) -> tuple[str, str]:
    return str(year), f"0m{month}d{day}"


@lru_cache(maxsize=16_384)
def free_text(fact: Fact, text: str) -> str:
    """A facet's value that is no term. The token carries the text, there being no other list."""
    return f"{fact}x{text[:_LONGEST_FREE_TEXT].encode(errors='replace').hex()}"


def text_of(token: str) -> str:
    return bytes.fromhex(token[2:]).decode()


def decades(first_year: int, last_year: int) -> list[str]:
    first, last = (
        min(max(year // 10, _FIRST_DECADE), _LAST_DECADE) for year in (first_year, last_year)
    )
    return [f"{Fact.DECADE}{decade}" for decade in range(first, last + 1)]
