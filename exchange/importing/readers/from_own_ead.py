"""Drafts from a finding aid that AIDA wrote: nothing is inferred, since it says everything."""

from typing import NamedTuple
from uuid import UUID

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from classification.models import Entry
from descriptions.cards import Kept
from descriptions.dates import Unreadable, parse_date
from descriptions.method import BY_CODE, ELEMENTS, Element, Format, kinds
from descriptions.method import elements as el
from descriptions.models import Card
from descriptions.publishing.rules import PUBLIC_ELEMENTS
from exchange import targets
from exchange.ead import Component, marks
from exchange.ead.component import Charted, Marked
from exchange.importing.drafts import Cell, Cells, Draft, Hint, Notice, Origin
from exchange.importing.places.placing import Filer
from exchange.importing.readers.ead_cells import add_description, foreign_draft
from exchange.importing.readers.ead_chart import OwnChart
from exchange.importing.readers.ead_newer import leave_newer_cards
from tables.catalogue import CENTRES
from tables.models import Term

_REMEMBERED = 100_000  # distinct values that drafts share rather than copy


class _Place(NamedTuple):
    """What a component hands down to those inside it."""

    entry: Entry | None = None
    draft: Draft | None = None
    centre: str = ""


def _origin(elements: tuple[Element, ...]) -> Origin:
    spoken = {targets.ID, targets.FORMAT, targets.PARENT, targets.KEEP}
    spoken |= {element.code for element in elements}
    return Origin("", frozenset(spoken), listed=True, coded=True, exact=True)


class OwnFindingAid:
    def __init__(self, top: Component, filer: Filer, fonds: str, notices: list[Notice]) -> None:
        assert top.marked
        self._origin = _origin(PUBLIC_ELEMENTS if top.marked.public else ELEMENTS)
        self._notices = notices
        self._chart = OwnChart(filer, fonds, notices)
        self._centres = dict(Term.objects.filter(table=CENTRES.key).values_list("code", "pk"))
        self._places: dict[int | None, _Place] = {None: _Place()}
        self._drafts: list[Draft] = []
        self._versions: dict[Draft, int] = {}
        self._shared: dict[tuple[str, ...], Cells] = {}

    def add(self, component: Component) -> None:
        around, marked = self._places[component.parent], component.marked
        if marked is None:
            place = self._added_by_hand(component, around)
        else:
            entry = self._entry(component, marked, around)
            place = _Place(entry, None, marked.centre or around.centre)
            if marked.format is not None:
                place = place._replace(draft=self._draft(component, marked, around, entry))
        self._drafts += [place.draft] if place.draft else []
        if component.has_children:
            self._places[component.ordinal] = place

    def drafts(self) -> list[Draft]:
        self._notices += leave_newer_cards(self._versions)
        return self._drafts

    def _entry(self, component: Component, marked: Marked, around: _Place) -> Entry:
        entry = around.entry
        for above in marked.above if entry is None else ():
            entry = self._chart.entry(above, entry, component.line)
        if marked.code and not marked.further and marked.is_fonds == (entry is None):
            given = Charted(marked.code, marked.name, marked.level, marked.internal)
            return self._chart.entry(given, entry, component.line)
        if entry is None or not (marked.further or (marked.format or 0) >= Format.COMPOSITE):
            message = _(
                "The component at line %(line)d has lost the code that places it in the chart. "
                "Restore its unitid, or export the finding aid again."
            )
            raise ValidationError(message % {"line": component.line})
        return entry

    def _draft(self, component: Component, marked: Marked, around: _Place, entry: Entry) -> Draft:
        draft = Draft(self._origin, component.line, {}, kept=tuple(marked.kept))
        cells, values, is_unit = draft.cells, marked.values, not marked.code
        draft.internal = is_unit and marked.internal
        # A copy's cards are new ones: their ids, left with the prefix, only tell its rows apart.
        if id := component.id if self._chart.is_a_copy else component.id.removeprefix(marks.ID):
            cells[targets.ID] = (Cell("id", id, Hint.WHOLE),)
        cells[targets.FORMAT] = self._cells(targets.FORMAT, str(marked.format))
        if is_unit and around.draft and around.draft.is_unit:
            draft.parent = around.draft
        elif not self._chart.is_a_copy and _is_here(marked.holder):
            cells[targets.PARENT] = (Cell("id", marked.holder, Hint.WHOLE),)
        else:
            values = marked.inherited | values
            cells[el.fonds_code.code] = self._fonds_of(entry)
            if not entry.is_fonds:
                code = self._chart.classification(entry, marked.subdivisions)
                cells[el.entry_code.code] = self._cells(el.entry_code.code, code)
        draft.format = marked.format or 0
        draft.centre_id = self._centres.get(marked.centre or around.centre, 0)
        if marked.centre and not draft.centre_id:  # it is reported, and kept aside
            values[el.centre_code.code] = [marked.centre]
        for code, held in (values | _dates(marked.dates)).items():
            if held := [value for value in held if value]:
                cells[code] = self._cells(code, *held)
        _add_the_unmarked(draft, component, marked)
        self._versions[draft] = marked.version
        return draft

    def _added_by_hand(self, component: Component, around: _Place) -> _Place:
        draft = foreign_draft(component)
        draft.parent = around.draft
        if around.entry and not around.draft:
            draft.cells[el.fonds_code.code] = self._fonds_of(around.entry)
            draft.parent_code = "" if around.entry.is_fonds else around.entry.code
        return around._replace(draft=draft)

    def _fonds_of(self, entry: Entry) -> Cells:
        return self._cells(el.fonds_code.code, (entry.fonds or entry).code)

    def _cells(self, target: str, *values: str) -> Cells:
        if cells := self._shared.get((target, *values)):
            return cells
        element = BY_CODE.get(target)
        column = element.catalan if element else target
        hint = Hint.ISO if isinstance(element, kinds.Date) else Hint.WHOLE
        cells = tuple([Cell(column, value, hint) for value in values])
        if element and element.many and len(set(values)) < len(values):
            together = "\n".join(values)  # what several cells repeat would count once
            cells = (Cell(column, together),) if element.split(together) == [*values] else cells
        if len(self._shared) < _REMEMBERED and element is not el.title:
            self._shared[target, *values] = cells
        return cells


def _is_here(holder: str) -> bool:
    try:
        return Card.objects.filter(uuid=UUID(holder), format=Format.COMPOSITE).exists()
    except ValueError:
        return False


def _dates(written: str) -> dict[str, list[str]]:
    start, dash, end = written.partition("-")
    try:
        if any(str(parse_date(text)) != text for text in (start, end) if text):
            raise Unreadable
    except Unreadable:  # someone has reworded it
        return {targets.DATES: [written]}
    return {el.start_date.code: [start], el.end_date.code: [end if dash else start]}


def _add_the_unmarked(draft: Draft, component: Component, marked: Marked) -> None:
    add_description(draft, component)
    if marked.code:
        return
    if component.code:
        draft.kept += (Kept(None, "unitid", component.code, "no-element"),)
    if component.title:
        title = Cell("unittitle", component.title, Hint.WHOLE)
        draft.cells[el.title.code] = (*draft.cells.get(el.title.code, ()), title)
