"""The shapes that a date takes, and every way to cut a phrase into such shapes."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

# A shape is written in the letters of vocabulary.Kind, and `_` stands for one separator, the same
# throughout, or none. Its roles say what its tokens are: day, month, year, a whole span, the part
# of one that is meant, tens within a century, and `?` for a number that its neighbour explains.
_SHAPES = {
    "dmy": "n_n_Y n_M_Y n_r_Y nM,Y nM/Y nM-Y n/nY n.nY",
    "mdy": "M_n_Y Mn,Y Mn/Y",
    "ymd": "Y_n_n Y_M_n Y_r_n Y,M,n Y,Mn YM,n",
    "ydm": "YnM Y,nM",
    "my": "n/Y n.Y n-Y M_Y r_Y M,Y",
    "ym": "Y/n Y-n Y.n Y_M Y_r Y,M",
    "y": "Y",
    "py": "PY SY S,Y S-Y S/Y",
    "yp": "YS Y,S Y,P",
    "pmy": "PMY",
    "ppy": "PSY",
    "s": "D H C",
    "ps": "PD PC P-C",
    "sp": "CP C,P",
    "ts": "nC",
    "pts": "PnC",
    # The rest are incomplete, and borrow from the other end of their range.
    "dm": "n_M n/n n.n n/r n.r",
    "md": "Mn M,n",
    "dy": "nY n,Y",
    "m": "M",
    "p": "S P",
    "?": "n",
}
SHAPES = {
    shape.replace("_", separator): roles
    for roles, shapes in _SHAPES.items()
    for shape in shapes.split()
    for separator in ("", "-", "/", ".")
}
_SEPARATORS = "-/.,"
_LINKS = "-/>,.&|"
_LONGEST_SHAPE = max(map(len, SHAPES))
_MOST_CUTS = 64


class Piece(NamedTuple):
    """A date within a phrase: its link to the one before, and the role of each of its tokens."""

    link: str
    shape: str
    roles: tuple[tuple[str, int], ...]


@lru_cache(maxsize=4096)
def cuts(kinds: str) -> tuple[tuple[Piece, ...], ...]:
    """The ways to read a phrase as linked dates, those with fewer dates first."""
    from_position: dict[int, list[tuple[Piece, ...]]] = {len(kinds): [()]}
    for position in reversed(range(len(kinds))):
        found = [
            (piece, *rest) for piece, end in _pieces(kinds, position) for rest in from_position[end]
        ]
        from_position[position] = sorted(found, key=len)[:_MOST_CUTS]
    return tuple(from_position[0])


def _pieces(kinds: str, position: int) -> Iterator[tuple[Piece, int]]:
    link = kinds[position] if position else ""
    if link not in _LINKS:
        return
    start = position + len(link)
    for end in range(min(start + _LONGEST_SHAPE, len(kinds)), start, -1):
        shape = kinds[start:end]
        if roles := SHAPES.get(shape):
            places = [place for place in range(start, end) if kinds[place] not in _SEPARATORS]
            yield Piece(link, shape, tuple(zip(roles, places, strict=True))), end
