"""The kinds of element. Each reads what is typed into the manual's notation."""

from collections.abc import Set
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from typing import ClassVar

from django.utils.translation import gettext as _

from descriptions.dates import Unreadable, parse_date, parse_period
from descriptions.method import notation
from descriptions.method.formats import ALL, UNITS
from tables.catalogue import TABLES, Table
from tables.folding import one_line, paragraphs


@dataclass(eq=False, repr=False)
class Element:
    code: str
    catalan: str  # its name in the manual
    _keywords: KW_ONLY
    required: Set[int] = frozenset()
    present: Set[int] = frozenset()
    table: str = ""
    many: bool = False
    searchable: bool = False
    inherited: bool = False  # from the composite unit above, when the card says nothing
    rare: bool = False  # folded away in the form
    name: str = field(default="", init=False)  # in English: the variable that declares it

    kind: ClassVar[str]
    holds_value: ClassVar[bool] = True
    stored: ClassVar[bool] = True  # on the card, rather than following from the hierarchy
    linked: ClassVar[bool] = False  # stored as links to terms
    longest: ClassVar[int] = 5_000

    def __repr__(self) -> str:
        return f"<{self.code} {self.name}>"

    def __str__(self) -> str:
        return f"{self.code} {self.label}"

    @property
    def label(self) -> str:
        return _(self.catalan)

    @cached_property
    def formats(self) -> frozenset[int]:
        return frozenset(self.required | self.present)

    @cached_property
    def in_minimum(self) -> bool:
        return self.required >= UNITS

    @cached_property
    def support_table(self) -> Table:
        return TABLES[self.table]

    def rule(self, format: int) -> str:
        """O for obligatory, R for required, P for present, or "" outside the format."""
        if format in self.required:
            return "O" if self.required == ALL else "R"
        return "P" if format in self.present else ""

    def tidy(self, text: str) -> str:
        return one_line(text)

    def read(self, text: str) -> str:
        """One tidy value in the manual's notation. Raises Unreadable."""
        return text

    def split(self, text: str) -> list[str]:
        """The tidy values in a cell or a box."""
        pieces = notation.split_values(text) if self.many else [text]
        return [tidy for piece in pieces if (tidy := self.tidy(piece))]

    def check_length(self, text: str) -> None:
        if len(text) > self.longest:
            raise Unreadable(
                _("It has more than %(count)d characters. Shorten it, or put the rest in a note.")
                % {"count": self.longest}
            )


class Area(Element):
    kind, holds_value, stored = "area", False, False


class Heading(Element):
    """A field that only groups subfields. When it is required, one of them needs a value."""

    kind, holds_value, stored = "heading", False, False


class Chart(Element):
    kind, stored = "chart", False


class Derived(Element):
    kind, stored = "derived", False


class Line(Element):
    kind = "text"


class Prose(Element):
    kind, longest = "prose", 200_000

    def tidy(self, text: str) -> str:
        return paragraphs(text)


class Shots(Prose):
    kind = "shots"

    def read(self, text: str) -> str:
        return notation.read_shots(text)


class Term(Element):
    kind, linked = "term", True


class LevelName(Term):
    """The method fixes the levels, so a card stores the name and needs no link."""

    linked = False


class Date(Element):
    kind = "date"

    def read(self, text: str) -> str:
        return str(parse_date(text))


class Period(Element):
    kind = "period"

    def read(self, text: str) -> str:
        return str(parse_period(text))


class Metres(Element):
    kind = "metres"

    def read(self, text: str) -> str:
        return notation.read_metres(text)


class Extent(Element):
    kind = "extent"

    def read(self, text: str) -> str:
        return notation.read_extent(text)


class Duration(Element):
    kind = "duration"

    def read(self, text: str) -> str:
        return notation.read_duration(text)


class Size(Element):
    kind = "size"

    def read(self, text: str) -> str:
        return notation.read_size(text)


class Scale(Element):
    kind = "scale"

    def read(self, text: str) -> str:
        return notation.read_scale(text)


class YesNo(Element):
    kind = "yes-no"

    def read(self, text: str) -> str:
        return notation.read_yes_no(text)
