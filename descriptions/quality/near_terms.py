"""Terms of one table that are probably the same, written in two ways."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from rapidfuzz.distance import OSA

from descriptions.quality.checks import Sign
from descriptions.quality.ledger import dismissed_at, insert_faults
from descriptions.quality.models import Fault, Kind, key_for
from tables.catalogue import CENTRES
from tables.folding import fold
from tables.models import Term

Pair = tuple[int, int]
_WORD = re.compile(r"[^\W\d_]+|\d+")
_PARTICLES = frozenset({"d", "de", "del", "dels", "l", "el", "els", "la", "les", "los", "las"})
_ENDING = re.compile(r"(?<=\w{3})[aeo]?s?\b")
_ROMAN = re.compile(r"[ivxlc]+")
_SHORTEST_MISSPELT = 7  # a letter apart, shorter words are mostly other words
_NEIGHBOURS = 4


def pairs_in(table: str) -> set[Pair]:
    terms = Term.objects.filter(table=table).exclude(status=Term.Status.RETIRED)
    names = {} if table == CENTRES.key else dict(terms.values_list("pk", "name"))
    return similar(names, plurals=table not in ("names", "places"))


def similar(names: dict[int, str], *, plurals: bool) -> set[Pair]:
    """Names that differ in punctuation, particles, word order or number, or by one slip."""
    alike = defaultdict(list)
    numbers: dict[str, dict[int, int]] = defaultdict(dict)  # by root, then by plural words
    plain = {}
    for pk, name in sorted(names.items()):
        words = [word for word in _WORD.findall(fold(name)) if word not in _PARTICLES]
        if not words:
            continue
        plain[" ".join(words)] = pk
        figures = [word for word in words if word.isdigit()]  # their order matters
        key = " ".join([*sorted(words), *figures])
        alike[key].append(pk)
        if plurals:  # Port and Porta share a root, but neither is a plural
            numbers[root(key)].setdefault(f"{key} ".count("s "), pk)
    groups = (*alike.values(), *(forms.values() for forms in numbers.values()))
    pairs = {pair for same in groups for pair in pairwise(same)}
    return pairs | {(min(plain[a], plain[b]), max(plain[a], plain[b])) for a, b in _slips(plain)}


def root(folded: str) -> str:
    """What the singular and the plural share, in most Catalan and Spanish words."""
    return _ENDING.sub("", folded)


def _slips(names: dict[str, int]) -> Iterator[tuple[str, str]]:
    """One slip leaves half a name whole, so two such names sort close from one end or the other."""
    for ordered in (sorted(names), sorted(names, key=lambda name: name[::-1])):
        for step in range(1, _NEIGHBOURS + 1):
            for one, other in zip(ordered, ordered[step:], strict=False):
                if OSA.distance(one, other, score_cutoff=1) == 1 and _is_slip(one, other):
                    yield one, other


def _is_slip(one: str, other: str) -> bool:
    if one.count(" ") != other.count(" "):
        return one.replace(" ", "") == other.replace(" ", "") and not re.search(r"\d", one)
    differing = [
        pair for pair in zip(one.split(), other.split(), strict=True) if len(set(pair)) > 1
    ]
    first, second = sorted(differing[0], key=len)
    if len(second) < _SHORTEST_MISSPELT or not second.isalpha() or _ROMAN.fullmatch(second):
        return False
    # Francisco and Francisca are two people, and a first letter is seldom mistyped.
    return first[0] == second[0] and second[:-1] not in (first, first[:-1])


def enter(table: str, pairs: set[Pair]) -> None:
    """Call it under the write lock."""
    Fault.objects.filter(fonds=0, kind=Kind.TERMS, subject=table).delete()
    signs = [
        Sign(key_for("terms", a, b), 0, Kind.TERMS, subject=table, value=f"{a} {b}")
        for a, b in pairs
    ]
    dismissed = dismissed_at([sign.key for sign in signs])
    insert_faults([(*sign, 2, sign.key in dismissed) for sign in signs])
