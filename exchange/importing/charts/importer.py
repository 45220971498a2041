"""Importing a chart: plan everything, writing nothing; then apply the plan in one transaction."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from accounts.models import User
from classification.bulk import edit_entries, insert_entries
from classification.levels import Level
from classification.models import LONGEST_CODE, Entry, Subdivision
from descriptions.actions.permissions import check_administrator
from descriptions.actions.recovery import long_change_set
from descriptions.method import elements as el
from descriptions.validation.findings import Finding, Severity
from exchange.ead import is_ead
from exchange.importing.charts import checking
from exchange.importing.charts.from_ead import read_finding_aid
from exchange.importing.charts.from_sheets import read_workbook
from exchange.importing.charts.hierarchy import Hierarchy
from exchange.importing.charts.lines import Line
from exchange.importing.charts.merging import Merger
from exchange.importing.charts.report import ChartReport, SheetRead, outline_of
from exchange.importing.drafts import Notice
from exchange.importing.places.chart_plan import ChartPlan
from exchange.importing.report import MOST_CHANGES
from exchange.limits import UnreadableFile, check_file
from exchange.sheets import open_workbook
from history.database import write_lock
from history.models import Action, ChangeSet
from history.recording import store
from tables.folding import key_of, one_line


def import_chart(
    path: Path,
    fonds_code: str,
    *,
    by: User,
    name: str = "",
    dry_run: bool = False,
    sheets: Sequence[str] = (),
    columns: Mapping[str, str] | None = None,
    header_row: int | None = None,
    skip_errors: bool = False,
    fonds_name: str = "",
) -> ChartReport:
    """Raises ValidationError for a file or an option that cannot be used at all.

    `name` is the file's name as the user knows it; `fonds_name` is for a fonds that is new.
    """
    check_administrator(by)
    name, fonds_code = one_line(name or path.name), one_line(fonds_code)
    if not 0 < len(fonds_code) <= LONGEST_CODE:
        raise ValidationError(_("Give the fonds a short code, such as FMC."))
    notices: list[Notice] = []
    sheets_read: list[SheetRead] = []
    try:
        check_file(path)
        if is_ead(path):
            lines = read_finding_aid(path, notices)
        else:
            workbook = open_workbook(path, name)
            lines, sheets_read = read_workbook(workbook, sheets, columns or {}, header_row, notices)
    except UnreadableFile as refusal:
        raise ValidationError(str(refusal)) from refusal
    if not lines:
        raise ValidationError(_("The file has no rows. Check that it is the right one."))
    chart = ChartPlan()
    fonds = chart.fonds(fonds_code) or chart.add_fonds(fonds_code, fonds_name)
    merger = _plan(lines, chart, fonds, notices)
    report = _report(lines, merger, notices)
    report.fonds, report.sheets = [fonds.code], sheets_read
    report.outline = outline_of(chart, fonds, merger)
    if report.errors and not skip_errors:
        report.stop()
    elif report.created or report.updated:
        report.new_entries = len(chart.new_entries)
        if not dry_run:
            with long_change_set(Action.IMPORT, by, name) as changeset, write_lock():
                _apply(chart, merger.renamed, changeset)
            report.changeset = changeset.pk
    return report


def _plan(lines: list[Line], chart: ChartPlan, fonds: Entry, notices: list[Notice]) -> Merger:
    hierarchy, merger = Hierarchy(lines, chart, fonds), Merger(chart, fonds)
    hierarchy.link()
    ordered = checking.parents_first(lines)
    top = _fonds_line(lines, chart, fonds)
    for line in lines:
        if top and line.parent is top:
            line.parent, line.placed = None, True
        if line.level == Level.FONDS and line is not top:
            line.level = Level.SUBFONDS.value
            message = _("A chart has one fonds, so this one was imported as a subfonds.")
            line.warn("wrong-level", el.level, message)
    entries = [line for line in lines if line is not top]
    if checking.lengthen_local_codes([line for line in ordered if line is not top]):
        message = _("The codes start again under each entry, so each was joined to its parent's.")
        notices.append(Notice("", None, Finding("local-codes", el.entry_code, message)))
    hierarchy.anchor()
    checking.check_lines(entries)
    ordered = checking.parents_first(entries)
    checking.skip_orphans(ordered)
    if top:
        merger.name_fonds(top)
    merger.merge(entries, ordered)
    if guessed := [line for line in hierarchy.guessed if line.parent]:
        message = _(
            "The hierarchy was read from the digits of the codes, so %(code)s is inside "
            "%(parent)s. If that is wrong, add a column with each entry's parent."
        ) % {"code": guessed[-1].code, "parent": guessed[-1].parent and guessed[-1].parent.code}
        notices.append(Notice("", None, Finding("by-digits", el.upper_code, message)))
    if len(entries) > 1 and not any(line.parent or line.placed for line in entries):
        message = _(
            "The file shows no hierarchy, so its entries hang from the fonds. If it has one, add a "
            "column with each entry's parent."
        )
        notices.append(Notice("", None, Finding("flat", None, message)))
    return merger


def _fonds_line(lines: list[Line], chart: ChartPlan, fonds: Entry) -> Line | None:
    """The only line whose level is the fonds', or one with its code that holds all the rest."""
    tops = [line for line in lines if not line.parent and not line.skipped]
    called = [line for line in tops if line.level == Level.FONDS]
    if not called and len(tops) == 1 and not tops[0].level and not chart.coded(fonds, fonds.code):
        called = [line for line in tops if key_of(line.code) == fonds.key]
    return called[0] if len(called) == 1 else None


def _report(lines: list[Line], merger: Merger, notices: list[Notice]) -> ChartReport:
    if unlisted := merger.unlisted():
        message = _(
            "Entries of the chart that the file lacks stay as they are (%(count)d): %(codes)s"
        )
        codes = ", ".join(entry.code for entry in unlisted[:10]) + "…" * (len(unlisted) > 10)
        message %= {"count": len(unlisted), "codes": codes}
        notices.append(Notice("", None, Finding("unlisted", None, message, severity=Severity.INFO)))
    notices += [Notice(line.sheet, line.row, found) for line in lines for found in line.findings]
    skipped = sum(line.skipped for line in lines)
    return ChartReport(
        created=len(merger.created),
        updated=len(merger.changes),
        unchanged=len(lines) - len(merger.created) - len(merger.changes) - skipped,
        skipped=skipped,
        findings=notices,
        changes=[one for line in lines for one in merger.changes.get(line, ())][:MOST_CHANGES],
    )


def _apply(chart: ChartPlan, renamed: Sequence[Subdivision], changeset: ChangeSet) -> None:
    """Edits are checked together: one at a time, two entries could not swap their levels."""
    real = insert_entries(chart.new_entries, (), changeset)
    edit_entries(chart.edited, changeset)
    for key, planned in chart.subdivisions.items():
        if key < 0:
            entry_id = real.get(planned.entry_id, planned.entry_id)
            store(Subdivision(entry_id=entry_id, code=planned.code, name=planned.name), changeset)
    for subdivision in renamed:
        store(subdivision, changeset)
