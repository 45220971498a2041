"""UTF-8 with the mark that Excel needs, and every value in quotes."""

import shutil
from tempfile import TemporaryFile
from typing import BinaryIO

from django.utils.translation import gettext as _

from exchange.exporting.scope import Scope
from exchange.exporting.spreadsheet.rows import Rows
from exchange.sheets.writing import XLSX_ROWS

SEPARATORS = {"comma": ",", "semicolon": ";"}


def write_csv(scope: Scope, file: BinaryIO, separator: str = "comma") -> int:
    rows, join = Rows(scope, typed=False, finish=_quoted), SEPARATORS[separator].join
    with TemporaryFile() as body:  # the header is known last
        for batch in rows.batches():
            body.write("".join([f"{join(row)}\r\n" for row in batch]).encode())
        header = (_quoted(name) if " " in name else name for name in rows.header)
        file.write(f"{join(header)}\r\n".encode("utf-8-sig"))
        body.seek(0)
        shutil.copyfileobj(body, file)
    if rows.count >= XLSX_ROWS:
        scope.remarks.append(
            _("The file has more rows than a spreadsheet program opens. For one, choose XLSX.")
        )
    return rows.count


def _quoted(cell: str) -> str:
    return '"' + cell.replace('"', '""') + '"'
