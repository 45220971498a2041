"""Which sheets are imported, and which row names their columns."""

from dataclasses import dataclass, replace
from itertools import islice

from django.core.exceptions import ValidationError
from django.http import QueryDict
from django.utils.translation import gettext as _

from descriptions.method import Format
from descriptions.pages.outcomes import number_in
from exchange import targets
from exchange.importing.headers.layout import Layout
from exchange.importing.options import Options
from exchange.sheets import Row, column_letter
from exchange.wizard.blank import sheet_name
from exchange.wizard.preview import Preview

_ROWS, _ROWS_AMONG_MANY, _MANY_SHEETS = 30, 8, 6
_COLUMNS = 15


@dataclass
class Shown:
    """A sheet as the page shows it."""

    layout: Layout
    is_chosen: bool
    header_row: int
    rows: list[Row]
    letters: list[str]


def show_sheets(preview: Preview, options: Options, posted: QueryDict | None) -> list[Shown]:
    chosen = [layout.sheet.name for layout in preview.chosen(options)]
    count = _ROWS if len(preview.sheets) <= _MANY_SHEETS else _ROWS_AMONG_MANY
    shown = []
    for index, layout in enumerate(preview.layouts(replace(options, header_row=None))):
        is_chosen, header_row = layout.sheet.name in chosen, layout.header.number
        if is_chosen and options.header_row is not None:
            header_row = options.header_row
        if posted is not None:
            is_chosen = len(preview.sheets) == 1 or str(index) in posted.getlist("sheet")
            picked = number_in(posted.get(f"header-{index}"))
            header_row = header_row if picked is None else picked
        above = sum(row.number <= header_row for row in layout.sheet.rows())
        rows = list(islice(layout.sheet.rows(), max(count, above + 5)))
        width = min(max(len(row.cells) for row in rows), _COLUMNS)
        rows = [Row(row.number, [*row.cells, *[""] * width][:width]) for row in rows]
        shown.append(
            Shown(layout, is_chosen, header_row, rows, list(map(column_letter, range(width))))
        )
    return shown


def with_sheets(options: Options, shown: list[Shown]) -> Options:
    chosen = [one for one in shown if one.is_chosen]
    if not chosen:
        raise ValidationError(_("Tick at least one sheet."))
    if any(one.header_row not in (0, *(row.number for row in one.rows)) for one in chosen):
        raise ValidationError(_("Choose the header among the rows that are shown."))
    header_row = None  # found anew in each sheet, and in the next file of a saved mapping
    if any(one.header_row != one.layout.header.number for one in chosen):
        header_row, *others = {one.header_row for one in chosen}
        if others:
            raise ValidationError(
                _("These sheets have their headers in different rows. Import them one at a time.")
            )
    sheets = [one.layout.sheet.name for one in chosen] if len(shown) > 1 else []
    return replace(options, sheets=sheets, header_row=header_row)


def keeping_own_columns(old: Options, new: Options, preview: Preview) -> Options:
    """Another fonds or header brings new proposals. What the user changed by hand stays."""
    if (old.fonds, old.sheets, old.header_row) == (new.fonds, new.sheets, new.header_row):
        return new
    proposed = {one.name: one.target for one in preview.columns(replace(old, columns={}))}
    names = {one.name for one in preview.columns(replace(new, columns={}))}
    columns = {n: to for n, to in old.columns.items() if n in names and to != proposed.get(n)}
    return replace(new, columns=columns, keys=[name for name in old.keys if name in names])


def with_format_of_template(options: Options, preview: Preview) -> Options:
    """A filled template says its format by its sheet's name, even with that column left empty."""
    formats = {sheet_name(format): str(format.value) for format in Format}
    names = [layout.sheet.name for layout in preview.chosen(options)]
    if len(names) == 1 and names[0] in formats:
        return replace(options, defaults={targets.FORMAT: formats[names[0]]} | options.defaults)
    return options
