"""The lines of a chart, from the sheets of a spreadsheet."""

from collections.abc import Mapping, Sequence
from itertools import islice

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from descriptions.validation.findings import Finding, Severity, quoted
from exchange.importing.charts.headings import lay_out
from exchange.importing.charts.layout import Layout, cell_at
from exchange.importing.charts.lines import MOST_ENTRIES, Line, check_count
from exchange.importing.charts.report import SheetRead
from exchange.importing.charts.roles import Role, meaning_of
from exchange.importing.charts.rows import RowReader
from exchange.importing.charts.steps import Steps
from exchange.importing.drafts import Notice
from exchange.importing.headers.layout import column_index, sheets_named
from exchange.sheets import Workbook


def read_workbook(
    workbook: Workbook,
    sheets: Sequence[str],
    columns: Mapping[str, str],
    header_row: int | None,
    notices: list[Notice],
) -> tuple[list[Line], list[SheetRead]]:
    notices += [Notice("", None, Finding("file", None, note)) for note in workbook.notes]
    layouts, hidden = [], set()
    for sheet in sheets_named(workbook, sheets) or workbook.sheets:
        if rows := list(islice(sheet.rows(), MOST_ENTRIES + 1)):
            check_count(len(rows))
            layouts.append(lay_out(sheet.name, rows, columns, header_row))
            hidden |= {sheet.name} if sheet.hidden else set()
    chosen = layouts if sheets else _charts_among(layouts, hidden)
    _check_columns(chosen, layouts, columns)
    steps = Steps()
    for layout in layouts:
        if layout in chosen:
            RowReader(layout, steps, notices).read()
            check_count(len(steps.lines))
            notices += _left_out(layout)
        else:
            message = _("This sheet was not imported. Choose it by its name to import it.")
            notices.append(Notice(layout.sheet, None, Finding("sheet-skipped", None, message)))
    return steps.lines, [SheetRead.of(layout, layout in chosen) for layout in layouts]


def _charts_among(layouts: Sequence[Layout], hidden: set[str]) -> list[Layout]:
    """The sheet that is most like a chart, and those laid out like it."""

    def likeness(layout: Layout) -> tuple[bool, bool, int]:
        named = Role.CODE in layout.columns and Role.NAME in layout.columns
        return layout.sheet not in hidden, named or len(layout.used) > 1, len(layout.rows)

    charts = [layout for layout in layouts if layout.names_entries]
    best = max(charts, key=likeness, default=None)
    return [
        one
        for one in charts
        if best
        and likeness(one)[:2] == likeness(best)[:2]
        and (one is best or likeness(one)[1])
        and (Role.CODE in one.columns) == (Role.CODE in best.columns)
    ]


def _check_columns(
    chosen: Sequence[Layout], layouts: Sequence[Layout], columns: Mapping[str, str]
) -> None:
    if not any(layout.rows for layout in layouts):
        raise ValidationError(_("The file has no rows. Check that it is the right one."))
    names = ", ".join((chosen or layouts)[0].header.names[:40])
    for name in columns:
        if all(column_index(layout.header, name) is None for layout in chosen or layouts):
            raise ValidationError(
                _("The file has no column “%(name)s”. Its columns are: %(columns)s.")
                % {"name": name, "columns": names}
            )
    if not chosen or not all(layout.names_entries for layout in chosen):
        raise ValidationError(
            _(
                "No column of codes or names was found among: %(columns)s. Head them “Code” and "
                "“Name”."
            )
            % {"columns": names}
        )


def _left_out(layout: Layout) -> list[Notice]:
    header, found = layout.header, []
    for row in header.above:
        message = _("This row is above the header, and was not imported: “%(text)s”.")
        message %= {"text": quoted(" ".join(row.cells))}
        found.append((row.number, Finding("above-header", None, message, severity=Severity.INFO)))
    if header.rows and not any(map(meaning_of, header.labels)):
        message = _("This row was taken for the header, and was not imported: “%(text)s”.")
        message %= {"text": quoted(" ".join(header.labels))}
        found.append((header.number, Finding("header", None, message)))
    filled = {column for row in layout.rows for column, text in enumerate(row.cells) if text}
    for column in sorted(filled - layout.used - layout.declined):
        name = header.name(column)
        row = next(row for row in layout.rows if cell_at(row, column))
        message = _(
            "The column “%(name)s” (“%(text)s”…) was not imported: a chart holds only codes, "
            "names and levels."
        ) % {"name": name, "text": quoted(cell_at(row, column))}
        found.append((header.number or row.number, Finding("no-element", None, message, name)))
    return [Notice(layout.sheet, number, finding) for number, finding in found]
