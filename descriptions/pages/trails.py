"""What stands above a card or an entry, from the fonds down."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from classification.lineage import Lineage
from classification.models import Entry
from descriptions.description import Description
from descriptions.pages.rows import Row, row_of, row_of_entry


class Hit(NamedTuple):
    """A line of a list that spans the archive, and so says where each thing is."""

    row: Row
    above: list[Row]


def chart_trails(entries: Iterable[Entry]) -> dict[int, list[Row]]:
    """For each of a page's entries, the way from its fonds to itself. One query."""
    wanted = {entry.pk for entry in entries}
    lineage = Lineage(wanted)
    return {pk: [row_of_entry(step) for step in lineage.up_from(pk)][::-1] for pk in wanted}


def card_hits(described: Sequence[Description]) -> list[Hit]:
    trails = chart_trails(one.entry for one in described)
    return [
        Hit(
            row_of(one),
            [*trails[one.entry.pk], *map(row_of, one.ancestors)]
            if one.card.is_unit
            else trails[one.entry.pk][:-1],
        )
        for one in described
    ]


def entry_hits(entries: Sequence[Entry]) -> list[Hit]:
    trails = chart_trails(entries)
    return [Hit(row_of_entry(entry), trails[entry.pk][:-1]) for entry in entries]
