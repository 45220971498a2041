"""A card's values by area, as its page shows them."""

from typing import NamedTuple

from descriptions.cards import WORDING, Kept
from descriptions.description import Description
from descriptions.method import AREAS, BY_CODE, Element, under


class Line(NamedTuple):
    element: Element
    values: tuple[str, ...]
    source: Description | None  # the composite unit that it inherits them from
    wordings: list[str]  # how an imported file put it, where that said more


def areas_of(one: Description) -> list[tuple[Element, list[Line]]]:
    """Only the areas and elements that hold something."""
    shown = one.elements | {element: got.values for element, got in one.inherited.items()}
    areas = [
        (area, [_line(one, element, shown[element]) for element in under(area) if element in shown])
        for area in AREAS
    ]
    return [(area, lines) for area, lines in areas if lines]


def _line(one: Description, element: Element, values: tuple[str, ...]) -> Line:
    inherited = one.inherited.get(element)
    wordings = [
        kept.value
        for kept in one.card.kept
        if kept.reason == WORDING and kept.element == element.code
    ]
    return Line(element, values, inherited.source if inherited else None, wordings)


def kept_aside(one: Description) -> list[tuple[Element | None, Kept]]:
    """What waits for a decision, and any original wording whose element is now empty."""
    shown = {element.code for element in (*one.elements, *one.inherited)}
    return [
        (BY_CODE.get(kept.element or ""), kept)
        for kept in one.card.kept
        if kept.reason != WORDING or kept.element not in shown
    ]


def kept_anchor(one: Description) -> str:
    """Where the form shows the first of them: at its element, or in a section of their own."""
    placed = (e for e, _kept in kept_aside(one) if e and one.card.format in e.formats)
    return f"e-{element.code}" if (element := next(placed, None)) else "kept-aside"
