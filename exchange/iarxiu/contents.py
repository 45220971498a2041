"""What each package of a scope holds, worked out before any of it is written."""

from collections.abc import Iterator
from dataclasses import dataclass

from descriptions.description import Description
from exchange.exporting.scope import Scope
from exchange.iarxiu.binaries import Binary, binaries_of, identify
from exchange.iarxiu.describing import Describer, Stated, block_of, receipts_of, vocabulary_of
from exchange.iarxiu.models import Receipt
from exchange.iarxiu.profile import IARXIU
from exchange.iarxiu.vocabularies import Block
from exchange.transfers.units import Unit, units_in
from exchange.transfers.zipping import safe_name
from history.database import batches

_UNITS_AT_A_TIME = 100


@dataclass(eq=False)
class Part:
    """A card in a package. The outermost one is the package."""

    one: Description
    block: Block
    stated: Stated
    binaries: list[Binary]
    parts: list["Part"]

    def flat(self) -> Iterator["Part"]:
        yield self
        for part in self.parts:
            yield from part.flat()

    @property
    def files(self) -> list[Binary]:
        """Those that are written: its own, and those of all that it holds."""
        return [binary for part in self.flat() for binary in part.binaries if binary.attachment]

    @property
    def size(self) -> int:
        return sum(one.attachment.original.size for one in self.files if one.attachment)


def packages_in(scope: Scope, *, with_files: bool) -> Iterator[Part]:
    describer = Describer(IARXIU)
    for units in batches(units_in(scope), _UNITS_AT_A_TIME):
        cards = [unit.one for top in units for unit in top.flat()]
        stated = dict(zip(cards, describer.stated(cards), strict=True))
        parts = _Parts(
            stated, receipts_of([one.card.pk for one in cards]), with_files, scope.public
        )
        for unit in units:
            package = parts.of(unit, alone=True)
            identify([part.binaries for part in package.flat()])
            _place_files(package)
            yield package


@dataclass
class _Parts:
    stated: dict[Description, Stated]
    receipts: dict[int, Receipt]
    with_files: bool
    public: bool

    def of(self, unit: Unit, *, alone: bool = False) -> Part:
        one, receipt = unit.one, self.receipts.get(unit.one.card.pk)
        vocabulary, stated = vocabulary_of(one, alone=alone), self.stated[one]
        block = block_of(one, vocabulary, stated, receipt, has_files=bool(unit.files))
        received = receipt.files if receipt and not self.public else []
        binaries = binaries_of(unit.files, received) if self.with_files else []
        return Part(one, block, stated, binaries, [self.of(part) for part in unit.parts])


def _place_files(package: Part) -> None:
    """A folder for each card that has files. No two names in it differ only by case."""
    holding = (part for part in package.flat() if any(one.attachment for one in part.binaries))
    for folder, part in enumerate(holding, 1):
        taken: set[str] = set()
        for binary in filter(lambda one: one.attachment, part.binaries):
            name = plain = safe_name(binary.name)
            number = 1
            while name.lower() in taken:
                number += 1
                name = f"{number}-{plain}"
            taken.add(name.lower())
            binary.path = f"{folder}/{name}"
