"""The steps that a row names in a chart with a column for each level."""

from itertools import combinations

from exchange.importing.charts.codes import is_part, looks_like_code, splitter, with_point
from exchange.importing.charts.layout import Layout, cell_at
from exchange.importing.charts.roles import Role
from exchange.importing.charts.steps import Step
from exchange.sheets import Row
from tables.folding import one_line


class TierReader:
    def __init__(self, layout: Layout) -> None:
        self._tiers = tiers = layout.tiers
        values = [{*map(one_line, layout.values(tier.name))} for tier in tiers]
        self._split = [
            splitter(texts if tier.code is None else [])
            for tier, texts in zip(tiers, values, strict=True)
        ]
        self._carried: list[Step | None] = [None] * len(tiers)
        # With the names in a column of their own, the levels' columns may hold only codes.
        self._of_codes = (
            Role.NAME in layout.columns
            and all(tier.code is None for tier in tiers)
            and all(looks_like_code(text) for texts in values for text in texts)
        )
        self._of_parts = self._of_codes and any(
            any(map(is_part, one & other)) for one, other in combinations(values, 2)
        )

    def steps(self, row: Row) -> list[Step]:
        """Blank cells to the left of the first value repeat the row above."""
        reached = False
        for index, tier in enumerate(self._tiers):
            code, name = self._code_and_name(index, row)
            if code or name:
                self._carried[index], reached = Step(code, name, tier.level), True
            elif reached:
                self._carried[index] = None
        return [step for step in self._carried if step]

    def _code_and_name(self, index: int, row: Row) -> tuple[str, str]:
        tier = self._tiers[index]
        text = one_line(cell_at(row, tier.name))
        if not self._of_codes:
            code, name = self._split[index](text)
            return code or with_point(one_line(cell_at(row, tier.code))), name
        if not is_part(text):
            return "", ""
        above = [step.code for step in self._carried[:index] if step and self._of_parts]
        return ".".join([*above[-1:], text]), ""
