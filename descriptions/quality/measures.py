"""What a card adds to the tallies: itself, and the extent that it states."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache

from descriptions.description import Description
from descriptions.method import elements as el
from descriptions.method.notation import quantity

CARDS, KEPT = "cards", "kept"  # with each state, they are counted for the whole fonds
FORMAT, SINGULAR, PLURAL = "format:", "one:", "many:"
METRES = f"{PLURAL}m.l."
THOUSANDTHS = 1_000  # an extent may have decimals, and sums of whole numbers do not drift
_LARGEST = 1_000_000_000
# The words after the number, up to a remark, a size or a second count.
_UNIT = re.compile(r"\d ?((?:[^\W\d_]|['’·.-]| (?![iy+] )){1,40})")


def fonds_amounts(one: Description) -> dict[str, int]:
    return {CARDS: 1, one.card.state: 1} | ({KEPT: 1} if one.card.unresolved else {})


def entry_amounts(one: Description) -> dict[str, int]:
    """An extent counts once: at the outermost unit that states one."""
    card = one.card
    amounts = {f"{FORMAT}{card.format}": 1}
    if any(el.extents in holder.card.values for holder in one.ancestors):
        return amounts
    return amounts | extent_amounts(card.first(el.linear_metres), card.values.get(el.extents, ()))


def extent_amounts(metres: str | None, extents: Iterable[str] | None) -> Counter[str]:
    amounts: Counter[str] = Counter()
    if metres:
        amounts[METRES] = _read(metres)[1]
    for measure, amount in map(_read, extents or ()):
        amounts[measure] += amount
    return +amounts


@lru_cache(maxsize=4_096)
def _read(extent: str) -> tuple[str, int]:
    number, unit = quantity(extent), _UNIT.search(re.sub(r"(?<=\d)[.,](?=\d)", "", extent))
    if not (number and unit) or number > _LARGEST:
        return "", 0
    form = SINGULAR if number == 1 else PLURAL
    return form + unit[1].lower().strip(" -").removesuffix(" de"), int(number * THOUSANDTHS)
