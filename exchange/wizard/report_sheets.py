"""Every problem and change of a report: kept compactly by the job, a spreadsheet when asked."""

import codecs
import gzip
import json
from array import array
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from io import BytesIO
from itertools import chain

from django.utils.translation import gettext as _

from descriptions.method import BY_CODE
from descriptions.validation.findings import Finding, Severity
from exchange.importing.report import Report
from exchange.sheets.writing import XLSX_CELL_CHARACTERS, Table, Value, write_csv
from history.database import batches
from stores.areas import IMPORTS

SUFFIXES = _PROBLEMS, _CHANGES = ".problems", ".changes"


def keep_report(report: Report, upload: str) -> int:
    """Returns the number of lines that the spreadsheet of problems will have."""
    rows: dict[tuple[str, Finding], array[int]] = defaultdict(lambda: array("I"))
    for sheet, row, finding in report.findings:
        # A heading that is missing only because its element is would be said twice.
        if finding.code != "missing" or finding.severity != Severity.INFO:
            rows[sheet, finding].append(row or 0)
    gravity = list(Severity)
    ordered = sorted(rows, key=lambda k: (-gravity.index(k[1].severity), k[1].code == "missing"))
    _keep(upload + _PROBLEMS, ([*_plain(*key), rows[key].tolist()] for key in ordered))
    names = ("row", "sheet", "id", "label", "before", "after")
    _keep(upload + _CHANGES, ([change[name] for name in names] for change in report.changes))
    return sum(map(len, rows.values()))


def problems_table(upload: str) -> Table:
    header = [_("Row"), _("Sheet"), _("Element"), _("Severity")]
    header += [_("Value"), _("Message"), _("Suggestion")]
    severities = {"error": _("Error"), "warning": _("Warning"), "info": _("Remark")}

    def lines() -> Iterator[Sequence[Value]]:
        for sheet, code, severity, *texts, rows in map(json.loads, _read(upload + _PROBLEMS)):
            element = str(BY_CODE[code]) if code else ""
            said = (sheet, element, severities[severity], *map(_fitting, texts))
            yield from ((row or None, *said) for row in rows)

    return Table(_("Problems"), header, lines())


def changes_table(upload: str) -> Table:
    header = [_("Row"), _("Sheet"), "id", _("Element"), _("Before"), _("After")]
    changes = map(json.loads, _read(upload + _CHANGES))
    return Table(_("Changes"), header, ((row, *map(_fitting, rest)) for row, *rest in changes))


def as_csv(table: Table) -> Iterator[bytes]:
    """A piece at a time, so that the download of millions of lines starts at once."""
    for number, (first, *rest) in enumerate(batches(chain([table.header], table.rows))):
        piece = BytesIO()
        write_csv(piece, first, rest)  # type: ignore[arg-type]
        yield piece.getvalue().removeprefix(codecs.BOM_UTF8 if number else b"")


def _plain(sheet: str, finding: Finding) -> list[str | None]:
    code, suggested = (
        finding.element.code if finding.element else None,
        "; ".join(finding.suggestions),
    )
    return [sheet, code, finding.severity, finding.value, finding.message, suggested]


def _fitting(text: str) -> str:
    return text if len(text) <= XLSX_CELL_CHARACTERS else f"{text[: XLSX_CELL_CHARACTERS - 1]}…"


def _keep(name: str, lines: Iterable[object]) -> None:
    with IMPORTS.writing(name) as stored, gzip.open(stored, "wt", compresslevel=1) as file:
        file.writelines(f"{json.dumps(line)}\n" for line in lines)


def _read(name: str) -> Iterator[str]:
    with IMPORTS.open(name) as stored, gzip.open(stored, "rt") as file:
        yield from file
