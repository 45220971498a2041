"""A workbook of text cells, with a further sheet whenever one is full."""

import marshal
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice, zip_longest
from tempfile import TemporaryFile
from typing import IO, BinaryIO

from django.utils.translation import gettext as _

from exchange import targets
from exchange.exporting.scope import Scope
from exchange.exporting.spreadsheet.rows import Rows
from exchange.round_trip.columns import FACTS
from exchange.sheets import writing
from exchange.sheets.writing import Table

_EMPTY, _NARROWEST, _WIDEST = 7, 13, 48  # in characters
_NARROW = (targets.ID, targets.PARENT, targets.FORMAT, targets.OWN_PLACE, targets.OWN_CHECK)


def write_xlsx(scope: Scope, file: BinaryIO) -> int:
    rows, longest = Rows(scope, typed=True), list[int]()
    with TemporaryFile() as spool:  # the header and the widths are known last
        for batch in rows.batches():
            marshal.dump(batch, spool)
            lengths = (max(map(len, column)) for column in zip_longest(*batch, fillvalue=""))
            longest = [max(pair) for pair in zip_longest(longest, lengths, fillvalue=0)]
        spool.seek(0)
        header, lines, room = (
            rows.header,
            _unspooled(spool, scope, rows.count),
            writing.XLSX_ROWS - 1,
        )
        widths = [_width(*column) for column in zip_longest(header, longest, fillvalue=0)]
        notes = {} if scope.public else _notes()
        hints = {place: notes[name] for place, name in enumerate(header) if name in notes}
        tables = (
            Table(_("cards").capitalize(), header, islice(lines, room), hints=hints, widths=widths)
            for _start in range(0, rows.count or 1, room)
        )
        writing.write_xlsx(file, tables)
    return rows.count


def _unspooled(spool: IO[bytes], scope: Scope, total: int) -> Iterator[list[str]]:
    done = 0
    with suppress(EOFError):
        while True:
            if scope.progress:
                scope.progress(done, total, _("Finishing the file"))
            batch = marshal.load(spool)
            done += len(batch)
            yield from batch


def _width(name: object, longest: int) -> int:
    if not longest or name in _NARROW:
        return _EMPTY + 2 * bool(longest)
    return min(max(longest + 2, _NARROWEST), _WIDEST)


def _notes() -> dict[str, str]:
    leave = _("AIDA needs this column when you import the sheet again. Leave it as it is.")
    return {
        targets.ID: _(
            "Correct any cells and import the sheet again: only those cells change."
            " For a new card, add a row and leave its id empty. Deleting a row deletes no card."
        ),
        targets.PARENT: _("The id of the composite unit that holds the card."),
        targets.OWN_KEPT: _("Kept-aside values, one a line. Delete a line to discard its value."),
        **dict.fromkeys(FACTS, _("Only for reading: an import does not change it.")),
        **dict.fromkeys((targets.OWN_PLACE, targets.OWN_CHECK), leave),
    }
