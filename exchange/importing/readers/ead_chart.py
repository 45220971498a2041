"""The chart of a finding aid that AIDA wrote. It lists every entry, with or without a card."""

from collections.abc import Sequence

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from classification.levels import GROUPING_LEVELS
from classification.models import LONGEST_CODE, LONGEST_NAME, Entry
from descriptions.method import elements as el
from descriptions.models import Card
from descriptions.validation.findings import Finding, quoted
from exchange.ead.component import Charted
from exchange.importing.drafts import Notice
from exchange.importing.places.chart_plan import is_unnamed, lineage
from exchange.importing.places.placing import Filer, Refused
from tables.folding import key_of, one_line


class OwnChart:
    """Adds the entries that the archive lacks. Those that it has keep their names and places."""

    def __init__(self, filer: Filer, chosen: str, notices: list[Notice]) -> None:
        self._filer, self._chart, self._notices = filer, filer.chart, notices
        self._chosen = one_line(chosen)
        self.is_a_copy = False  # it goes into another fonds than the one that it came from

    def entry(self, given: Charted, parent: Entry | None, row: int) -> Entry:
        given = given._replace(code=one_line(given.code), name=one_line(given.name))
        entry = self._grouping(given, parent) if parent else self._fonds(given)
        self._chart.stated.add(entry.pk)
        may_edit = self._filer.may_edit
        if given.withheld and entry.pk < 0:
            self._chart.edit(entry, withheld=True)
        if is_unnamed(entry) and may_edit and given.name:
            self._chart.edit(entry, name=given.name[:LONGEST_NAME].strip())
        elif given.name not in ("", entry.name):
            message = _("The chart calls %(code)s “%(charted)s”, not “%(value)s”. Its name stays.")
            names = {"code": entry.code, "charted": quoted(entry.name), "value": quoted(given.name)}
            element = el.entry_name if parent else el.fonds_name
            finding = Finding("chart-disagrees", element, message % names, given.name)
            self._notices.append(Notice("", row, finding))
        return entry

    def classification(self, entry: Entry, subdivisions: Sequence[tuple[int, str, str]]) -> str:
        """1.3.1. Each subdivision comes with the depth of the entry that offers it."""
        from_the_fonds, codes = lineage(entry)[::-1], []
        for depth, written, name in subdivisions:
            code = "".join(one_line(written).split())[:LONGEST_CODE]
            offered = {key_of(one.code) for one in self._chart.offered(entry)}
            if code and key_of(code) not in offered and self._filer.may_edit:
                owner = from_the_fonds[min(depth, len(from_the_fonds) - 1)]
                self._chart.add_subdivision(owner, code, one_line(name)[:LONGEST_NAME].strip())
            codes.append(code)
        return " ".join([entry.code, *codes]).strip()

    def _fonds(self, given: Charted) -> Entry:
        code = self._chosen or given.code
        self.is_a_copy = key_of(code) != key_of(given.code)
        if fonds := self._chart.fonds(code):
            another = self.is_a_copy and key_of(fonds.name) != key_of(given.name)
            if another and Card.objects.filter(fonds=fonds.pk).exists():
                message = _(
                    "This finding aid was exported from the fonds %(source)s, and %(code)s is "
                    "another one that has cards already. Choose no fonds, or a new code for a copy."
                )
                raise ValidationError(message % {"source": quoted(given.code), "code": fonds.code})
            return fonds
        if not self._filer.may_edit or not 0 < len(code) <= LONGEST_CODE:
            message = _(
                "The fonds “%(value)s” cannot be created here. Ask an administrator for it."
            )
            raise ValidationError(message % {"value": quoted(code)})
        return self._chart.add_fonds(code, given.name)

    def _grouping(self, given: Charted, parent: Entry) -> Entry:
        if entry := self._chart.coded(parent.fonds or parent, given.code):
            return entry
        fits = given.level in GROUPING_LEVELS and self._chart.fits(given.level, parent)
        try:
            return self._filer.add(parent, given.code, given.name, given.level * fits, listed=True)
        except Refused as refusal:
            raise ValidationError(f"{quoted(given.code)}: {refusal.finding[2]}") from refusal
