"""What makes a line unfit for a chart, once the hierarchy is known."""

import re
from collections import defaultdict
from collections.abc import Sequence

from django.utils.translation import gettext as _

from classification.models import LONGEST_CODE, LONGEST_NAME
from classification.nested_sets import DEEPEST
from classification.rules import too_deep
from descriptions.method import elements as el
from exchange.importing.charts.lines import SUBDIVISION, Line
from exchange.importing.places.depths import depths_of
from tables.folding import key_of


def parents_first(lines: Sequence[Line]) -> list[Line]:
    """With the lines that stand for stored entries. Fails those of a cycle and those too deep."""
    depths = depths_of(lines, el.upper_code)
    for line, depth in depths.items():
        if depth == DEEPEST and not line.skipped:
            line.fail("too-deep", None, too_deep())
    return list(depths)


def lengthen_local_codes(lines: Sequence[Line]) -> bool:
    """Where each parent numbers its entries from 1, the second in the first becomes 1.2."""
    inner = [line for line in lines if line.parent and line.code and line.level != SUBDIVISION]
    if any(line.cites and not line.id for line in inner) or not all(
        re.fullmatch(r"\d{1,3}|\w", line.code) for line in inner
    ):
        return False
    parents = defaultdict(set)
    for line in lines:
        parents[key_of(line.code)].add(line.parent)
    if sum(len(parents[key_of(line.code)]) > 1 for line in inner) * 2 <= len(inner):
        return False
    for line in inner:
        if line.parent and line.parent.code:
            line.code = f"{line.parent.code.rstrip('.')}.{line.code}"
    return True


def check_lines(lines: Sequence[Line]) -> None:
    """The lines come in the file's order."""
    first: dict[object, Line] = {}
    repeats: dict[Line, Line] = {}
    for line in lines:
        _check_texts(line)
        if line.skipped or not line.code:
            continue
        key = key_of(line.code)
        earlier = first.setdefault((key, line.parent) if line.level == SUBDIVISION else key, line)
        if earlier is line:
            continue
        if _told(line) == _told(earlier):
            repeats[line] = earlier
            message = _("This row repeats row %(row)d, and was left out.") % {"row": earlier.row}
            line.skip("duplicate", el.entry_code, message, line.code)
        else:
            message = _(
                "Row %(row)d gives the code “%(code)s” to another entry. Give each its own."
            ) % {"row": earlier.row, "code": line.code}
            line.fail("duplicate", el.entry_code, message, line.code)
    for line in lines:
        if line.parent:
            line.parent = repeats.get(line.parent, line.parent)


def _told(line: Line) -> tuple[str, ...]:
    parent = line.parent
    return key_of(line.name), line.level, key_of(parent.code or parent.name) if parent else ""


def _check_texts(line: Line) -> None:
    if len(line.code) > LONGEST_CODE:
        line.fail("unreadable", el.entry_code, _("The code is too long. Shorten it."), line.code)
    if len(line.name) > LONGEST_NAME:
        line.fail("unreadable", el.entry_name, _("The name is too long. Shorten it."), line.name)
    if line.level == SUBDIVISION and (not line.code or " " in line.code):
        message = _("Write a subdivision's code without spaces.")
        line.fail("unreadable", el.entry_code, message, line.code)


def skip_orphans(lines: Sequence[Line]) -> None:
    """The lines come parents first."""
    for line in lines:
        if line.parent and line.parent.skipped and not line.skipped:
            message = _("This row is left out with the one that it hangs from.")
            line.skip("parent-skipped", None, message)
