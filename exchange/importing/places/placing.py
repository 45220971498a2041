"""Each row's place in the chart: the entry that it describes, or the one that it is filed under."""

import re

from django.utils.translation import gettext as _

from classification.models import LONGEST_CODE, LONGEST_NAME, Entry
from classification.nested_sets import DEEPEST
from classification.rules import too_deep
from descriptions.cards import CardData
from descriptions.method import Element
from descriptions.method import elements as el
from descriptions.validation.findings import Finding, quoted
from exchange import targets
from exchange.importing.drafts import Draft
from exchange.importing.places.chart_plan import ChartPlan, is_unnamed, lineage
from exchange.importing.term_plan import TermPlan
from tables.folding import key_of

Filed = tuple[Entry, tuple[int, ...]]  # an entry and subdivisions

_SUBDIVIDED = re.compile(r"([A-Z]+\d+)((?: [A-Z]+\d+)+)")
_PATH_TARGETS = (targets.PATH, *targets.LEVEL_COLUMNS)


class Refused(Exception):
    """A row that has no place."""

    def __init__(self, code: str, element: Element | None, message: str, value: str = "") -> None:
        self.finding = (code, element, message, value)


class Filer:
    """Finds the entries that rows cite, adding those that it may."""

    def __init__(self, chart: ChartPlan, terms: TermPlan, *, may_edit: bool) -> None:
        self.chart, self._terms, self.may_edit = chart, terms, may_edit
        self._cited: dict[tuple[int, str], Filed] = {}
        self._agreed: set[tuple[int, str]] = set()

    def file(self, draft: Draft, fonds: Entry, above: CardData | None) -> Filed:
        """A unit's entry. What holds it decides; a code that says otherwise is kept aside."""
        code, name = draft.text(el.entry_code.code), draft.text(el.entry_name.code)
        if above and (above.is_unit or not draft.own_text(el.entry_code.code)):
            filed = self.chart.entry(above.entry_id), above.subdivision_ids
            cited = draft.own_text(el.entry_code.code) and self._find(fonds, code)
            if draft.own_text(el.entry_code.code) and cited != filed:
                self.disagree(draft, el.entry_code, code, filed[0].code)
        elif draft.parent_code:
            filed = self.upper(draft, fonds), ()
        elif code and (draft.own_text(el.entry_code.code) or not draft.path):
            called = name or (draft.path[-1][0] if draft.path else "")
            filed = self._find(fonds, code) or self._add_cited(draft, fonds, code, called)
        elif draft.path:
            return self.follow_path(draft, fonds), ()
        elif name:
            filed = self.chart.named(fonds, name) or self._add_named(draft, fonds, name), ()
        else:
            return fonds, ()
        if name and filed[0] is not fonds:
            self.check_name(draft, el.entry_name, filed[0], filed[1])
        elif name and not any(kept.element == el.entry_name.code for kept in draft.kept):
            draft.keep(el.entry_name.code, el.entry_name)
        for target in _PATH_TARGETS if draft.path else ():
            draft.keep(target, None)
        return filed

    def upper(self, draft: Draft, fonds: Entry) -> Entry:
        """The entry that the parent column names."""
        if entry := self.chart.coded(fonds, draft.parent_code):
            return entry
        message = _("No row or card is called “%(value)s”. Correct the parent, or import it first.")
        name = draft.parent_code
        raise Refused("unknown-parent", None, message % {"value": quoted(name)}, name)

    def follow_path(self, draft: Draft, fonds: Entry) -> Entry:
        entry = fonds
        for depth, (name, level) in enumerate(draft.path):
            if not depth and not level and key_of(name) in (fonds.key, key_of(fonds.name)):
                continue
            decided = self._terms.decide(el.entry_name, name)
            found = self.chart.named(fonds, decided, entry)
            if found is None and (entry is fonds or decided != name):
                found = self.chart.named(fonds, decided)
                found = found if found and (decided != name or found.level == level != "") else None
            if found is None and self.may_add(el.entry_name, name) and len(name) <= LONGEST_NAME:
                level = level if level and self.chart.fits(level, entry) else ""
                found = self.add(entry, "", name, level)
            if found is None:
                draft.note(_not_in_chart(el.entry_name, name))
                for target in _PATH_TARGETS:
                    draft.keep(target, el.entry_code, "not-in-table")
                break
            entry = found
        return entry

    def add(
        self, parent: Entry, code: str, name: str, level: str = "", listed: bool = False
    ) -> Entry:
        if not self.may_edit:
            message = _("It needs a new chart entry, which only an administrator can add.")
            raise Refused("not-in-table", el.entry_code, message, code or name)
        if len(lineage(parent)) > DEEPEST:
            raise Refused("too-deep", None, too_deep())
        return self.chart.add(parent, code, name, level, listed=listed)

    def check_name(
        self, draft: Draft, element: Element, entry: Entry, subdivisions: tuple[int, ...] = (),
        target: str = "",
    ) -> None:  # fmt: skip
        """The chart's name stands. One that it lacks is filled in; another is kept aside."""
        name = draft.text(target or element.code)
        if not name or (entry.pk, name) in self._agreed:
            return
        parts = [entry.name, *(self.chart.subdivisions[pk].name for pk in subdivisions)]
        if _letters(name) in (_letters(entry.name), _letters("".join(parts)), _letters(entry.code)):
            self._agreed.add((entry.pk, name))
        elif is_unnamed(entry) and self.may_edit and not subdivisions and len(name) <= LONGEST_NAME:
            self.chart.edit(entry, name=name)
        else:
            self.disagree(draft, element, name, entry.name, target)

    def disagree(
        self, draft: Draft, element: Element, given: str, charted: str, target: str = ""
    ) -> None:
        message = _("The chart has “%(charted)s” here, not “%(value)s”, which is kept aside.")
        message %= {"charted": quoted(charted), "value": quoted(given)}
        draft.refuse(target or element.code, Finding("chart-disagrees", element, message, given))

    def may_add(self, element: Element, text: str) -> bool:
        return self.may_edit and self._terms.may_add(element, text)

    def _find(self, fonds: Entry, code: str) -> Filed | None:
        if (fonds.pk, code) not in self._cited:
            decided = self._terms.decide(el.entry_code, code)
            found = self.chart.find(fonds, decided)
            if found is None and (named := self.chart.named(fonds, decided)):
                found = named, ()
            if found is None:
                return None
            self._cited[fonds.pk, code] = found
        return self._cited[fonds.pk, code]

    def _add_cited(self, draft: Draft, fonds: Entry, code: str, name: str) -> Filed:
        if len(code) > LONGEST_CODE or not self.may_add(el.entry_code, code):
            draft.refuse(el.entry_code.code, _not_in_chart(el.entry_code, code))
            return fonds, ()
        subdivided = _SUBDIVIDED.fullmatch(code)
        if not subdivided:
            return self.add(self.chart.above_code(fonds, code), code, name), ()
        codes, names = code.split(), name.split(". ")
        names = names if len(names) == len(codes) else [name, *[""] * len(codes[1:])]
        entry = self.chart.coded(fonds, codes[0]) or self.add(fonds, codes[0], names[0])
        for part, called in zip(codes[1:], names[1:], strict=True):
            if not self.chart.find(fonds, f"{codes[0]} {part}"):
                self.chart.add_subdivision(fonds, part, called)
        return self.chart.find(fonds, code) or (entry, ())

    def _add_named(self, draft: Draft, fonds: Entry, name: str) -> Entry:
        if len(name) <= LONGEST_NAME and self.may_add(el.entry_name, name):
            return self.add(fonds, "", name)
        draft.refuse(el.entry_name.code, _not_in_chart(el.entry_name, name))
        return fonds


def _letters(name: str) -> str:
    return "".join(filter(str.isalnum, key_of(name)))


def _not_in_chart(element: Element, text: str) -> Finding:
    message = _("“%(value)s” is not in this fonds' chart. Choose one of its entries.")
    return Finding("not-in-table", element, message % {"value": quoted(text)}, text)
