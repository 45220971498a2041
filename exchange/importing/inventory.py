"""Importing an inventory: plan everything, writing nothing; then apply the plan."""

import gc
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from accounts.models import User
from descriptions.actions.permissions import check_administrator, check_writer
from descriptions.actions.recovery import long_change_set
from descriptions.method import BY_CODE
from descriptions.validation.findings import Finding
from exchange import targets
from exchange.ead import is_ead
from exchange.iarxiu.arrival import USUAL_FONDS, Arrival
from exchange.iarxiu.reading.container import is_package
from exchange.iarxiu.receiving import Landing, land
from exchange.importing.applying import apply_plan
from exchange.importing.building import Builder
from exchange.importing.cells.cell_reading import CellReader
from exchange.importing.drafts import Cell, Draft, Hint, Notice
from exchange.importing.headers.layout import checked_target
from exchange.importing.matches.key_columns import match_by_keys
from exchange.importing.matches.matching import Matcher, earlier_rows, take_fingerprints
from exchange.importing.options import Options
from exchange.importing.places.centres import Centres
from exchange.importing.places.chart_plan import ChartPlan
from exchange.importing.places.fonds import FondsFinder, find_stored
from exchange.importing.places.formats import format_is_assumed, read_levels, settle_formats
from exchange.importing.places.hierarchy import grouped, link_rows, parents_first
from exchange.importing.places.holders import Holders, link_entries
from exchange.importing.places.placing import Filer
from exchange.importing.readers.from_ead import read_finding_aid
from exchange.importing.readers.from_sheets import read_workbook
from exchange.importing.report import MOST_CHANGES, Report
from exchange.importing.returning.sorting import Returns
from exchange.importing.stages import Progress, Stage, silently
from exchange.importing.term_plan import TermPlan
from exchange.limits import UnreadableFile, check_file
from exchange.sheets import open_workbook
from history.database import BATCH, batches
from history.models import Action
from tables.folding import one_line


def import_inventory(
    path: Path,
    options: Options,
    *,
    by: User,
    name: str = "",
    dry_run: bool = False,
    progress: Progress = silently,
) -> Report:
    """Raises ValidationError for a file or an option that cannot be used at all.

    `name` is the file's name as the user knows it. If the import fails midway it is rolled back.
    """
    check_writer(by)
    adding = (
        d["action"] == "add" for column in options.decisions.values() for d in column.values()
    )
    if options.add_terms or any(adding):
        check_administrator(by)
    name = one_line(name or path.name)
    with _collector_paused(), ExitStack() as held:
        return _Plan(options, by, name, progress, held).carry_out(path, dry_run)


class _Plan:
    def __init__(
        self, options: Options, by: User, name: str, progress: Progress, held: ExitStack
    ) -> None:
        defaults = {checked_target(target): value for target, value in options.defaults.items()}
        self._options = replace(options, defaults=defaults)
        self._by, self._name, self._progress = by, name, progress
        self.chart, self.terms = ChartPlan(), TermPlan(options)
        self._reader = CellReader(self.terms)
        centres = Centres(options.centre, by, self.terms.vocabulary, self._reader)
        self._filer = Filer(self.chart, self.terms, may_edit=by.is_administrator)
        self._builder = Builder(by, self.terms, self._reader, self._filer, centres)
        self._notices: list[Notice] = []
        self._drafts: list[Draft] = []  # in the file's order
        self.written: list[Draft] = []  # parents first
        self._held = held
        self._arrival: Arrival | None = None
        self._landings: dict[Draft, Landing] = {}

    def carry_out(self, path: Path, dry_run: bool) -> Report:
        self._make(path)
        if self._arrival:
            self._landings = self._arrival.landings(self._by)
        report = self._report()
        if report.errors and not self._options.skip_errors:
            report.stop()
        elif (self.written or self.chart.new_entries or self._landings) and not dry_run:
            with long_change_set(Action.IMPORT, self._by, self._name) as changeset:
                apply_plan(self.written, self.chart, self.terms, changeset, self._progress)
                land(list(self._landings.values()), changeset, self._progress)
            report.changeset = changeset.pk
        return report

    def _make(self, path: Path) -> None:
        self._drafts = self._read(path)
        self._progress(0, len(self._drafts), Stage.CHECKING.label)
        returns = Returns(self._reader, self._filer, self.terms.vocabulary)
        pending = returns.to_import(self._drafts, self._progress)
        read_levels(pending, self.terms)
        drafts = link_rows(pending)
        settle_formats(drafts)
        find_stored(drafts)
        finder = FondsFinder(self._options, self.chart, self.terms, self._by.is_administrator)
        finder.assign(drafts)
        take_fingerprints(drafts)
        for rows in grouped(drafts, lambda d: not d.failed and d.fonds and d.fonds.pk).values():
            self._relate_to_the_archive(rows)
        if assumed := sum(format_is_assumed(draft) for draft in drafts if not draft.stored):
            message = _(
                "Rows that give no format or level are taken for files, format 2 (%(count)d rows). "
                "If they are documents, set their format (for photographs, --set format=3)."
            )
            finding = Finding("format-assumed", None, message % {"count": assumed})
            self._notices.append(Notice("", None, finding))
        # The chart's rows go first, so that a unit finds an entry described further down.
        drafts = parents_first(sorted(pending, key=lambda draft: min(draft.format, 2)))
        for done, batch in enumerate(batches(drafts)):
            self._progress(done * BATCH, len(drafts), Stage.CHECKING.label)
            self._builder.build(batch)
        self.written = [draft for draft in drafts if draft.writes and not draft.failed]
        cards = [draft.card for draft in self.written if draft.card]
        self.chart.keep_for(
            {card.entry_id for card in cards}, {pk for card in cards for pk in card.subdivision_ids}
        )

    def _read(self, path: Path) -> list[Draft]:
        def counted(rows: int) -> None:
            self._progress(rows, 0, Stage.READING.label)

        counted(0)
        try:
            read = self._read_packages if is_package(path) else self._read_rows
            drafts = read(path, counted)
        except UnreadableFile as refusal:
            raise ValidationError(str(refusal)) from refusal
        for target, text in self._options.defaults.items():
            if text.strip():
                column = BY_CODE[target].catalan if target in BY_CODE else target
                _fill_empty(drafts, target, Cell(column, text.strip(), Hint.DEFAULT))
        return drafts

    def _read_rows(self, path: Path, counted: Callable[[int], None]) -> list[Draft]:
        check_file(path)
        if is_ead(path):
            return read_finding_aid(path, self._notices, counted, self._filer, self._options.fonds)
        return read_workbook(open_workbook(path, self._name), self._options, self._notices, counted)

    def _read_packages(self, path: Path, counted: Callable[[int], None]) -> list[Draft]:
        scratch = self._held.enter_context(TemporaryDirectory(prefix="aida-package-"))
        self._arrival = Arrival(self._options, Path(scratch), self._notices)
        if not self._options.fonds:
            self._options = replace(self._options, fonds=USUAL_FONDS, fonds_name="iArxiu")
        return self._arrival.read(path, counted)

    def _relate_to_the_archive(self, rows: Sequence[Draft]) -> None:
        """Find, for the rows of one fonds, the cards that they update and that they hang from."""
        fonds = rows[0].fonds
        assert fonds
        earlier = earlier_rows(fonds.pk)
        unmatched = dict(earlier)
        match_by_keys(rows, fonds.pk, unmatched, self._reader)
        Matcher(rows, unmatched, self._name).match(self._notices)
        link_entries(rows)
        Holders(rows, fonds, self.chart).link(earlier)

    def _report(self) -> Report:
        cards = [draft.card for draft in self.written if draft.card]
        skipped = sum(draft.failed for draft in self._drafts)
        updated = sum(draft.stored is not None for draft in self.written)
        corrections = [pair for pair in self._builder.corrections if not pair[0].failed]
        given_files = sum(not draft.writes for draft in self._landings)
        known = self._arrival.known if self._arrival else 0
        return Report(
            created=len(cards) - updated,
            updated=updated + given_files,
            unchanged=len(self._drafts) - len(cards) - skipped - given_files + known,
            skipped=skipped,
            findings=self._notices
            + [Notice(d.origin.sheet, d.row, found) for d in self._drafts for found in d.findings],
            changes=[
                {
                    "row": draft.row,
                    "sheet": draft.origin.sheet,
                    "id": str(draft.card and draft.card.uuid),
                    "element": change.element and change.element.code,
                    **{"label": change.label, "before": change.before, "after": change.after},
                }
                for draft, change in corrections[:MOST_CHANGES]
            ],
            states=Counter(str(card.state) for card in cards),
            formats=Counter(int(card.format) for card in cards),
            new_terms=Counter(term.table for term in self.terms.needed.values()),
            new_entries=len(self.chart.new_entries),
            fonds=list({d.fonds.code: None for d in self._drafts if d.fonds and not d.failed}),
        )


def _fill_empty(drafts: Sequence[Draft], target: str, cell: Cell) -> None:
    given = (cell,)
    rivals = targets.DATE_TARGETS if target == targets.DATES else (target,)
    if target in targets.DATE_TARGETS:
        rivals = (*rivals, targets.DATES)
    for draft in drafts:
        if draft.cells.keys().isdisjoint(rivals):
            draft.cells[target] = given


@contextmanager
def _collector_paused() -> Iterator[None]:
    """A plan is millions of live objects, which the cycle collector would scan again and again."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
