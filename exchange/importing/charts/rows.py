"""Reading each row of a sheet into a line, and into those of the steps above it."""

from itertools import pairwise

from django.utils.translation import gettext as _

from classification.levels import CHART_LEVELS
from descriptions.method import elements as el
from descriptions.validation.findings import Finding, quoted
from exchange.importing.charts.codes import looks_like_code, mend_codes, splitter, with_point
from exchange.importing.charts.layout import Layout, cell_at
from exchange.importing.charts.lines import SUBDIVISION, Line
from exchange.importing.charts.nesting import are_nested
from exchange.importing.charts.roles import Role, level_named
from exchange.importing.charts.steps import Step, Steps
from exchange.importing.charts.tiers import TierReader
from exchange.importing.drafts import Notice
from exchange.importing.places import paths
from exchange.sheets import Faulty, Row
from tables.folding import key_of, one_line

_PLACING = (Role.PARENT, Role.LEVEL, Role.PATH, Role.ID)


class RowReader:
    def __init__(self, layout: Layout, steps: Steps, notices: list[Notice]) -> None:
        self._layout, self._steps, self._notices = layout, steps, notices
        self._columns = dict(layout.columns)
        codes = self._values(Role.CODE)
        wordy = sum(not looks_like_code(code) for code in codes) * 2 > len(codes)
        if wordy and Role.NAME not in self._columns and not layout.tiers:
            self._columns[Role.NAME] = self._columns.pop(Role.CODE)  # "1.2 Personal" in one cell
        self._split_name = splitter([] if Role.CODE in self._columns else self._values(Role.NAME))
        self._tiers = TierReader(layout)
        given = self._values(Role.PATH)
        self._separator = paths.own_path_separator(given) or paths.likeliest_separator(given)
        self._split_step = splitter(
            {s for path in given for s in paths.steps(path, self._separator)}
        )
        own = [self._own(row) for row in layout.rows]
        self._coded = sum(bool(step.code) for step in own) >= 0.75 * len(own)
        self._cited = bool(self._values(Role.PARENT))
        self._headings = self._find_headings(own)

    def read(self) -> None:
        coded, last_coded = [], None
        for row in self._layout.rows:
            if line := self._line(row):
                self._describe(line, row)
                if self._headings:
                    line.indent = 0 if row.number in self._headings else 1
                if line.code and (cell := cell_at(row, self._columns.get(Role.CODE))):
                    coded.append((line, cell))
                if line.code:
                    last_coded = line
                elif not self._is_placed(row) and not self._cited and not self._headings:
                    line.parent = line.parent or last_coded
        mend_codes(list(dict(coded).items()))

    def _find_headings(self, own: list[Step]) -> set[int]:
        """Rows with no code, each over a run of coded rows that have no hierarchy of their own."""
        rows, codes = self._layout.rows, [step.code for step in own if step.code]
        if not codes or own[0].code or any(map(self._is_placed, rows)) or are_nested(codes):
            return set()
        found = {
            row.number
            for row, (step, following) in zip(rows, pairwise(own), strict=False)
            if step.name and not step.code and following.code
        }
        return found if len(found) > 1 else set()

    def _values(self, role: Role) -> list[str]:
        column = self._columns.get(role)
        return [] if column is None else [*map(one_line, self._layout.values(column))]

    def _text(self, row: Row, role: Role) -> str:
        return one_line(cell_at(row, self._columns.get(role)))

    def _own(self, row: Row) -> Step:
        code, name = self._split_name(self._text(row, Role.NAME))
        return Step(with_point(code or self._text(row, Role.CODE)), name)

    def _is_placed(self, row: Row) -> bool:
        tiers = (cell_at(row, tier.name) for tier in self._layout.tiers)
        return any(self._text(row, role) for role in _PLACING) or any(tiers)

    def _line(self, row: Row) -> Line | None:
        own = self._own(row)
        if not self._is_placed(row) and row.number not in self._headings and self._is_remark(own):
            message = _("This row is not an entry, and was not imported: “%(text)s”.")
            text = " ".join(row.cells).strip()
            finding = Finding("not-an-entry", None, message % {"text": quoted(text)}, text)
            self._notices.append(Notice(self._layout.sheet, row.number, finding))
            return None
        above = self._tiers.steps(row) + self._path(row)
        if not above and Role.PATH in self._columns:
            above = [own]
        if not above:
            self._steps.lines.append(line := Line(self._layout.sheet, row.number, *own))
            return line
        last = above[-1]
        is_unnamed = not last.name and not own.code
        if own.name and not is_unnamed and key_of(last.name) not in map(key_of, own[:2]):
            above.append(own)
        elif own.code or own.name:
            above[-1] = Step(own.code or last.code, own.name or last.name, last.level)
        return self._steps.follow(above, self._layout.sheet, row.number)

    def _is_remark(self, own: Step) -> bool:
        """A title or a footnote: words with no code where nearly all rows have one."""
        if own.code:
            return not own.name and Role.NAME in self._columns and not looks_like_code(own.code)
        return self._coded or not own.name

    def _path(self, row: Row) -> list[Step]:
        steps = paths.steps(self._text(row, Role.PATH), self._separator)
        return [Step(*self._split_step(step)) for step in steps]

    def _describe(self, line: Line, row: Row) -> None:
        line.id = self._text(row, Role.ID)
        line.cites = self._text(row, Role.PARENT) if Role.PARENT in self._columns else None
        line.placed |= self._cited or Role.PATH in self._columns
        for column in self._layout.used:
            if isinstance(cell := cell_at(row, column), Faulty):
                line.fail("unreadable", None, cell.reason, str(cell))
        text = self._text(row, Role.LEVEL)
        depth = text.removesuffix(".0").rpartition(" ")[2]
        if depth.isdecimal() and len(depth) < 3:
            line.indent = int(depth)
        elif (level := level_named(text)) in (*CHART_LEVELS, SUBDIVISION):
            line.level = level or ""
        elif level:
            message = _("“%(value)s” is a unit, not an entry. Import it as an inventory.")
            line.skip("not-an-entry", el.level, message, text)
        elif text:
            message = _("“%(value)s” is not a level of a chart, so it was left out.")
            line.warn("not-in-table", el.level, message, text)
        if not line.code and not line.name:
            line.skip("missing", el.entry_name, _("This row has neither a code nor a name."))
