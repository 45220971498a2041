"""The chart entry that a row of format 0 or 1 describes. It is added if the chart lacks it."""

from django.utils.translation import gettext as _

from classification.levels import GROUPING_LEVELS, Level
from classification.models import LONGEST_CODE, LONGEST_NAME, Entry
from classification.rules import cannot_hang
from descriptions.cards import CardData
from descriptions.method import Format
from descriptions.method import elements as el
from descriptions.validation.findings import Finding, quoted
from exchange import targets
from exchange.importing.drafts import Draft
from exchange.importing.places.chart_plan import is_unnamed, lineage
from exchange.importing.places.formats import relevel
from exchange.importing.places.placing import Filed, Filer, Refused
from tables.folding import key_of


def name_target(draft: Draft) -> str:
    """A grouping's title is its entry's name."""
    own = (el.fonds_name if draft.format == Format.FONDS else el.entry_name).code
    return own if own in draft.cells else el.title.code


class Groupings:
    def __init__(self, filer: Filer) -> None:
        self._filer, self._chart = filer, filer.chart
        self._described: set[int] = set()  # the entries that rows of this file have taken

    def entry_of(self, draft: Draft, fonds: Entry, above: CardData | None, taken: bool) -> Filed:
        """`taken` says that the fonds has a card that this row is no version of."""
        if above and above.is_unit:
            message = _("A grouping cannot be inside a unit. Correct its format or its parent.")
            raise Refused("wrong-place", None, message)
        if draft.format == Format.FONDS and self._is_a_subfonds(draft, fonds, taken):
            relevel(draft, Format.GROUPING, Level.SUBFONDS)
        subdivisions: tuple[int, ...] = ()
        if draft.format == Format.FONDS:
            entry = fonds
        elif draft.stored and (draft.earlier or el.entry_code.code not in draft.cells):
            entry = self._chart.entry(draft.stored.entry_id)
            subdivisions = draft.stored.subdivision_ids
        else:
            entry, subdivisions = self._grouping(draft, fonds, above)
        self._described.add(entry.pk)
        self._name(draft, entry, subdivisions)
        self._level(draft, entry)
        if draft.text(targets.CODE) and key_of(draft.text(targets.CODE)) != entry.key:
            draft.keep(targets.CODE, el.fonds_code if entry.is_fonds else el.entry_code)
        if draft.internal and not entry.withheld and self._filer.may_edit:
            self._chart.edit(entry, withheld=True)
        return entry, subdivisions

    def _is_a_subfonds(self, draft: Draft, fonds: Entry, taken: bool) -> bool:
        """Another system's fonds, brought into one that is already described, is a part of it."""
        if draft.stored or draft.format_given or el.fonds_code.code in draft.cells:
            return False
        same_name = key_of(draft.text(name_target(draft))) == key_of(fonds.name)
        return fonds.pk in self._described or (taken and not same_name)

    def _grouping(self, draft: Draft, fonds: Entry, above: CardData | None) -> Filed:
        code, name = draft.text(el.entry_code.code), draft.text(name_target(draft))
        if code and (found := self._chart.find(fonds, code)):
            self._check_upper(draft, found[0])
            return found
        if len(code) > LONGEST_CODE:
            raise Refused("unreadable", el.entry_code, _("The code is too long. Shorten it."), code)
        parent = self._chart.entry(above.entry_id) if above else self._upper(draft, fonds)
        if above:
            self._filer.check_name(draft, el.upper_name, parent)
        if not code and (entry := self._charted(draft, fonds, parent, name)):
            return entry, ()
        own = code or draft.text(targets.CODE)
        return self._filer.add(parent, own, name, listed=True), ()

    def _charted(self, draft: Draft, fonds: Entry, parent: Entry, name: str) -> Entry | None:
        """An entry that the chart has already, in this place and by this name."""
        coded = self._chart.coded(fonds, draft.text(targets.CODE))
        same = coded and (is_unnamed(coded) or key_of(coded.name) == key_of(name) or not name)
        entry = coded if same else self._chart.named(fonds, name, parent) if name else None
        if entry is None or entry.pk in self._described:
            return None
        return entry if entry.parent is parent or (entry is coded and parent is fonds) else None

    def _upper(self, draft: Draft, fonds: Entry) -> Entry:
        code, name = draft.text(el.upper_code.code), draft.text(el.upper_name.code)
        if draft.parent_code:
            return self._filer.upper(draft, fonds)
        if draft.path and not code:
            if key_of(draft.path[-1][0]) == key_of(draft.text(name_target(draft))):
                draft.path = draft.path[:-1]
            return self._filer.follow_path(draft, fonds)
        if not code:
            own = draft.text(el.entry_code.code) or draft.text(targets.CODE)
            upper = self._chart.named(fonds, name) if name else None
            upper = upper or self._chart.above_code(fonds, own)
        elif not (upper := self._chart.coded(fonds, code)):
            if key_of(code) == fonds.key:
                upper = fonds
            elif name or self._filer.may_add(el.entry_code, code):
                upper = self._filer.add(self._chart.above_code(fonds, code), code, name)
            else:
                message = _(
                    "The chart has no entry “%(value)s”. Add it, or give its name in 1.3.4."
                )
                raise Refused(
                    "unknown-parent", el.upper_code, message % {"value": quoted(code)}, code
                )
        self._filer.check_name(draft, el.upper_name, upper)
        return upper

    def _check_upper(self, draft: Draft, entry: Entry) -> None:
        code, upper = draft.text(el.upper_code.code), lineage(entry)[1]
        if code and key_of(code) != upper.key:
            self._filer.disagree(draft, el.upper_code, code, upper.code)
            draft.keep(el.upper_name.code, el.upper_name)
        else:
            self._filer.check_name(draft, el.upper_name, upper)

    def _name(self, draft: Draft, entry: Entry, subdivisions: tuple[int, ...]) -> None:
        target = name_target(draft)
        name, element = draft.text(target), el.fonds_name if entry.is_fonds else el.entry_name
        corrected = target == el.title.code and draft.earlier and draft.changed(target)
        if corrected and self._filer.may_edit and 0 < len(name) <= LONGEST_NAME:
            self._chart.edit(entry, name=name)
        self._filer.check_name(draft, element, entry, subdivisions, target)
        if target == el.title.code:
            draft.cells.pop(target, None)

    def _level(self, draft: Draft, entry: Entry) -> None:
        """The chart's level stands. One that cannot hang there gives way to the next that can."""
        if entry.is_fonds or draft.level not in GROUPING_LEVELS or draft.level == entry.level:
            return
        parent, given = lineage(entry)[1], draft.level
        if entry.level:
            if not draft.earlier:
                self._filer.disagree(draft, el.level, given, entry.level)
            draft.level = entry.level
            return
        lower = GROUPING_LEVELS[GROUPING_LEVELS.index(Level(given)) :]
        level = next((one.value for one in lower if self._chart.fits(one, parent, entry)), "")
        if level != given:
            above = next(one.level for one in lineage(parent) if one.level)
            if draft.format_given or not level:
                level = ""
                finding = Finding("wrong-level", el.level, cannot_hang(given, above), given)
                draft.refuse(el.level.code, finding)
            elif not any(kept.element == el.level.code for kept in draft.kept):
                draft.keep(el.level.code, el.level)
        draft.level = level
        if level:
            self._chart.edit(entry, level=level)
