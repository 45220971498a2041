"""The way from an entry up to its fonds, for many entries at once."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from history.queries import listing

_WITH_ANCESTORS = """
    WITH RECURSIVE way(id) AS (
        {} UNION SELECT parent_id FROM way JOIN classification_entry USING (id)
    )
    SELECT id, parent_id, position, code, name, level
    FROM classification_entry WHERE id IN (SELECT id FROM way)
"""


class Step(NamedTuple):
    """What a list shows of an entry."""

    pk: int
    parent_id: int | None
    position: str
    code: str
    name: str
    level: str


class Lineage:
    """Some entries and all those above them, read in one query."""

    def __init__(self, pks: Iterable[int]) -> None:
        wanted = set(pks)
        rows = listing(wanted).within(_WITH_ANCESTORS).rows() if wanted else []
        self.steps = {row[0]: Step._make(row) for row in rows}

    def up_from(self, pk: int | None) -> Iterator[Step]:
        """The entry itself comes first, and its fonds last."""
        for _bound in self.steps:  # a damaged chart may hold a loop
            if pk not in self.steps:
                return
            yield (step := self.steps[pk])
            pk = step.parent_id
