"""Parents that only the archive, or a row's numbers, can tell."""

from collections import defaultdict
from collections.abc import Sequence

from django.utils.translation import gettext as _

from classification.models import Entry
from descriptions.method import Format
from descriptions.method import elements as el
from descriptions.models import Card
from descriptions.storage.rows import read_by_pk
from descriptions.validation.findings import Finding, Severity, quoted
from exchange import targets
from exchange.importing.drafts import Draft
from exchange.importing.matches.fingerprints import id_key
from exchange.importing.matches.matching import Earlier
from exchange.importing.places.chart_plan import ChartPlan
from exchange.importing.places.paths import upper_codes
from tables.folding import key_of

_Candidate = tuple[str, Draft | int]  # its entry's key, and a row or the key of a stored card


def link_entries(drafts: Sequence[Draft]) -> None:
    """A grouping goes after the row that describes its upper entry, wherever that row is."""
    groupings = [draft for draft in drafts if draft.format == Format.GROUPING]
    by_code = {key_of(draft.text(el.entry_code.code)): draft for draft in reversed(groupings)}
    by_code.pop("", None)
    for draft in groupings:
        upper = draft.text(el.upper_code.code) or draft.text(targets.PARENT)
        uppers = [key_of(upper)] if upper else upper_codes(draft.text(el.entry_code.code))
        if not draft.parent and not draft.holder:
            draft.parent = next((by_code[code] for code in uppers if code in by_code), None)
            if draft.parent is draft and draft.fonds and key_of(upper) == draft.fonds.key:
                draft.parent = None


class Holders:
    """For the rows of one fonds."""

    def __init__(self, drafts: Sequence[Draft], fonds: Entry, chart: ChartPlan) -> None:
        self._drafts, self._fonds, self._chart = drafts, fonds, chart
        self._files: dict[str, list[_Candidate]] = defaultdict(list)
        self._wanted: dict[Draft, int] = {}
        in_file = {draft.stored.pk for draft in drafts if draft.stored}
        self._rows = {draft.stored.pk: draft for draft in drafts if draft.stored}
        stored = Card.objects.filter(fonds=fonds.pk, format=Format.COMPOSITE)
        columns = ("pk", el.file_number.name, "entry__key")
        for pk, number, entry in stored.values_list(*columns).iterator():
            if number and pk not in in_file:
                self._files[number.casefold()].append((entry, pk))
        for draft in drafts:
            if draft.format == Format.COMPOSITE and (number := _file_number(draft)):
                self._files[number].append((self._entry_key(draft), draft))

    def link(self, earlier: dict[int, Earlier]) -> None:
        by_id = {row.key: row.card_id for row in earlier.values()}
        for draft in self._drafts:
            if draft.origin.exact:
                continue
            if draft.parent is None and draft.holder is None and targets.PARENT in draft.cells:
                self._by_parent_column(draft, by_id)
            elif draft.format == Format.COMPOSITE:
                self._note_twin(draft)
            elif draft.is_unit and not (draft.holder or (draft.parent and draft.parent.is_unit)):
                self._by_file_number(draft)
        cards = read_by_pk(set(self._wanted.values()))
        for draft, pk in self._wanted.items():
            draft.holder = cards[pk]
        for draft in self._drafts:
            if draft.holder and draft.holder.pk in self._rows:
                draft.parent, draft.holder = self._rows[draft.holder.pk], None

    def _by_parent_column(self, draft: Draft, by_id: dict[int, int]) -> None:
        name = draft.text(targets.PARENT)
        files = [one for _entry, one in self._files.get(name.casefold(), []) if one is not draft]
        if pk := by_id.get(id_key(name)):
            self._hang(draft, pk)
        elif len(files) == 1 and draft.is_unit:
            self._hang(draft, files[0])
        elif name == "0" or key_of(name) == self._fonds.key:
            del draft.cells[targets.PARENT]
        else:
            draft.parent_code = name  # an entry's, or else unknown: the chart will tell

    def _by_file_number(self, draft: Draft) -> None:
        number = draft.text(el.file_number.code)
        if not number:
            return
        entry, files = self._entry_key(draft), self._files.get(number.casefold(), [])
        found = [one for key, one in files if key == entry or not entry]
        found = found or [one for key, one in files if key in ("", self._fonds.key)]
        if len(found) == 1:
            self._hang(draft, found[0])
        elif found:
            message = _(
                "Several files have this number, so it is in none of them. Move it by hand."
            )
            draft.note(Finding("duplicate", el.file_number, message, number))
        else:
            message = _("No file of its chart entry has this number, so the document stands alone.")
            draft.note(Finding("unknown-parent", el.file_number, message, "", (), Severity.INFO))

    def _note_twin(self, draft: Draft) -> None:
        sharing = self._files.get(_file_number(draft), [])
        if len(sharing) > 1 and not draft.stored and not draft.parent and not draft.holder:
            entry = self._entry_key(draft)
            if next(one for key, one in sharing if key == entry) is not draft:
                number = draft.text(el.file_number.code) or draft.text(targets.CODE)
                message = _("Another file has the number “%(value)s”. Both cards are kept.")
                message %= {"value": quoted(number)}
                draft.note(Finding("duplicate", el.file_number, message, number))

    def _hang(self, draft: Draft, holder: Draft | int) -> None:
        if isinstance(holder, Draft):
            draft.parent = holder
        else:
            draft.parent, self._wanted[draft] = None, holder

    def _entry_key(self, draft: Draft) -> str:
        """Enough to tell apart the files of different entries that share a number."""
        if code := draft.text(el.entry_code.code):
            found = self._chart.find(self._fonds, code)
            return found[0].key if found else key_of(code)
        if draft.stored:
            return str(self._chart.entry(draft.stored.entry_id).key)
        if draft.parent and not draft.parent.is_unit:
            return f"row {draft.parent.row}"
        return str(draft.path or "")


def _file_number(draft: Draft) -> str:
    number = draft.text(el.file_number.code) or draft.text(targets.CODE)
    return (number or (draft.stored.first(el.file_number) if draft.stored else "")).casefold()
