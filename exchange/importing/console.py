"""An import on the command line: progress on standard error, the report on standard output."""

import json
import time
from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.utils.translation import gettext as _

from descriptions.validation.findings import Severity
from exchange.importing.report import Report
from history.database import batches

_SHOWN = 40


class ImportCommand(BaseCommand):
    _told = 0.0

    def progress(self, done: int, total: int, stage: Any) -> None:
        self._told = self._told or time.monotonic()
        if time.monotonic() - self._told > 2:
            self._told = time.monotonic()
            self.stderr.write(f"{stage}: {done}" + (f" / {total}" if total else ""), str)

    def conclude(self, report: Report, options: dict[str, Any]) -> None:
        if options["json"]:
            self._write_json(report)
        else:
            self._write_text(report, options["dry_run"])
        if report.stopped:
            errors = report.errors
            lines = [_("Row %(row)s") % {"row": e.row} + f": {e.finding}" for e in errors[:5]]
            lines.append(
                _("Errors: %(count)d. Nothing was imported. Correct them, or use --skip-errors.")
                % {"count": len(errors)}
            )
            raise CommandError("\n".join(lines))

    def _write_json(self, report: Report) -> None:
        """The findings are streamed: a large file can have millions."""
        self.stdout.write(json.dumps(report.summary())[:-1] + ', "findings": [', ending="")
        for number, batch in enumerate(batches(report.findings_json())):
            self.stdout.write((", " if number else "") + json.dumps(batch)[1:-1], ending="")
        self.stdout.write("]}")

    def _write_text(self, report: Report, dry_run: bool) -> None:
        for change in report.changes[:_SHOWN]:
            where = _("Row %(row)s") % change
            self.stdout.write(
                f"{where}, {change['label']}: “{change['before']}” → “{change['after']}”"
            )
        problems = [one for one in report.problems() if one.finding.severity != Severity.INFO]
        for problem in problems[:_SHOWN]:
            rows = ", ".join(map(str, problem.rows[:5])) + ("…" if problem.count > 5 else "")
            where = _("Rows: %(count)d (%(rows)s)") % {"count": problem.count, "rows": rows}
            mark = "!" if problem.finding.severity == Severity.ERROR else "-"
            self.stdout.write(f"{mark} {problem.finding} {where if rows else ''}".rstrip())
        if len(problems) > _SHOWN or len(report.changes) > _SHOWN:
            self.stdout.write(_("There is more: --json lists it all."))
        self.stdout.write(
            _(
                "Rows: %(rows)d. Created: %(created)d. Updated: %(updated)d. "
                "Unchanged: %(unchanged)d. Skipped: %(skipped)d."
            )
            % report.summary()
        )
        if dry_run:
            self.stdout.write(_("This was a dry run: nothing was written."))
        elif report.changeset:
            self.stdout.write(_("To undo it: aida undo %(changeset)d") % report.summary())
