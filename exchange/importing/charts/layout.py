"""A sheet of a chart: its header, its rows, and what each column holds."""

from dataclasses import dataclass, field

from exchange.importing.charts.roles import Role
from exchange.sheets import Header, Row

SAMPLE_ROWS = 2_000


@dataclass
class Tier:
    name: int
    code: int | None = None
    level: str = ""


@dataclass
class Layout:
    sheet: str
    header: Header
    rows: list[Row]
    columns: dict[Role, int] = field(default_factory=dict)
    tiers: list[Tier] = field(default_factory=list)
    declined: set[int] = field(default_factory=set)  # by the user

    @property
    def used(self) -> set[int]:
        of_tiers = (column for tier in self.tiers for column in (tier.name, tier.code))
        return {*self.columns.values(), *(column for column in of_tiers if column is not None)}

    @property
    def names_entries(self) -> bool:
        return bool(self.tiers or self.columns.keys() & {Role.CODE, Role.NAME, Role.PATH})

    def values(self, column: int) -> list[str]:
        return [text for row in self.rows[:SAMPLE_ROWS] if (text := cell_at(row, column))]


def cell_at(row: Row, column: int | None) -> str:
    return row.cells[column] if column is not None and column < len(row.cells) else ""
