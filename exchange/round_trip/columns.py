"""The columns, by the import's names for them, and what a card says in each."""

import re

from descriptions.cards import Kept
from descriptions.description import Description
from descriptions.method import BY_CODE, ELEMENTS, Element
from descriptions.method import elements as el
from exchange import targets
from exchange.round_trip.escapes import escaped, escaping, joined, unescaped

ELEMENT_COLUMNS = tuple(element for element in ELEMENTS if element is not el.relations)
# A check names a column by its place here: only add at the end.
CHECKED = (
    *(targets.ID, targets.PARENT, targets.FORMAT, targets.OWN_KEPT),
    *(element.code for element in ELEMENT_COLUMNS),
)
FACTS = (
    "aida:reference",
    "aida:state",
    "aida:published",
)  # to read; an import does not change them

_KEPT_LINE = re.compile(r"\[([\d.]*)\|([^|\]]*)\|([^|\]]*)\] ?(.*)")
_IN_LABEL, _BREAK = re.compile(r"[|\]\n]"), re.compile("\n")


def element_cell(element: Element, values: tuple[str, ...]) -> str:
    return joined(values) if element.many else escaped(values[0])


def said_by(one: Description) -> dict[Element, tuple[str, ...]]:
    """Its own and derived values, never inherited ones. A unit's centre stands in 1.1.1."""
    said = one.derived | one.card.values
    if one.card.is_unit:
        said[el.centre_code] = (one.centre.code,)
    return said


def cells_of(one: Description) -> dict[str, str]:
    """The checked cells that are not empty."""
    card = one.card
    cells = {e.code: element_cell(e, values) for e, values in said_by(one).items()}
    cells |= {targets.ID: str(card.uuid), targets.FORMAT: str(card.format)}
    if one.parent:
        cells[targets.PARENT] = str(one.parent.card.uuid)
    if card.kept:
        cells[targets.OWN_KEPT] = kept_cell(card.kept)
    return cells


def kept_cell(values: tuple[Kept, ...]) -> str:
    """One a line: `[2.6.1|Suport|not-in-table] Paperr`."""
    lines = []
    for kept in values:
        label = (escaping(_IN_LABEL, escaped(part)) for part in (kept.column, kept.reason))
        value = escaping(_BREAK, escaped(kept.value))
        lines.append(f"[{kept.element or ''}|{'|'.join(label)}] {value}".rstrip(" "))
    return "\n".join(lines)


def kept_in(cell: str) -> tuple[Kept, ...]:
    """A line that someone has typed without its label is kept too."""
    values = []
    for line in filter(str.strip, cell.split("\n")):
        found = _KEPT_LINE.fullmatch(line)
        if found and (not found[1] or (found[1] in BY_CODE and BY_CODE[found[1]].holds_value)):
            column, reason, value = map(_restored, found.groups()[1:])
            values.append(Kept(found[1] or None, column, value, reason))
        else:
            values.append(Kept(None, targets.OWN_KEPT, _restored(line), "no-element"))
    return tuple(values)


def _restored(text: str) -> str:
    """No database takes a NUL or half a surrogate pair, so a typed one stays as its escape."""
    return re.sub("[\0\ud800-\udfff]", lambda m: f"{{U+{ord(m[0]):04X}}}", unescaped(text))
