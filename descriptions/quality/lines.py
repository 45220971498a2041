"""Faults as the pages list them, each with what the user needs in order to judge it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from django.db.models import Count
from django.utils.translation import gettext as _

from classification.models import Entry
from descriptions.description import Description
from descriptions.method import BY_CODE, ELEMENTS, Element
from descriptions.models import TermLink
from descriptions.pages.trails import Hit, card_hits
from descriptions.quality.checks import OUTSIDE_FORMAT
from descriptions.quality.models import Fault, Kind
from descriptions.quality.placing import TARGETS
from descriptions.quality.worklist import cards_with, today, values_in
from descriptions.surroundings import describe_each
from descriptions.validation.findings import quoted
from tables.catalogue import TABLES
from tables.models import Term
from tables.vocabulary import Vocabulary

GLIMPSE = 3  # cards or values shown under a fault
VALUES = 5


class Shown(NamedTuple):
    one: Description
    hit: Hit


@dataclass
class Line:
    fault: Fault
    fonds: Entry | None
    cards: list[Shown] = field(default_factory=list)
    holder: Shown | None = None  # of dates: the card whose dates they are outside
    values: list["Line"] = field(default_factory=list)  # of a column: its commonest
    more_values: bool = False
    suggestions: tuple[str, ...] = ()  # of a value: close terms
    terms: list[tuple[Term, int]] = field(default_factory=list)  # with their uses, most used first

    @property
    def element(self) -> Element | None:
        """The element that a kept-aside value was meant for."""
        return BY_CODE.get(self.fault.subject.partition(" ")[0])

    @property
    def box(self) -> Element | None:
        """The same, if the right value could be written there."""
        return TARGETS.get(self.fault.subject)

    @property
    def outside_format(self) -> bool:
        return self.fault.subject.endswith(OUTSIDE_FORMAT)

    @property
    def table(self) -> str:
        return TABLES[self.fault.subject].label

    @property
    def subject(self) -> str:
        """A kept-aside value or column, as a sentence names it."""
        if self.fault.kind == Kind.VALUE:
            return _("the value “%(value)s”") % {"value": quoted(self.fault.value)}
        return _("the column “%(column)s”") % {"column": quoted(self.fault.column)}

    @property
    def expiry(self) -> str:
        return self.fault.value.partition(" ")[2]

    @property
    def expired(self) -> bool:
        return int(self.fault.value[:8]) < today()


def lines_of(faults: Iterable[Fault], *, cards: int = GLIMPSE) -> list[Line]:
    """A few queries for each, so give it one page."""
    faults = list(faults)
    fonds = Entry.objects.in_bulk({fault.fonds for fault in faults})
    lines = [Line(fault, fonds.get(fault.fonds)) for fault in faults]
    _add_cards([line for line in lines if line.fault.kind != Kind.TERMS] if cards else [], cards)
    _add_terms([line for line in lines if line.fault.kind == Kind.TERMS])
    for line in lines:
        if line.fault.kind == Kind.COLUMN:
            values = list(values_in(line.fault)[: VALUES + 1])
            line.values = [Line(value, line.fonds) for value in values[:VALUES]]
            line.more_values = len(values) > VALUES
    _suggest([one for line in lines for one in (line, *line.values)])
    return lines


def shown_cards(pks: Iterable[int]) -> list[Shown]:
    described = list(describe_each(pks))
    return list(map(Shown, described, card_hits(described)))


def differences(cards: Sequence[Shown]) -> list[tuple[str, list[tuple[str, ...]], bool]]:
    """Each element that any of them has, its values on each, and whether those differ."""
    compared = (element for element in ELEMENTS if element.code in TARGETS)
    rows = [(str(element), [shown.one.get(element) for shown in cards]) for element in compared]
    aside = [tuple(kept.value for kept in shown.one.card.unresolved) for shown in cards]
    rows.append((_("Values kept aside"), aside))
    return [(label, values, len(set(values)) > 1) for label, values in rows if any(values)]


def _add_cards(lines: Sequence[Line], most: int) -> None:
    members = {line.fault.pk: list(cards_with(line.fault.pk)[:most]) for line in lines}
    holders = {f.pk: int(f.value) for f in (line.fault for line in lines) if f.kind == Kind.DATES}
    wanted = {pk for pks in members.values() for pk in pks} | set(holders.values())
    found = {shown.one.card.pk: shown for shown in shown_cards(wanted)}
    for line in lines:
        line.cards = [found[pk] for pk in members[line.fault.pk] if pk in found]
        line.holder = found.get(holders.get(line.fault.pk, 0))


def _add_terms(lines: Sequence[Line]) -> None:
    pairs = [list(map(int, line.fault.value.split())) for line in lines]
    terms = Term.objects.in_bulk({pk for pair in pairs for pk in pair})
    uses = dict(TermLink.objects.filter(term__in=terms).values_list("term").annotate(n=Count("*")))
    for line, pair in zip(lines, pairs, strict=True):
        counted = [(terms[pk], uses.get(pk, 0)) for pk in pair if pk in terms]
        line.terms = sorted(counted, key=lambda one: -one[1])


def _suggest(lines: Sequence[Line]) -> None:
    vocabulary = Vocabulary()
    for line in lines:
        if line.fault.kind == Kind.VALUE and (e := line.box) and e.table and e.stored:
            line.suggestions = vocabulary.close_matches(e.support_table, line.fault.value)
