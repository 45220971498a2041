"""The first rows of each sheet, kept beside the file so that no page has to open the workbook."""

import json
import zipfile
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from pathlib import Path
from typing import Self

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from exchange.importing.headers.layout import (
    SAMPLE_ROWS,
    Column,
    Layout,
    inventories_among,
    lay_out,
)
from exchange.importing.options import Options
from exchange.importing.stages import Progress, Stage, silently
from exchange.limits import MEGABYTE
from exchange.sheets import Row, Sheet, UnreadableFile, open_workbook
from stores.areas import IMPORTS

MOST_COLUMNS = 300  # offered for mapping; the import recognises or keeps aside the rest
_LONGEST_CELL = 1_000
_ROWS_OF_ALL_SHEETS = 6_000
_FEWEST_ROWS = 30
_QUICK_BYTES = 8 * MEGABYTE
SUFFIX = ".preview"


@dataclass
class Preview:
    sheets: list[Sheet] = field(default_factory=list)  # those with rows; none for a finding aid
    notes: list[str] = field(default_factory=list)

    @classmethod
    def of_file(cls, path: Path, name: str, progress: Progress = silently) -> Self:
        try:
            workbook = open_workbook(path, name)
            rows = max(_FEWEST_ROWS, min(SAMPLE_ROWS, _ROWS_OF_ALL_SHEETS // len(workbook.sheets)))
            sheets = []
            for done, sheet in enumerate(workbook.sheets):
                progress(done, 0, Stage.READING.label)
                if first := [_cut(row) for row in islice(sheet.rows(), rows)]:
                    sheets.append(Sheet(sheet.name, first.copy, sheet.hidden))
        except UnreadableFile as refusal:
            raise ValidationError(str(refusal)) from refusal
        if not sheets:
            raise ValidationError(_("The file has no rows. Check that it is the right one."))
        return cls(sheets, workbook.notes)

    @classmethod
    def load(cls, upload: str) -> Self:
        with IMPORTS.open(upload + SUFFIX) as file:
            stored = json.load(file)
        sheets = [
            Sheet(name, [Row(*row) for row in rows].copy, hidden)
            for name, hidden, rows in stored["sheets"]
        ]
        return cls(sheets, stored["notes"])

    @staticmethod
    def is_kept(upload: str) -> bool:
        return IMPORTS.exists(upload + SUFFIX)

    def save(self, upload: str) -> None:
        sheets = [(sheet.name, sheet.hidden, list(sheet.rows())) for sheet in self.sheets]
        with IMPORTS.writing(upload + SUFFIX) as file:
            file.write(json.dumps({"sheets": sheets, "notes": self.notes}).encode())

    def layouts(self, options: Options) -> list[Layout]:
        return [lay_out(sheet, options) for sheet in self.sheets]

    def chosen(self, options: Options) -> list[Layout]:
        """The sheets that the user picked or, until then, those that look like inventories."""
        if options.sheets:
            return [lay_out(one, options) for one in self.sheets if one.name in options.sheets]
        layouts = self.layouts(options)
        visible = [one for one in layouts if not one.sheet.hidden]
        return inventories_among(layouts) or (visible or layouts)[:1]

    def columns(self, options: Options) -> list[Column]:
        return columns_of(self.chosen(options))


def columns_of(layouts: Sequence[Layout]) -> list[Column]:
    """Sheets that are imported together share their columns by name."""
    columns: dict[str, Column] = {}
    for column in (column for layout in layouts for column in layout.columns):
        first = columns.setdefault(column.name, column)
        if not first.samples:
            columns[column.name] = replace(first, samples=column.samples)
    return list(columns.values())[:MOST_COLUMNS]


def opens_quickly(path: Path) -> bool:
    """Whether a page can wait for the file. A small XLSX or ODS may unzip to a great deal."""
    if path.stat().st_size > _QUICK_BYTES:
        return False
    try:
        with zipfile.ZipFile(path) as package:
            return sum(part.file_size for part in package.infolist()) <= _QUICK_BYTES
    except (zipfile.BadZipFile, NotImplementedError, ValueError, OSError):
        return True


def _cut(row: Row) -> Row:
    return Row(row.number, [cell[:_LONGEST_CELL] for cell in row.cells[:MOST_COLUMNS]])
