"""What was typed in the cells of a grid, as one operation."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Self
from uuid import UUID

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from descriptions.bulk.operation import Bench, Operation
from descriptions.bulk.values import EDITABLE
from descriptions.description import Description
from descriptions.editing import Edit
from descriptions.method import Element
from descriptions.selection import Selection
from descriptions.validation.findings import Finding, Invalid, quoted

MOST_ROWS = 2_000


def cell_text(one: Description, element: Element) -> str:
    return "; ".join(one.card.values.get(element, ()))


@dataclass(frozen=True)
class EditCells(Operation):
    """A cell is refused if it no longer says what the user saw. Other cells may have changed."""

    rows: dict[str, dict[str, list[str]]]  # by card and element: what it said, and what was typed

    @classmethod
    def of_sent(cls, sent: Any) -> Self:
        if isinstance(sent, dict) and len(sent) > MOST_ROWS:
            message = _("At most %(count)d rows can be saved at once. Undo the changes to some.")
            raise ValidationError(message % {"count": MOST_ROWS})
        try:
            rows = {
                str(UUID(uuid)): {code: _pair(EDITABLE[code], cell) for code, cell in row.items()}
                for uuid, row in sent.items()
            }
        except (AttributeError, KeyError, TypeError, ValueError):
            rows = {}
        if not rows:
            raise ValidationError(_("The changes cannot be read. Reload the page: they are kept."))
        return cls(rows)

    @property
    def selection(self) -> Selection:
        return Selection(tuple(map(UUID, self.rows)))

    @property
    def label(self) -> str:
        return _("Corrections made in the grid")

    def change(self, one: Description, bench: Bench) -> Edit:
        typed, clashes = {}, []
        for code, (seen, text) in self.rows[str(one.card.uuid)].items():
            element = EDITABLE[code]
            now = element.tidy(cell_text(one, element))
            if now not in (seen, text):
                clashes.append(
                    Finding("stale", element, changed_meanwhile() % {"value": quoted(now)})
                )
            typed[element] = _values(element, text, one.card.values.get(element, ()))
        if clashes:
            raise Invalid(clashes)
        return Edit(typed)


def changed_meanwhile() -> str:
    return _(
        "Someone has changed it to “%(value)s” meanwhile. "
        "Enter your text again to keep it, or put back the saved value."
    )


def _pair(element: Element, cell: Any) -> list[str]:
    match cell:
        case [str(seen), str(text)]:
            return [element.tidy(seen), element.tidy(text)]
    raise ValueError(cell)


def _values(element: Element, text: str, held: Sequence[str]) -> list[str]:
    """A value that the card holds stays whole, even if it has a semicolon in it."""
    whole = sorted((value for value in held if ";" in value), key=len, reverse=True)
    if not (element.many and whole):
        return element.split(text)
    parts = re.split(rf"(?:^|(?<=;)) ?({'|'.join(map(re.escape, whole))}) ?(?=;|$)", text)
    return [value for part in parts for value in ([part] if part in whole else element.split(part))]
