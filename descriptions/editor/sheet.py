"""The whole form: its rows by area and heading, and what the validator says of them."""

from collections.abc import Sequence
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from django.utils.translation import gettext as _

from descriptions.cards import Kept
from descriptions.description import Description
from descriptions.editing import review
from descriptions.editor.boxes import Boxes, is_typed, texts_of
from descriptions.editor.rows import Row
from descriptions.method import AREAS, BY_CODE, HEADINGS, IN_FORMAT, Element, State, under
from descriptions.method import elements as el
from descriptions.validation.findings import Finding
from descriptions.validation.states import needed_for

_HEADING_OF = {element: heading for heading in HEADINGS for element in under(heading)}
_IN_AREA = {area: under(area) for area in AREAS}


class Group(NamedTuple):
    heading: Row | None
    rows: list[Row]

    @property
    def has_required(self) -> bool:
        return any(row.required for row in self.rows)


class Section(NamedTuple):
    area: Element
    groups: list[Group]
    folded: list[Row]
    folded_groups: list[Group]


class Lack(NamedTuple):
    element: Element
    in_minimum: bool  # unlike others that are lacking
    waiting: bool  # it has a term, which awaits approval


class Sheet:
    def __init__(self, opened: Description, boxes: Boxes, refusal: Sequence[Finding] = ()) -> None:
        self.card, self.boxes = opened.card, boxes
        self.one, errors, self.assessment, _level = review(self.card, boxes.as_edit(self.card))
        at_fault = {finding.element for finding in errors}
        lacks = needed_for(boxes.refused, self.one) if boxes.refused else []
        findings = refusal or [*errors, *(one for one in lacks if one.element not in at_fault)]
        undecided = _("A colleague changed this too. Choose which value stays.")
        findings = [*findings, *(Finding("clash", e, undecided) for e in boxes.clashes)]

        format, texts = boxes.format, texts_of(self.one) | boxes.texts
        shown = [*IN_FORMAT[format], *(one for one in HEADINGS if format in one.formats)]
        self.rows = {element: Row(element, self.one, texts.get(element, [])) for element in shown}
        self.findings = sorted(findings, key=_manual_order)
        for finding in self.findings:
            if finding.element and finding.element in self.rows:
                self.rows[finding.element].findings.append(finding)
        for element in self.rows.keys() & boxes.clashes:
            self.rows[element].theirs = texts_of(opened).get(element, [])

    @property
    def state(self) -> State:
        return self.assessment.state

    @property
    def misfits(self) -> list[Finding]:
        """What stops even a draft from being saved."""
        return [finding for finding in self.findings if finding.code != "missing"]

    @cached_property
    def lacks(self) -> list[Lack]:
        least = {finding.element for finding in needed_for(State.MINIMUM, self.one)}
        if not self.card.is_unit or least >= set(self.assessment.to_fill):
            least = set()  # marking them all would tell nothing
        at_fault = {finding.element for finding in self.misfits}
        return [
            Lack(
                element,
                element in least,
                any(self.one.get(e) for e in _filled_by(element)),
            )
            for element in self.assessment.to_fill
            if element not in at_fault
        ]

    @property
    def leaving(self) -> list[tuple[Element | None, Kept]]:
        """What saving in another format will keep aside."""
        kept = [kept for kept in self.one.card.kept if kept not in self.card.kept]
        return [(BY_CODE.get(one.element or ""), one) for one in kept]

    @property
    def undecided(self) -> list[tuple[str, Kept]]:
        """The kept-aside values that wait for a decision, each with its place in the page."""
        ids = {e.code: row.id for e, row in self.rows.items() if is_typed(e, self.card)}
        waiting = [kept for kept in self.one.card.unresolved if kept in self.card.kept]
        return [(ids.get(kept.element or "", "kept-aside"), kept) for kept in waiting]

    def first_to_type(self) -> Element:
        """A new unit starts at its number, another new card at the first thing that it lacks."""
        card = self.one.card
        typed = [e for e in IN_FORMAT[card.format] if self.rows[e].widget not in ("shown", "fixed")]
        if card.is_unit:
            return el.file_number if card.is_composite else el.document_number
        wanted = [e for lack in self.lacks for e in _filled_by(lack.element)]
        return next((e for e in wanted if e in typed and not card.version), typed[0])

    def sections(self) -> list[Section]:
        """A heading stands once: over its open elements or, if it has none, in the fold."""
        sections = []
        headings = {element: row for element, row in self.rows.items() if not element.holds_value}
        for area in AREAS:
            rows = [self.rows[element] for element in _IN_AREA[area] if element in self.rows]
            folded = [row for row in rows if row.folded]
            groups = _grouped([row for row in rows if not row.folded], headings)
            sections.append(Section(area, groups, folded, _grouped(folded, headings)))
        return sections


def _grouped(rows: list[Row], unused: dict[Element, Row]) -> list[Group]:
    return [
        Group(unused.pop(heading, None) if heading else None, list(members))
        for heading, members in groupby(rows, lambda row: _HEADING_OF.get(row.element))
    ]


def _filled_by(element: Element) -> tuple[Element, ...]:
    return (element,) if element.holds_value else under(element)


def _manual_order(finding: Finding) -> list[int]:
    return [int(part) for part in finding.element.code.split(".")] if finding.element else []
