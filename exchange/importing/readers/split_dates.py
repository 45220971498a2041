"""A date that a sheet spreads over a year, a month and a day column."""

import re

from descriptions.method import elements as el
from exchange import targets
from exchange.importing.drafts import Cell, Draft, Hint

_YEAR = re.compile("[0-9]{4}")
_SMALL = re.compile("[0-9]{1,2}")


def join_date_parts(draft: Draft) -> None:
    """Parts that make no date, such as a day without its month, are left to be kept aside."""
    cells = draft.cells
    target = targets.DATES if targets.DATES in cells else el.start_date.code
    year, month, day = (draft.text(one) for one in (target, targets.MONTH, targets.DAY))
    parts = [cells.get(one, ()) for one in (targets.DAY, targets.MONTH, target)]
    if not month or not _YEAR.fullmatch(year) or any(len(part) > 1 for part in parts):
        return
    if day and not _SMALL.fullmatch(day):
        return
    if _SMALL.fullmatch(month):
        text = f"{day:0>2}.{month:0>2}.{year}"
    else:
        text = f"{day} {month} {year}".strip()
    columns = " + ".join(part[0].column for part in parts if part)
    cells[target] = (Cell(columns, text, Hint.WHOLE),)
    del cells[targets.MONTH]
    cells.pop(targets.DAY, None)
