"""Entries that many rows name on the way to their own, as in paths and columns of levels."""

from typing import NamedTuple

from exchange.importing.charts.lines import Line
from tables.folding import key_of


class Step(NamedTuple):
    code: str
    name: str
    level: str = ""


class Steps:
    """The lines of a file, in its order. A step that comes again is the same line."""

    def __init__(self) -> None:
        self.lines: list[Line] = []
        self._under: dict[tuple[Line | None, str], Line] = {}

    def follow(self, steps: list[Step], sheet: str, row: int) -> Line | None:
        line = None
        for step in steps:
            line = self._step(line, step, sheet, row)
        return line

    def _step(self, parent: Line | None, step: Step, sheet: str, row: int) -> Line:
        code, name = key_of(step.code), key_of(step.name)
        known = (self._under.get((parent, key)) for key in (code, name) if key)
        line = next((one for one in known if one and _agree(one, code, name)), None)
        if line is None:
            line = Line(sheet, row, step.code, step.name, step.level, parent, placed=True)
            self.lines.append(line)
        elif code and not line.code:  # a row of its own, after rows that only passed through
            line.row, line.code, line.name = row, step.code, step.name or line.name
        line.name, line.level = line.name or step.name, line.level or step.level
        self._under |= {(parent, key): line for key in (code, name) if key}
        return line


def _agree(line: Line, code: str, name: str) -> bool:
    """A bare step may be another's name or its code. Two coded ones must be alike in both."""
    if not code or not line.code:
        return True
    return key_of(line.code) == code and (not name or key_of(line.name) in ("", name))
