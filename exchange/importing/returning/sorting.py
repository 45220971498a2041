"""What becomes of each row: nothing, a correction of some cells, or a new card."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from uuid import UUID

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from descriptions.description import Description
from descriptions.method import BY_CODE
from descriptions.method import elements as el
from descriptions.models import Card
from descriptions.storage.images import CARD
from descriptions.surroundings import describe
from descriptions.validation.findings import Finding, quoted
from exchange import targets
from exchange.importing.cells.cell_reading import CellReader
from exchange.importing.drafts import Cell, Draft, Edited, Origin
from exchange.importing.places.fonds import uuid_in
from exchange.importing.places.placing import Filer
from exchange.importing.returning.cells import as_exported, unescape_cells
from exchange.importing.returning.charting import stand
from exchange.importing.returning.comparing import compare
from exchange.importing.stages import Progress, Stage
from exchange.round_trip.checks import mark, marks_in
from exchange.round_trip.columns import cells_of, kept_in
from history.database import BATCH, batches
from history.models import Action, Change
from tables.vocabulary import Vocabulary

CHANGED_MEANWHILE = "changed-meanwhile"
_DATES = (el.start_date.code, el.end_date.code)
# An edited row also needs these, as they stand now, to find its card's place.
_PLACING = (targets.ID, targets.PARENT, targets.FORMAT, el.fonds_code.code, el.entry_code.code)


class Returns:
    def __init__(self, reader: CellReader, filer: Filer, vocabulary: Vocabulary) -> None:
        self._reader, self._filer, self._vocabulary = reader, filer, vocabulary
        self._rows: dict[UUID, int] = {}
        self._deleted = cache(_deleted_cards)
        self._origin = cache(_origin)

    def to_import(self, drafts: list[Draft], progress: Progress) -> list[Draft]:
        """The drafts, less those of AIDA's own sheets that ask for no change or may make none."""
        own = {origin for origin in {d.origin for d in drafts} if origin.targets & targets.OWN}
        if any(targets.OWN_CHECK in one.targets and targets.ID not in one.targets for one in own):
            raise ValidationError(
                _(
                    "The sheet was exported by AIDA, but has lost its column id. Put it back or,"
                    " to make new cards of all its rows, delete the column aida:check too."
                )
            )
        if not own:
            return drafts
        settled: set[Draft] = set()
        for done, batch in enumerate(batches(d for d in drafts if d.origin in own)):
            progress(done * BATCH, len(drafts), Stage.CHECKING.label)
            ids = {draft: uuid_in(draft, targets.ID) for draft in batch}
            found = describe(Card.objects.filter(uuid__in=set(filter(None, ids.values()))))
            stored = {one.card.uuid: one for one in found}
            for draft, uuid in ids.items():
                if not self._goes_on(draft, uuid, stored.get(uuid) if uuid else None):
                    draft.cells, draft.kept = {}, ()
                    settled.add(draft)
        going_on = [draft for draft in drafts if draft not in settled]
        self._note_orphans(d for d in going_on if d.origin.exact and not d.origin.listed)
        return going_on

    def _goes_on(self, draft: Draft, uuid: UUID | None, one: Description | None) -> bool:
        as_exported(draft)
        if uuid and uuid in self._rows:
            message = _("Row %(row)d has the same id. Give each row its own.")
            draft.fail("duplicate", None, message % {"row": self._rows[uuid]}, str(uuid))
        elif uuid:
            self._rows[uuid] = draft.row
        if draft.failed:
            return False
        if one:
            return self._corrects(draft, one)
        if uuid and str(uuid) in self._deleted():
            message = _(
                "Its card has been deleted since the export, so the row is skipped."
                " Restore the card, or empty the row's id to make a new one."
            )
            return _skip(draft, Finding(CHANGED_MEANWHILE, None, message))
        if uuid and self._was_exported(draft, uuid):
            draft.origin = self._origin(draft.origin, exact=True)
            stand(draft, self._filer.chart, self._vocabulary, may_edit=self._filer.may_edit)
        draft.kept += kept_in(_cell(draft, targets.OWN_KEPT))
        self._finish(draft)
        return True

    def _corrects(self, draft: Draft, one: Description) -> bool:
        check, now = _cell(draft, targets.OWN_CHECK), cells_of(one)
        exported = marks_in(check) if check else None
        if check and (exported or {}).get(targets.ID) != mark(targets.ID, now[targets.ID]):
            message = _(
                "The cell aida:check is not this row's: some columns may have been sorted without"
                " the others. Export again or, if the row is right, empty that cell."
            )
            draft.fail("unreadable", None, message)
            return False
        edited, changed, contested, garbled = compare(draft, one, now, exported, self._reader)
        for target in garbled:
            message = _(
                "The spreadsheet program seems to have damaged this cell, so it is ignored."
            )
            draft.note(Finding("unreadable", BY_CODE.get(target), message, _cell(draft, target)))
        for target in contested:
            draft.note(_contested(target, _cell(draft, target), now.get(target, "")))
        if contested:
            return _skip(draft)
        if changed:
            message = _("The card has changed since the export (%(names)s). Those changes stay.")
            names = ", ".join(changed)
            draft.note(Finding(CHANGED_MEANWHILE, None, message % {"names": names}))
        if edited:
            self._reduce(draft, one, now, set(edited))
        return bool(edited)

    def _reduce(
        self, draft: Draft, one: Description, now: dict[str, str], edited: set[str]
    ) -> None:
        """To the edited cells, and those that they cannot be read without."""
        needed = (*_PLACING, *(_DATES if edited & set(targets.DATE_TARGETS) else ()))
        kept = kept_in(_cell(draft, targets.OWN_KEPT)) if targets.OWN_KEPT in edited else None
        cells = {t: (Cell(_name(t), now[t]),) for t in needed if t in now and t not in edited}
        draft.cells = cells | {t: given for t, given in draft.cells.items() if t in edited}
        if targets.DATES in edited:
            draft.cells = {t: c for t, c in draft.cells.items() if t in edited or t not in _DATES}
        if el.fonds_code.code in edited:
            edited.add(el.entry_code.code)
        draft.stored, draft.edited, draft.kept = one.card, Edited(edited, kept), ()
        rehung = edited & {targets.PARENT, el.file_number.code} & draft.cells.keys()
        draft.origin = self._origin(draft.origin, exact=not rehung)
        self._finish(draft)

    def _finish(self, draft: Draft) -> None:
        for target in targets.OWN:
            draft.cells.pop(target, None)
        unescape_cells(draft, self._reader)

    @staticmethod
    def _was_exported(draft: Draft, uuid: UUID) -> bool:
        """Rather than typed, or copied from another row."""
        if targets.PARENT in draft.cells and not uuid_in(draft, targets.PARENT):
            return False
        if targets.OWN_CHECK not in draft.origin.targets:
            return True
        exported = marks_in(_cell(draft, targets.OWN_CHECK)) or {}
        return exported.get(targets.ID) == mark(targets.ID, str(uuid))

    def _note_orphans(self, drafts: Iterable[Draft]) -> None:
        above = {d: uuid_in(d, targets.PARENT) for d in drafts if not d.stored}
        absent = {uuid for uuid in above.values() if uuid and uuid not in self._rows}
        for batch in batches(list(absent)):
            absent -= set(Card.objects.filter(uuid__in=batch).values_list("uuid", flat=True))
        message = _(
            "The unit that held it is in neither the file nor the archive: it stands alone."
        )
        for draft, uuid in above.items():
            if uuid in absent:
                draft.note(Finding("unknown-parent", None, message))


def _origin(origin: Origin, *, exact: bool) -> Origin:
    return replace(origin, exact=exact, targets=origin.targets | set(_DATES))


def _cell(draft: Draft, target: str) -> str:
    return cells[0].text if (cells := draft.cells.get(target)) else ""


def _name(target: str) -> str:
    return str(BY_CODE.get(target, target))


def _skip(draft: Draft, *findings: Finding) -> bool:
    """With a warning, not an error, so that the other rows go ahead."""
    draft.failed = True
    draft.findings += findings
    return False


def _contested(target: str, text: str, current: str) -> Finding:
    message = _(
        "Since the export, someone has changed this on the card to “%(current)s”. The row, which"
        " has “%(value)s”, is skipped. Correct the card, or export it again."
    ) % {"current": quoted(current), "value": quoted(text)}
    element = BY_CODE.get(target)
    return Finding(CHANGED_MEANWHILE, element, message if element else f"{target}: {message}", text)


def _deleted_cards() -> set[str]:
    """By someone's decision. One that went with an undone import may come again."""
    deletions = Change.objects.filter(after__isnull=True, kind=CARD).order_by("pk")
    causes = dict(deletions.values_list("before__uuid", "changeset__action").iterator())
    return {uuid for uuid, action in causes.items() if action != Action.UNDO}
