"""Drafts from the rows of a spreadsheet."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from descriptions.cards import Kept
from descriptions.method import elements as el
from descriptions.validation.findings import Finding, Severity, quoted
from exchange import targets
from exchange.date_wording import DayOrder, proves_month_first
from exchange.importing.atom import ISO_COLUMNS, JOINED_COLUMNS, bar_list, sort_actors
from exchange.importing.drafts import Cell, Cells, Draft, Hint, Notice, Origin
from exchange.importing.headers.columns import is_coded
from exchange.importing.headers.layout import (
    SAMPLE_ROWS,
    Layout,
    column_index,
    inventories_among,
    lay_out,
    sheets_named,
)
from exchange.importing.matches.checksums import hashed
from exchange.importing.options import Options
from exchange.importing.readers.split_dates import join_date_parts
from exchange.sheets import Faulty, Number, Row, Workbook

_REMEMBERED = 10_000  # distinct values of a column that rows share rather than copy


@dataclass(slots=True)
class _Feed:
    """One column, ready for the row loop."""

    target: str
    name: str
    hint: Hint
    dated: bool
    seen: dict[str, Cells]  # of a column of dates, all of them


def read_workbook(
    workbook: Workbook, options: Options, notices: list[Notice], counted: Callable[[int], None]
) -> list[Draft]:
    notices += [Notice("", None, Finding("file", None, note)) for note in workbook.notes]
    opened = {}
    for sheet in sheets_named(workbook, options.sheets) or workbook.sheets:
        rows = sheet.rows()
        if first := list(islice(rows, SAMPLE_ROWS + (options.header_row or 0))):
            opened[sheet.name] = lay_out(sheet, options, first), chain(first, rows)
    layouts = [layout for layout, _rows in opened.values()]
    chosen = layouts if options.sheets else inventories_among(layouts)
    _check_columns(chosen, layouts, options)
    drafts: list[Draft] = []
    for layout, remaining in opened.values():
        if layout not in chosen:
            message = _("This sheet was not imported. Choose it by its name to import it.")
            severity = Severity.INFO if layout.sheet.hidden else Severity.WARNING
            finding = Finding("sheet-skipped", None, message, layout.sheet.name, (), severity)
            notices.append(Notice(layout.sheet.name, None, finding))
            continue
        for draft in _drafts(layout, remaining, options, notices):
            drafts.append(draft)
            if not len(drafts) % 5_000:
                counted(len(drafts))
    return drafts


def _check_columns(chosen: Sequence[Layout], layouts: Sequence[Layout], options: Options) -> None:
    if not layouts:
        raise ValidationError(_("The file has no rows. Check that it is the right one."))
    names = ", ".join((chosen or layouts)[0].header.names[:40])
    for name in (*options.columns, *options.keys):
        if all(column_index(layout.header, name) is None for layout in chosen or layouts):
            raise ValidationError(
                _("The file has no column “%(name)s”. Its columns are: %(columns)s.")
                % {"name": name, "columns": names}
            )
    if not any(layout.fed for layout in chosen):
        raise ValidationError(
            _(
                "No column was recognised among: %(columns)s. Name them by AIDA's codes, or say "
                "what each holds (on the command line, --map 'A=2.3.1')."
            )
            % {"columns": names}
        )


def _drafts(
    layout: Layout, rows: Iterable[Row], options: Options, notices: list[Notice]
) -> Iterator[Draft]:
    sheet = layout.sheet.name
    feeds = [_feed(layout, index) for index in range(len(layout.columns))]
    fed = {feed.target for feed in feeds}
    origin = Origin(
        sheet,
        frozenset({*fed, *options.defaults, *(targets.kept_target(feed.name) for feed in feeds)}),
        coded=targets.FORMAT in fed,
        keys=tuple(
            feeds[index].target
            for name in options.keys
            if (index := column_index(layout.header, name)) is not None
        ),
    )
    has_events = targets.kept_target("eventTypes") in fed
    for row in rows:
        if row.number <= layout.header.number or layout.header.repeats(row):
            continue
        while len(feeds) < len(row.cells):
            feeds.append(_feed(layout, len(feeds)))
        draft = Draft(origin, row.number, {})
        draft.digest, cells = hashed(*row.cells), draft.cells
        for feed, text in zip(feeds, row.cells, strict=False):
            if not text:
                continue
            given = feed.seen.get(text) if type(text) is str else None
            if given is None and (given := _new_cell(feed, text, draft)) is None:
                continue
            cells[feed.target] = cells[feed.target] + given if feed.target in cells else given
        if has_events:
            sort_actors(draft)
        if targets.MONTH in cells:
            join_date_parts(draft)
        yield draft
    _settle_day_order(layout, [feed for feed in feeds if feed.dated], notices)
    for row in layout.header.above:
        message = _("This row is above the header, and was not imported: “%(text)s”.")
        text = quoted(" ".join(row.cells))
        finding = Finding("above-header", None, message % {"text": text}, severity=Severity.INFO)
        notices.append(Notice(sheet, row.number, finding))
    for index, feed in enumerate(feeds):
        named = index < len(layout.columns) and layout.columns[index].recognised
        if feed.seen and feed.target.startswith(targets.KEEP):
            message = _("The column “%(name)s” has no element, so its values are kept aside.")
            severity = Severity.INFO if named else Severity.WARNING
            finding = Finding(
                "no-element", None, message % {"name": feed.name}, feed.name, (), severity
            )
            notices.append(Notice(sheet, layout.header.number or None, finding))


def _new_cell(feed: _Feed, text: str, draft: Draft) -> Cells | None:
    if isinstance(text, Faulty):
        element = next(iter(targets.elements_of(feed.target)), None)
        draft.kept += (Kept(element.code if element else None, feed.name, str(text), "unreadable"),)
        draft.note(Finding("unreadable", element, f"{feed.name}: {text.reason}", str(text)))
        return None
    if type(text) is not str:  # a numeric or date cell, whatever the rest of its column is
        return (
            Cell(feed.name, str(text), Hint.DECIMAL if isinstance(text, Number) else Hint.NONE),
        )
    written = (", ".join(bar_list(text)) or text) if feed.name in JOINED_COLUMNS else text
    cells = (Cell(feed.name, written, feed.hint),)
    if feed.dated or len(feed.seen) < _REMEMBERED:
        feed.seen[text] = cells
    return cells


def _feed(layout: Layout, index: int) -> _Feed:
    name = layout.header.name(index)
    target = layout.columns[index].target if index < len(layout.columns) else targets.KEEP
    target = targets.kept_target(name) if target == targets.KEEP else target
    hint = Hint.ISO if name in ISO_COLUMNS else Hint.NONE if is_coded(name) else Hint.BARS
    dated = any(element.kind in ("date", "period") for element in targets.elements_of(target))
    return _Feed(target, name, hint, dated, {})


def _settle_day_order(layout: Layout, feeds: Sequence[_Feed], notices: list[Notice]) -> None:
    orders = [proves_month_first(feed.seen) for feed in feeds]
    # A column with no proof of its own goes with the sheet's other dates.
    of_sheet = DayOrder(
        min((o.day_first_proof for o in orders if o.day_first_proof), default=""),
        min((o.month_first_proof for o in orders if o.month_first_proof), default=""),
    )
    for feed, own in zip(feeds, orders, strict=True):
        order = own if own.day_first_proof or own.month_first_proof else of_sheet
        if order.month_first_proof:
            for (cell,) in feed.seen.values():
                cell.hint = Hint.MIXED_ORDER if order.mixed else Hint.MONTH_FIRST
        if order.month_first:
            message = _("The dates of “%(name)s” are read month first, because of “%(proof)s”.")
            message %= {"name": feed.name, "proof": quoted(order.month_first_proof)}
            finding = Finding("month-first", el.start_date, message, feed.name)
            notices.append(Notice(layout.sheet.name, layout.header.number or None, finding))
