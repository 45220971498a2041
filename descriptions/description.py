"""A card in its place: what it says, what it inherits and what follows from the hierarchy."""

from dataclasses import dataclass, field
from typing import NamedTuple

from django.utils.translation import gettext as _

from classification.models import Entry, Subdivision
from descriptions.cards import CardData, Values
from descriptions.dates import days_of
from descriptions.method import ELEMENTS, IN_FORMAT, Element, Format
from descriptions.method import elements as el
from tables.models import Term

INHERITED = tuple(element for element in ELEMENTS if element.inherited)
# All that `Description.derived` may hold.
DERIVED = frozenset(
    {el.fonds_code, el.fonds_name, el.entry_code, el.entry_name, el.upper_code, el.upper_name}
    | {el.file_number, el.relations}
)
# A shelf belongs to its building, and a transfer's details to that transfer.
_DETAIL_OF = {el.location: el.building} | dict.fromkeys(
    (el.transfer_number, el.acquisition_date, el.provenance), el.acquisition
)


class Inherited(NamedTuple):
    values: tuple[str, ...]
    source: "Description"


@dataclass(slots=True, eq=False)
class Description:
    """Made by `descriptions.surroundings`. Its `entry` comes with `parent` and `fonds` loaded."""

    card: CardData
    entry: Entry
    centre: Term
    subdivisions: tuple[Subdivision, ...]
    parent: "Description | None"
    derived: Values
    inherited: dict[Element, Inherited] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if self.parent:
            self._inherit(self.parent)

    def _inherit(self, parent: "Description") -> None:
        own = self.card.values
        aside = {kept.element for kept in self.card.unresolved}
        for element in INHERITED:
            if element in own or element.code in aside:
                continue
            lead = _DETAIL_OF.get(element)
            if lead and (lead.code in aside or (lead in own and own[lead] != parent.get(lead))):
                continue
            if element in parent.card.values:
                self.inherited[element] = Inherited(parent.card.values[element], parent)
            elif element in parent.inherited:
                self.inherited[element] = parent.inherited[element]

    def get(self, element: Element) -> tuple[str, ...]:
        """The values that hold for the card: its own, derived or inherited."""
        if values := self.card.values.get(element) or self.derived.get(element):
            return values
        return self.inherited[element].values if element in self.inherited else ()

    def first(self, element: Element) -> str:
        return values[0] if (values := self.get(element)) else ""

    @property
    def elements(self) -> Values:
        """Its own and derived values, in the manual's order."""
        known = self.derived | self.card.values
        return {e: known[e] for e in IN_FORMAT[self.card.format] if e in known}

    @property
    def ancestors(self) -> list["Description"]:
        """The composite units above it, the outermost first."""
        return [*self.parent.ancestors, self.parent] if self.parent else []

    @property
    def title(self) -> str:
        """The title, or for a chart entry its name. It may be empty on a draft."""
        return self.card.first(el.title) if self.card.is_unit else self.entry.name

    @property
    def label(self) -> str:
        """What to call the card in a list or a message. Never empty."""
        return self.title or self.card.number or _("Untitled")

    @property
    def dates(self) -> str:
        start, end = self.card.first(el.start_date), self.card.first(el.end_date)
        return start if start == end else f"{start}-{end}"

    @property
    def span(self) -> tuple[int | None, int | None]:
        """The first and last day that its dates can mean, as yyyymmdd."""
        first = self.card.first
        start = first(el.start_date) or first(el.end_date)
        if not start:
            return None, None
        return day_range(start, first(el.end_date) or first(el.update_date) or start)

    @property
    def reference_code(self) -> str:
        """Centre, fonds, classification and numbers. A slash in a number becomes a hyphen."""
        if self.parent:
            head, parts = self.parent.reference_code, [self.card.number]
        else:
            head, parts = self.centre.code, [self.first(el.fonds_code), self.first(el.entry_code)]
            if self.card.format > Format.COMPOSITE:
                parts.append(self.card.first(el.file_number))
            parts.append(self.card.number)
        return "/".join([head, *(part.replace("/", "-") for part in parts if part)])


def day_range(start: str, end: str) -> tuple[int, int]:
    earliest = days_of(start)[0]
    return earliest, max(earliest, days_of(end)[1])


def from_the_chart(entry: Entry, subdivisions: tuple[Subdivision, ...], format: int) -> Values:
    """The elements of 1.2 and 1.3, which are never typed twice."""
    fonds = entry.fonds or entry
    derived: Values = {el.fonds_code: (fonds.code,), el.fonds_name: (fonds.name,)}
    if entry.parent:
        derived[el.entry_code] = (" ".join([entry.code, *(one.code for one in subdivisions)]),)
        derived[el.entry_name] = (". ".join([entry.name, *(one.name for one in subdivisions)]),)
        if format == Format.GROUPING:
            derived[el.upper_code], derived[el.upper_name] = (
                (entry.parent.code,),
                (entry.parent.name,),
            )
    return derived
