"""How a sheet is laid out: its header, and what each column feeds."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from classification.models import Entry
from descriptions.method import elements as el
from exchange import targets
from exchange.importing.headers.columns import (
    is_coded,
    name_key,
    recognise,
    recognise_all,
    target_named,
)
from exchange.importing.options import Options
from exchange.importing.places.formats import format_named
from exchange.importing.places.paths import own_path_separator
from exchange.sheets import Header, Row, Sheet, Workbook, column_letter, find_header
from tables.folding import key_of

SAMPLE_ROWS = 300


@dataclass
class Column:
    name: str
    target: str  # KEEP for a column with no element
    recognised: bool  # by its name or its values, or chosen by the user
    samples: list[str]


@dataclass
class Layout:
    sheet: Sheet
    header: Header
    columns: list[Column]

    @property
    def fed(self) -> int:
        return sum(column.target != targets.KEEP for column in self.columns)


def lay_out(sheet: Sheet, options: Options, first_rows: Sequence[Row] | None = None) -> Layout:
    """Propose a target for each column, from its name and its first values. The user's wins."""
    if first_rows is None:
        first_rows = list(islice(sheet.rows(), SAMPLE_ROWS + (options.header_row or 0)))
    chosen = {name_key(name) for name in options.columns if len(name) > 2}
    header = find_header(
        first_rows, lambda n: name_key(n) in chosen or recognise(n) is not None, options.header_row
    )
    rows = [row.cells for row in first_rows if row.number > header.number]
    samples = [
        [cells[index] for cells in rows if index < len(cells) and cells[index]]
        for index in range(len(header.names))
    ]
    proposed = recognise_all(header.labels)
    _look_at_values(proposed, header.labels, samples, options)
    for name, target in options.columns.items():
        if (index := column_index(header, name)) is not None:
            proposed[index] = checked_target(target)
    return Layout(
        sheet,
        header,
        [
            Column(name, target or targets.KEEP, bool(target), list(dict.fromkeys(values))[:5])
            for name, target, values in zip(header.names, proposed, samples, strict=True)
        ],
    )


def column_index(header: Header, name: str) -> int | None:
    """The column called so or, failing that, the one with this letter or number."""
    for spell in (str, name_key):
        names = [spell(one) for one in header.names]
        if spell(name) in names:
            return names.index(spell(name))
    places = range(len(header.names))
    return next((i for i in places if name.strip() in (column_letter(i), str(i + 1))), None)


def checked_target(text: str) -> str:
    if target := target_named(text):
        return target
    raise ValidationError(
        _("“%(name)s” is not an element. Give a code such as 2.3.1, or format, id or parent.")
        % {"name": text}
    )


def sheets_named(workbook: Workbook, names: Sequence[str]) -> list[Sheet]:
    by_name = {key_of(sheet.name): sheet for sheet in workbook.sheets}
    for name in names:
        if key_of(name) not in by_name:
            raise ValidationError(
                _("The file has no sheet “%(name)s”. Its sheets are: %(sheets)s.")
                % {"name": name, "sheets": ", ".join(sheet.name for sheet in workbook.sheets)}
            )
    return [by_name[key] for key in dict.fromkeys(map(key_of, names))]


def inventories_among(layouts: Sequence[Layout]) -> list[Layout]:
    """Leave out sheets of instructions, legends and lists of values."""
    visible = [one for one in layouts if not one.sheet.hidden] or layouts
    most = max((one.fed for one in visible), default=0)
    return [one for one in visible if one.fed and (one.fed == most or one.fed > max(1, most / 2))]


def _look_at_values(
    proposed: list[str | None], labels: Sequence[str], samples: list[list[str]], options: Options
) -> None:
    """Settle the names that mean several things."""
    for index, (label, values) in enumerate(zip(labels, samples, strict=True)):
        target = proposed[index]
        if name_key(label) in ("format", "formato"):
            formats = sum(value.isdigit() or format_named(value) is not None for value in values)
            likely = formats * 2 >= len(values) if values else any(map(is_coded, labels))
            if likely and targets.FORMAT not in proposed:
                proposed[index] = targets.FORMAT
        elif target == targets.PATH and any(re.search(r"://|\.[a-z]{3,4}$", v) for v in values):
            proposed[index] = el.access_path.code
        elif (
            target in (None, targets.CODE)
            # With levels or parents, the rows may be the entries themselves, imported before.
            and not {el.entry_code.code, el.level.code, targets.PARENT} & set(proposed)
            and (_cites_the_chart(values, options.fonds) or (target and _classifies(values)))
        ):
            proposed[index] = el.entry_code.code
    for index in [i for i, target in enumerate(proposed) if target == targets.CODE][1:]:
        proposed[index] = None  # a row has one code; two joined would be neither
    if targets.PATH not in proposed and not _has_parents(proposed, samples):
        paths = (i for i, v in enumerate(samples) if not proposed[i] and own_path_separator(v))
        if (path := next(paths, None)) is not None:
            proposed[path] = targets.PATH
    if el.title.code not in proposed:  # the description is then all that names a row
        for index, label in enumerate(labels):
            if name_key(label).startswith(("descrip", "analyse")) and proposed[index] == "2.5.1":
                proposed[index] = el.title.code
                break


def _has_parents(proposed: list[str | None], samples: list[list[str]]) -> bool:
    return any(t == targets.PARENT and v for t, v in zip(proposed, samples, strict=True))


def _classifies(codes: list[str]) -> bool:
    """A code that row after row shares is not their own."""
    return len(codes) >= 20 and len(set(codes)) * 4 < len(codes)


def _cites_the_chart(values: list[str], fonds: str) -> bool:
    """Most values are codes of the fonds' chart, and not mere counting numbers."""
    keys = [key_of(value) for value in values if len(value) < 30]
    if not fonds or not keys or all(key.isdigit() for key in keys):
        return False
    chart = Entry.objects.filter(fonds__key=key_of(fonds), parent__isnull=False, key__in=set(keys))
    codes = set(chart.values_list("key", flat=True))
    return sum(key in codes for key in keys) >= 0.8 * len(values)
