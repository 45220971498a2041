"""The hierarchy that a chart's codes tell: 1.2 inside 1, or 120 inside 100."""

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise

from tables.folding import key_of

Parts = tuple[str, ...]

_BETWEEN_PARTS = re.compile(r"[./_-]|(?<=\d) (?=\d)")
_FIRST_ZEROS = re.compile(r"^0+(?=\d)")
_UNBROKEN = re.compile(r"([a-z]*)(\d{0,20})")


def parts_of(code: str) -> Parts:
    """01.02, 1_2 and `01 02` have the same parts."""
    return tuple(_FIRST_ZEROS.sub("", part) for part in _BETWEEN_PARTS.split(key_of(code)))


def without_final_zeros(parts: Parts) -> Parts:
    end = len(parts)
    while end > 1 and parts[end - 1] == "0":
        end -= 1
    return parts[:end]


def zeros_mark_a_heading(codes: Collection[Parts]) -> bool:
    """1.00 holds 1.01, unless the chart has a plain 2: then 2.0 is just "General"."""
    return not any(len(parts) > 1 and parts[:1] in codes for parts in codes)


def uppers(parts: Parts) -> Iterator[Parts]:
    """The nearest first."""
    return (parts[:end] for end in range(len(parts) - 1, 0, -1))


def are_nested(codes: Collection[str]) -> bool:
    every = {without_final_zeros(parts_of(code)) for code in codes}
    return any(upper in every for parts in every for upper in uppers(parts))


def by_digits(codes: Sequence[str]) -> list[int | None]:
    """For codes with no separator, the index of each one's parent. Empty if they tell none.

    111 is inside 11, and A110 inside A100. Codes that merely count look alike (1 and 11), so
    each must come under its parent in the file, and none may run on from 9 to 10.
    """
    matches = [match for code in codes if (match := _UNBROKEN.fullmatch(key_of(code)))]
    if len(matches) < len(codes):
        return []
    written = [(match[1], match[2]) for match in matches]
    stems = [letters + digits for letters, digits in written]
    if len({len(digits) for _letters, digits in written if digits}) == 1:
        step = 2 if _in_pairs([digits for _letters, digits in written]) else 1
        if step == 1 and any(map(_runs_on, pairwise(written))):
            return []
        stems = [a + re.sub(f"(?:{'0' * step})+$", "", digits) for a, digits in written]
    places = {stem: index for index, stem in enumerate(stems)}
    parents: list[int | None] = []
    above: list[int] = []
    for index, stem in enumerate(stems):
        shorter = (stem[:end] for end in range(len(stem) - 1, len(written[index][0]) - 1, -1))
        parent = next((places[one] for one in shorter if one and one in places), None)
        while above and above[-1] != parent:
            above.pop()
        if parent is not None and not above:
            return []
        parents.append(parent)
        above.append(index)
    inner = sum(parent is not None for parent in parents)
    return parents if len(places) == len(stems) and inner * 2 >= len(stems) > 2 else []


def _in_pairs(numbers: Sequence[str]) -> bool:
    """0100, 0101… 0110, 0111: two figures a level."""
    return all(len(n) % 2 == 0 for n in numbers) and any(
        len(n) > 2 and n[-2] == "0" != n[-1] for n in numbers
    )


def _runs_on(pair: tuple[tuple[str, str], tuple[str, str]]) -> bool:
    (letters, digits), (next_letters, next_digits) = pair
    if letters != next_letters or not digits.endswith("9") or not next_digits:
        return False
    return int(next_digits) == int(digits) + 1
