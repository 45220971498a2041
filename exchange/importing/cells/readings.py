from collections.abc import Iterable
from dataclasses import dataclass

from django.utils.translation import gettext as _

from descriptions.cards import Kept, Values
from descriptions.method import Element
from descriptions.validation.findings import Finding, quoted
from exchange.importing.drafts import Cell


@dataclass(slots=True)
class Reading:
    """What some cells give a card. Rows share readings, so nothing changes one."""

    values: Values
    kept: tuple[Kept, ...] = ()
    findings: tuple[Finding, ...] = ()

    def __add__(self, other: "Reading") -> "Reading":
        return Reading(
            self.values | other.values, self.kept + other.kept, self.findings + other.findings
        )

    @staticmethod
    def refused(refusals: Iterable[tuple[Cell, Finding]]) -> "Reading":
        pairs = list(refusals)
        kept = (
            Kept(found.element.code if found.element else None, cell.column, cell.text, found.code)
            for cell, found in pairs
        )
        findings = {finding.message: finding for _cell, finding in reversed(pairs)}
        return Reading({}, tuple(kept), tuple(reversed(findings.values())))


def second_value(element: Element, cell: Cell) -> Finding:
    message = _("This element takes one value, so “%(value)s” is kept aside. Choose on the card.")
    return Finding("too-many", element, message % {"value": quoted(cell.text)}, cell.text)
