"""What is typed in the box: words, "a phrase", -excluded, prefix* and this OR that.

Any text reads as something. A stray quote or operator is only punctuation.
"""

import re
from typing import NamedTuple

from descriptions.dates import Unreadable, parse_date
from descriptions.search.inflection import forms
from descriptions.search.tokens import date_words
from descriptions.search.words import words

_QUOTES = '"“”«»„'
_PIECE = re.compile(rf"(-?)(?:[{_QUOTES}]([^{_QUOTES}]*)[{_QUOTES}](\*?)|([^\s{_QUOTES}]+))")
_REFERENCE = re.compile(r"[^/]*[^\W\d_][^/]*/.")
# Written in lower case beside other words, they are not required. "Jaume I" and "escala A" are.
_SMALL_WORDS = re.compile(r"als?|amb|de?|dels?|els?|en|l[aeo]s|la?|para|pels?|per|una?|[aioy]")


class Sought(NamedTuple):
    """A word, or several that must stand together as in a phrase or in 97/1594."""

    typed: str
    words: tuple[str, ...]
    quoted: bool = False
    prefix: bool = False  # its last word is only the start of one

    @property
    def is_plain(self) -> bool:
        return len(self.words) == 1 and not (self.quoted or self.prefix)

    @property
    def spellings(self) -> list[tuple[str, ...]]:
        """The runs of words that count as finding it."""
        if self.is_plain:
            return [(form,) for form in forms(self.words[0])]
        if len(self.words) == 3 and not self.prefix:
            try:
                date = parse_date(self.typed)
            except Unreadable:
                return [self.words]
            return [self.words, date_words(date.day, date.month, date.year)]
        return [self.words]

    @property
    def may_be_reference(self) -> bool:
        return not self.prefix and bool(_REFERENCE.match(self.typed[:200]))

    def needles(self, zone: str = "") -> list[str]:
        """What to look for in a text whose every word has a space before and after it."""
        end = "" if self.prefix else " "
        return ["".join(f" {zone}{word}" for word in run) + end for run in self.spellings]


class Clause(NamedTuple):
    """Holds when any of its options is found or, if it is excluded, when none is."""

    options: tuple[Sought, ...]
    excluded: bool = False


def parse(text: str) -> list[Clause]:
    """The clauses, all of which must hold. None for a text with no word."""
    clauses: list[Clause] = []
    pieces = [piece for piece in map(_piece, _PIECE.finditer(text)) if piece.options[0].words]
    joining = False
    for number, piece in enumerate(pieces):
        between = clauses and number + 1 < len(pieces) and not (joining or clauses[-1].excluded)
        if between and _is_or(piece) and not pieces[number + 1].excluded:
            joining = True
        elif joining:
            clauses[-1], joining = Clause(clauses[-1].options + piece.options), False
        else:
            clauses.append(piece)
    needed = [clause for clause in clauses if not _is_small(clause)]
    return list(dict.fromkeys(needed if wanted(needed) else clauses))


def wanted(clauses: list[Clause]) -> list[Clause]:
    return [clause for clause in clauses if not clause.excluded]


def _piece(match: re.Match[str]) -> Clause:
    minus, phrase, star, chunk = match.groups()
    typed = chunk if phrase is None else phrase.strip() + star
    bare = typed.rstrip("*")
    return Clause((Sought(bare, tuple(words(bare)), chunk is None, bare != typed),), bool(minus))


def _is_or(clause: Clause) -> bool:
    return clause == Clause((Sought("OR", ("or",)),))


def _is_small(clause: Clause) -> bool:
    first, *others = clause.options
    small = _SMALL_WORDS.fullmatch(first.typed)
    return first.is_plain and not (others or clause.excluded) and bool(small)
