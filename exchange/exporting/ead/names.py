"""EAD tells people from bodies, and the method does not: only the form of a name does."""

import re

_PARTICLES = frozenset({"i", "y", "de", "del", "dels", "la", "las", "les", "los", "van", "von"})
_INVERTED = re.compile(r"([^,()\d]+), ([^,()\d]+?)(?:,? [(\d].*)?")
_ELIDED = re.compile("^[dl]['\u2019]")
_MOST_WORDS = 4


def name_tag(name: str) -> str:
    """`persname` for “Surname, Name”, as the manual writes people; else `corpname`."""
    inverted = _INVERTED.fullmatch(name[:200])
    if not inverted or {"i", "y"} & set(inverted[2].split()):
        return "corpname"
    return "persname" if all(map(_is_proper, inverted.groups())) else "corpname"


def _is_proper(part: str) -> bool:
    words = [_ELIDED.sub("", word) for word in part.split() if word.lower() not in _PARTICLES]
    return 0 < len(words) <= _MOST_WORDS and all(not word[:1].islower() for word in words)
