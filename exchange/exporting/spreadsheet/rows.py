"""The header and the rows, for either kind of file."""

from collections.abc import Callable, Iterator

from descriptions.description import Description
from descriptions.method import Element
from descriptions.publishing.rules import INTERNAL
from exchange import targets
from exchange.exporting import walk
from exchange.exporting.scope import Scope
from exchange.round_trip.checks import check_cell, mark
from exchange.round_trip.columns import ELEMENT_COLUMNS, FACTS, element_cell, kept_cell, said_by
from exchange.round_trip.escapes import cut_to_fit, escaped, guarded, is_plain
from exchange.round_trip.places import PlaceTeller

_SURELY_FITS = 16_000
_REMEMBERED, _LONGEST_REMEMBERED = 3_000, 200  # in each column, as most values repeat
_Known = dict[tuple[str, ...], tuple[str, bytes]]
_FIRST = (targets.ID, targets.PARENT, targets.FORMAT)


class Rows:
    """`finish` makes a cell that is not empty what the file wants. `typed`: see `guarded`."""

    def __init__(self, scope: Scope, *, typed: bool, finish: Callable[[str], str] = str) -> None:
        self._scope, self._typed, self._finish = scope, typed, finish
        elements = [e for e in ELEMENT_COLUMNS if not (scope.public and e in INTERNAL)]
        self._columns: dict[Element, tuple[int, _Known]] = {
            element: (place, {}) for place, element in enumerate(elements, len(_FIRST))
        }
        last = (targets.OWN_KEPT, *FACTS, targets.OWN_PLACE, targets.OWN_CHECK)
        self._last = (FACTS[0], targets.OWN_PLACE) if scope.public else last
        self._places = PlaceTeller()
        self._spare = 0
        self.count = 0

    @property
    def header(self) -> list[str]:
        """Whole only once the rows have been read, as a long text adds spare columns."""
        spare = (f"{targets.OWN_SPARE} {number}" for number in range(1, self._spare + 1))
        return [*_FIRST, *map(str, self._columns), *self._last, *spare]

    def batches(self) -> Iterator[list[list[str]]]:
        for number, batch in enumerate(walk.walk(self._scope, holders=False, relations=False)):
            if not number and batch[0].depth:
                for stop in walk.path(self._scope)[: -1 if batch[0].entry else None]:
                    self._places.pass_by(stop)
            rows: list[list[str]] = []
            for stop in batch:
                self._places.pass_by(stop)
                rows += map(self._row, stop.cards)
            self.count += len(rows)
            yield rows

    def _row(self, one: Description) -> list[str]:
        card, finish, columns = one.card, self._finish, self._columns
        first = (str(card.uuid), str(one.parent.card.uuid) if one.parent else "", str(card.format))
        row = [cell and finish(cell) for cell in first] + [""] * len(columns)
        marks = list(map(mark, _FIRST, first))
        spare: list[str] = []
        for element, values in said_by(one).items():
            place, known = columns[element]
            if not (done := known.get(values)):
                done = self._element_cell(element, values, spare)
                if len(known) < _REMEMBERED and len(done[0]) < _LONGEST_REMEMBERED:
                    known[values] = done
            row[place] = done[0]
            marks.append(done[1])
        reference = one.reference_code
        reference = (
            finish(reference) if is_plain(reference) else self._fitted(escaped(reference), spare)
        )
        standing = self._fitted(self._places.cell(one), spare)
        if self._scope.public:
            row += (reference, standing)
        else:
            kept = kept_cell(card.kept) if card.kept else ""
            marks.append(mark(targets.OWN_KEPT, kept))
            facts = (reference, finish(card.state), finish("yes" if card.published else "no"))
            row += (self._fitted(kept, spare), *facts, standing, finish(check_cell(marks)))
        self._spare = max(self._spare, len(spare))
        return row + spare

    def _element_cell(
        self, element: Element, values: tuple[str, ...], spare: list[str]
    ) -> tuple[str, bytes]:
        cell = "; ".join(values)
        if len(cell) < _SURELY_FITS and all(map(is_plain, values)):
            return self._finish(cell), mark(element.code, cell)
        cell = element_cell(element, values)
        return self._fitted(cell, spare), mark(element.code, cell)

    def _fitted(self, cell: str, spare: list[str]) -> str:
        if not cell:
            return ""
        if len(cell) >= _SURELY_FITS:
            cell, *rest = cut_to_fit(cell, len(spare))
            spare += map(self._finish, rest)
        return self._finish(guarded(cell, typed=self._typed))
