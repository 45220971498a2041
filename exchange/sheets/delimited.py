"""CSV and TSV."""

import csv
import re
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import TextIO

from django.utils.translation import gettext as _

from exchange import limits
from exchange.limits import UnreadableFile
from exchange.sheets.cells import SPECIAL, UNTIDY, tidy
from exchange.sheets.encoding import Encoding
from exchange.sheets.separators import detect_separator
from exchange.sheets.workbook import Row, Sheet, Workbook

_SAMPLE_CHARACTERS = 200_000
_DECLARATION = re.compile(r'"?sep=(\\t|[^"\r\n])"?[,;\t]*(?:\r\n|\r|\n)', re.IGNORECASE)
# How programs keep text from being run or converted: '=SUM(A1) and ="0012".
_GUARDED = re.compile(r"""'('*[-=+@].*)|="([^"]*)\"""", re.DOTALL)
_WHOLE = re.compile(r"-?\d+\.0")
_DIGITS_AND_POINTS = re.compile(r"\d[\d.]*")

csv.field_size_limit(max(csv.field_size_limit(), limits.CELL_CHARACTERS))


def open_delimited(path: Path, name: str, encoding: Encoding) -> Workbook:
    text = _DelimitedText(path, encoding)
    kind = "tsv" if text.separator == "\t" else "csv"
    return Workbook(kind, [Sheet(name, text.rows)], encoding.notes)


class _DelimitedText:
    def __init__(self, path: Path, encoding: Encoding) -> None:
        self.path, self.encoding = path, encoding
        try:
            with encoding.open(path) as file:
                sample = file.read(_SAMPLE_CHARACTERS).lstrip("\ufeff")
        except UnicodeError as error:
            raise limits.damaged() from error
        self.declared = _DECLARATION.match(sample)
        self.separator = (
            self.declared[1].replace("\\t", "\t") if self.declared else detect_separator(sample)
        )

    def rows(self) -> Iterator[Row]:
        for number, raw in self._records():
            joined = "\t" + "\t".join(raw) + "\t"
            if UNTIDY.search(joined):
                cells = [tidy(cell) for cell in raw]
            else:
                cells = [cell.strip() for cell in raw]
                if not SPECIAL.isdisjoint(cells):
                    cells = [tidy(cell) if cell in SPECIAL else cell for cell in cells]
            if "\t'" in joined or '\t="' in joined:
                cells = [_unguard(cell) for cell in cells]
            if ".0\t" in joined:
                self._drop_false_decimals(cells)
            yield Row(number, cells)

    def _drop_false_decimals(self, cells: list[str]) -> None:
        """Read 1985.0 as 1985, but leave 2.0 in a column of codes such as 2, 2.0 and 2.1."""
        for column, cell in enumerate(cells):
            if _WHOLE.fullmatch(cell) and column not in self._columns_of_codes:
                cells[column] = cell[:-2]

    @cached_property
    def _columns_of_codes(self) -> set[int]:
        """Columns with another number of the short kind that codes are: 2, 2.1 or 2.0.1."""
        return {
            column
            for _number, raw in self._records()
            for column, cell in enumerate(raw)
            if _DIGITS_AND_POINTS.fullmatch(cell)
            and not _WHOLE.fullmatch(cell)
            and len(cell.partition(".")[0]) < 4
        }

    def _records(self) -> Iterator[tuple[int, list[str]]]:
        with self.encoding.open(self.path) as file:
            lines = _Lines(file)
            stream = iter(lines)
            reader = csv.reader(
                stream, delimiter=self.separator, strict=True, skipinitialspace=True
            )
            if self.declared:
                next(stream)
            number = 0
            while True:
                number += 1
                first_line = lines.count + 1
                try:
                    yield number, next(reader)
                except StopIteration:
                    return
                except UnicodeError as error:
                    raise limits.damaged() from error
                except csv.Error as error:
                    if lines.count > first_line:
                        raise _unclosed_quote(first_line) from error
                    yield number, self._with_literal_quotes(lines.last, first_line)

    def _with_literal_quotes(self, line: str, number: int) -> list[str]:
        """Cut a line in which a cell merely begins with a quotation: "Avui", 3 May."""
        separator = re.escape(self.separator)
        cell = rf'(?:^|{separator})(?: *"((?:[^"]|"")*+)" *(?={separator}|$)|([^{separator}]*))'
        cells = []
        for quoted, bare in re.findall(cell, line.rstrip("\r\n")):
            if bare.lstrip().startswith('"') and bare.count('"') % 2:
                raise _unclosed_quote(number)
            if len(quoted or bare) > limits.CELL_CHARACTERS:
                raise limits.too_long()
            cells.append(bare or quoted.replace('""', '"'))
        return cells


class _Lines:
    """The lines of a file, counted, without the padding that old programs leave at its end."""

    def __init__(self, file: TextIO) -> None:
        self.file, self.count, self.last = file, 0, ""

    def __iter__(self) -> Iterator[str]:
        while line := self.file.readline(limits.LINE_CHARACTERS):
            if len(line) == limits.LINE_CHARACTERS:
                raise limits.too_long()
            self.count += 1
            self.last = line.lstrip("\ufeff").rstrip("\0\x1a")
            yield self.last


def _unguard(cell: str) -> str:
    guarded = _GUARDED.fullmatch(cell)
    return guarded[1] or guarded[2] if guarded else cell


def _unclosed_quote(line: int) -> UnreadableFile:
    return UnreadableFile(
        _(
            'A quotation mark (") in the row that starts at line %(line)d is not closed where '
            "its cell ends. Close it or delete it."
        )
        % {"line": line}
    )
