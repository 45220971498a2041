"""The AIDA method as data. Forms, validation, imports, search and exports all derive from it."""

from descriptions.method import elements
from descriptions.method.formats import Format, State
from descriptions.method.kinds import Area, Element, Heading

__all__ = [
    "AREAS",
    "BY_CODE",
    "ELEMENTS",
    "HEADINGS",
    "IN_FORMAT",
    "Element",
    "Format",
    "State",
    "elements",
    "under",
]


def _declared() -> dict[str, Element]:
    found = {}
    for name, value in vars(elements).items():
        if isinstance(value, Element):
            value.name = name
            found[value.code] = value
    return found


BY_CODE = _declared()  # areas and headings too
AREAS = tuple(element for element in BY_CODE.values() if isinstance(element, Area))
HEADINGS = tuple(element for element in BY_CODE.values() if isinstance(element, Heading))
ELEMENTS = tuple(element for element in BY_CODE.values() if element.holds_value)
IN_FORMAT = {
    format: tuple(element for element in ELEMENTS if format in element.formats)
    for format in Format.values
}


def under(heading: Element) -> tuple[Element, ...]:
    """The value-bearing elements of an area or a heading."""
    return tuple(element for element in ELEMENTS if element.code.startswith(f"{heading.code}."))
