"""What a card still lacks, and so its state."""

from functools import lru_cache
from typing import NamedTuple

from django.utils.translation import gettext as _

from descriptions.cards import Proposed
from descriptions.description import Description
from descriptions.method import BY_CODE, HEADINGS, Element, State, under
from descriptions.method.formats import UNITS
from descriptions.validation.findings import Finding, Severity

_UNDER: dict[Element, frozenset[Element]] = {
    heading: frozenset(under(heading)) for heading in HEADINGS
}


class Assessment(NamedTuple):
    state: State
    lacking: tuple[Element, ...]  # every required element and heading without a value
    to_fill: tuple[Element, ...]  # the same, less headings that a lacking subfield would satisfy


def assess(one: Description) -> Assessment:
    filled = [
        element
        for element, values in one.card.values.items()
        if type(values[0]) is not Proposed or _has_accepted(values)
    ]
    filled += [element for element, got in one.inherited.items() if _has_accepted(got.values)]
    return _assess(one.card.format, frozenset([*filled, *one.derived]))


def _has_accepted(values: tuple[str, ...]) -> bool:
    return any(type(value) is not Proposed for value in values)


@lru_cache(maxsize=4_096)
def _assess(format: int, filled: frozenset[Element]) -> Assessment:
    lacking = tuple(
        element
        for element in BY_CODE.values()
        if format in element.required
        and (element.holds_value or element in _UNDER)
        and filled.isdisjoint(_UNDER.get(element, (element,)))
    )
    to_fill = tuple(e for e in lacking if _UNDER.get(e, frozenset()).isdisjoint(lacking))
    if not lacking:
        state = State.COMPLETE
    elif format in UNITS and not any(element.in_minimum for element in lacking):
        state = State.MINIMUM
    else:
        state = State.DRAFT
    return Assessment(state, lacking, to_fill)


def needed_for(aim: State, one: Description) -> list[Finding]:
    """What keeps a card from reaching a state."""
    assessment = assess(one)
    if assessment.state.reaches(aim):
        return []
    lacking = assessment.to_fill
    if aim == State.MINIMUM and one.card.is_unit:
        least = [element for element in assessment.lacking if element.in_minimum]
        lacking = tuple(e for e in least if _UNDER.get(e, frozenset()).isdisjoint(least))
    return [
        missing(element, waiting=any(one.get(e) for e in _UNDER.get(element, (element,))))
        for element in lacking
    ]


def missing(element: Element, *, waiting: bool = False, implied: bool = False) -> Finding:
    if waiting:
        message = _("Its term awaits an administrator's approval.")
    elif element.holds_value:
        message = _("This element is required. Fill it in to complete the card.")
    else:
        message = _("At least one of its elements is required. Fill one in to complete the card.")
    severity = Severity.INFO if implied else Severity.WARNING
    return Finding("missing", element, message, severity=severity)
