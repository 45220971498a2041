"""Each row's card, validated as the form would validate it. Nothing is written."""

from collections.abc import Sequence
from functools import cache
from itertools import count

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from accounts.models import User
from classification.levels import Level
from classification.models import Entry
from descriptions.cards import WORDING, CardData, Kept, new_uuid
from descriptions.description import Description
from descriptions.method import Element, Format
from descriptions.method import elements as el
from descriptions.method.formats import LEVELS
from descriptions.storage.images import image_of
from descriptions.storage.trees import check_place
from descriptions.surroundings import Surroundings
from descriptions.validation.rules import contradictions, set_aside
from descriptions.validation.states import assess, missing
from exchange import targets
from exchange.importing.cells.cell_reading import CellReader
from exchange.importing.drafts import Cells, Draft
from exchange.importing.matches import updating
from exchange.importing.places.centres import Centres
from exchange.importing.places.fonds import uuid_in
from exchange.importing.places.groupings import Groupings
from exchange.importing.places.placing import Filer, Refused
from exchange.importing.term_plan import TermPlan
from tables.catalogue import CENTRES
from tables.models import Term

# The targets that earlier steps have read, by what the row describes.
_READ_ALREADY = frozenset(
    {
        *(targets.FORMAT, targets.ID, targets.PARENT, targets.PATH, targets.CODE),
        *(*targets.DATE_TARGETS, *targets.LEVEL_COLUMNS),
        *(element.code for element in (el.level, el.centre_code, el.fonds_code, el.fonds_name)),
    }
)
_OF_UNITS = _READ_ALREADY | {el.entry_code.code, el.entry_name.code}
_PLACED = {0: _READ_ALREADY, 1: _OF_UNITS | {el.upper_code.code, el.upper_name.code}}
_SPENT: dict[str, Cells] = {}


class Builder:
    def __init__(
        self, by: User, terms: TermPlan, reader: CellReader, filer: Filer, centres: Centres
    ) -> None:
        self._may_write, self._terms, self._reader = cache(by.can_write_in), terms, reader
        self._filer, self._groupings, self._centres = filer, Groupings(filer), centres
        self._surroundings, self._as_stored = Surroundings(), Surroundings()
        self._surroundings.entries = filer.chart.entries
        self._surroundings.subdivisions = filer.chart.subdivisions
        self._surroundings.centres = Term.objects.filter(table=CENTRES.key).in_bulk()
        self._keys = count(-1, -1)
        self._missing = cache(missing)
        self._describers: dict[tuple[int, int], int] = {}  # the row of each entry and centre
        self.corrections: list[tuple[Draft, updating.Correction]] = []

    def build(self, drafts: Sequence[Draft]) -> None:
        """A batch, whose parents have been built or come before them."""
        self._as_stored = Surroundings()
        self._as_stored.load([draft.stored for draft in drafts if draft.stored])
        for card in filter(None, (c for d in drafts for c in (d.holder, d.stored))):
            self._filer.chart.entry(card.entry_id)  # the plan's own copy, not another
        self._surroundings.load([card for d in drafts for card in (d.holder, d.stored) if card])
        for draft in drafts:
            if draft.parent and draft.parent.failed and not draft.failed:
                message = _("It hangs from row %(row)d, which has an error. Correct that row.")
                draft.fail("unknown-parent", None, message % {"row": draft.parent.row})
            try:
                if draft.fonds and not draft.failed:
                    self._build(draft, draft.fonds)
            except Refused as refusal:
                draft.fail(*refusal.finding)
            except ValidationError as refusal:
                draft.fail("wrong-place", None, " ".join(refusal.messages))
            draft.cells, draft.kept = _SPENT, ()
            if draft.card and draft.writes and not draft.failed:
                self._terms.note_uses(draft.card)
                if draft.is_unit and not draft.has_children and not draft.stored:
                    draft.pack_card()

    def _build(self, draft: Draft, fonds: Entry) -> None:
        stored = draft.stored
        if stored and draft.earlier == draft.fingerprint and not _may_fit_now(stored):
            draft.card, draft.findings = stored, ()
            return
        if stored:
            draft.format = updating.format_for(draft, stored)
            if draft.is_unit != stored.is_unit:
                message = _(
                    "A unit cannot become a grouping, nor a grouping a unit. Remove its id."
                )
                raise Refused("wrong-place", None, message)
        touched = set[str]()
        if stored or not draft.is_unit:
            touched = updating.touched_targets(draft, clears=stored is not None)
        edits = self._filer.chart.edits
        card = self._fresh(draft, fonds)
        if not card.is_unit:
            stored = draft.stored = self._only_card(draft, card)
        if stored and draft.edited:
            card = updating.as_edited(stored, card, draft.edited, self._terms.vocabulary)
        elif stored:
            card = updating.corrected(stored, card, touched, self._terms.vocabulary)
        else:
            card.pk = next(self._keys)
        if draft.has_children or stored:
            self._surroundings.cards[card.pk] = card
        one = self._validate(draft, card)
        draft.card = card
        draft.writes = not stored or image_of(card) != image_of(stored)
        if stored and (draft.writes or self._filer.chart.edits > edits):
            draft.writes = True
            before = self._as_stored.describe([stored.copy()])[0]
            self.corrections += [(draft, found) for found in updating.corrections(before, one)]
        if not draft.writes:
            draft.findings = ()
        elif not (self._may_write(card.centre_id) and self._may_write((stored or card).centre_id)):
            message = _(
                "It belongs to a centre that is not yours. Ask an administrator for access."
            )
            raise Refused("not-allowed", el.centre_code, message, one.centre.code)

    def _fresh(self, draft: Draft, fonds: Entry) -> CardData:
        """The card that the row makes on its own."""
        above = draft.parent.card if draft.parent else draft.holder
        if draft.is_unit:
            entry, subdivisions = self._filer.file(draft, fonds, above)
        else:
            taken = bool(self._centres.describing(fonds))
            entry, subdivisions = self._groupings.entry_of(draft, fonds, above, taken)
        if draft.format != Format.FONDS and el.fonds_name.code in draft.cells:
            self._filer.check_name(draft, el.fonds_name, fonds)
        code = draft.own_text(el.fonds_code.code) if above else ""
        if code not in ("", fonds.code) and self._filer.chart.fonds(code) is not fonds:
            self._filer.disagree(draft, el.fonds_code, code, fonds.code)
        centre = self._centres.own(draft)
        card = CardData(
            draft.format,
            entry.pk,
            centre.term_id if centre else draft.centre_id or self._centres.around(entry),
            above.pk if above and above.is_unit else None,
            subdivision_ids=subdivisions,
            internal=draft.internal,
            position=draft.position,
            pinned=draft.origin.listed or bool(draft.position),
            uuid=(targets.ID in draft.cells and uuid_in(draft, targets.ID)) or new_uuid(),
        )
        if centre and not card.is_unit:
            card.values[el.centre_code] = (centre,)
        self._fill(draft, card)
        return card

    def _fill(self, draft: Draft, card: CardData) -> None:
        cells, values, format = draft.cells, card.values, card.format
        readings = self._reader.fill(values, cells, format, _PLACED.get(format, _OF_UNITS))
        spoken = draft.origin.targets
        whole = cells.get(targets.DATES, ())
        start = cells.get(el.start_date.code, () if el.start_date.code in spoken else None)
        end = cells.get(el.end_date.code, () if el.end_date.code in spoken else None)
        readings.append(self._reader.span(whole, start, end, card.is_unit))
        if card.is_unit and targets.CODE in cells:
            number = el.file_number if card.is_composite else el.document_number
            if number.code in cells:
                draft.keep(targets.CODE, number)
            else:
                readings.append(self._reader.read(number.code, cells[targets.CODE], format))
        for reading in readings:
            if values.keys().isdisjoint(reading.values):
                values.update(reading.values)
            else:
                _merge(card, reading.values, draft)
            if reading.kept or reading.findings:
                draft.kept += reading.kept
                draft.findings += reading.findings
        if level := draft.level or _level_of_format(draft, card):
            values[el.level] = (level,)
        card.kept = draft.kept

    def _only_card(self, draft: Draft, card: CardData) -> CardData | None:
        """An entry has one card a centre: a row updates it, and a second row is an error."""
        first = self._describers.setdefault((card.entry_id, card.centre_id), draft.row)
        if first != draft.row and not draft.stored:
            message = _("Row %(row)d describes the same entry for the same centre. Keep only one.")
            raise Refused("duplicate", el.entry_code, message % {"row": first})
        described = self._centres.describing(self._filer.chart.entry(card.entry_id))
        stored = draft.stored or described.get(card.centre_id)
        if stored is None:
            self._centres.plan(card)
        return stored

    def _validate(self, draft: Draft, card: CardData) -> Description:
        one = self._surroundings.describe_loaded(card)
        check_place(one)
        for finding in list(contradictions(one, self._terms.vocabulary)):
            assert finding.element
            cells = draft.cells.get(finding.element.code)
            set_aside(card, finding.element, finding.code, cells[0].column if cells else "")
            draft.note(finding)
        assessment = assess(one)
        if assessment.lacking:
            aside = {kept.element for kept in card.unresolved}  # these have their finding
            draft.findings += tuple(
                self._missing(element, implied=element not in assessment.to_fill)
                for element in assessment.lacking
                if element.code not in aside
            )
        card.state = str(assessment.state)
        return one


def _may_fit_now(card: CardData) -> bool:
    return any(kept.reason in ("not-in-table", "unreadable") for kept in card.kept)


def _merge(card: CardData, more: dict[Element, tuple[str, ...]], draft: Draft) -> None:
    """Two targets can reach one element: a column of volumes, and one of units."""
    for element, values in more.items():
        held = card.values.setdefault(element, values)
        if held is not values and element.many:
            card.values[element] = tuple(dict.fromkeys(held + values))
        elif held != values:
            draft.kept += (Kept(element.code, element.catalan, values[0], "too-many"),)


def _level_of_format(draft: Draft, card: CardData) -> str:
    """For a legacy row that names no level. A file in AIDA's own columns is taken as it is."""
    if draft.origin.coded or card.format == Format.GROUPING:
        return ""
    if any(kept.element == el.level.code for kept in draft.kept if kept.reason != WORDING):
        return ""
    numbered = card.is_composite and el.file_number.code in draft.cells
    return (Level.FILE if numbered else LEVELS[card.format][0]).value
