"""The other forms of a folded word: its plural or singular, and an adjective's other gender.

The index holds whole words and a query asks for all their forms. The Snowball stemmer for Catalan
takes Mercè for mercat and carro for carrer, and still parts plànol from plànols.
"""

from functools import lru_cache

# The fewest letters before the ending, and endings that stand for each other.
_FAMILIES: tuple[tuple[int, tuple[str, ...]], ...] = (
    (2, ("a", "es")),
    (2, ("ca", "ques")),
    (2, ("ga", "gues")),
    (2, ("ja", "ges")),
    (2, ("gua", "gues")),
    (2, ("qua", "ques")),
    (1, ("i", "ins")),
    (2, ("a", "ans")),
    (2, ("e", "ens")),
    (2, ("o", "ons")),
    (2, ("u", "uns")),
    (1, ("s", "sos")),
    (2, ("s", "ssos")),
    (2, ("c", "cos")),
    (2, ("x", "xos")),
    (2, ("st", "stos")),
    (2, ("xt", "xtos")),
    (2, ("ig", "jos")),
    (2, ("ig", "tjos")),
    (4, ("ic", "ica", "ics", "iques")),
    (4, ("iu", "iva", "ius", "ives")),
    (4, ("at", "ada", "ats", "ades")),
    # Spanish, the language of most of what was written before 1977.
    (3, ("on", "ones")),
    (3, ("al", "ales")),
    (3, ("el", "eles")),
    (3, ("or", "ores")),
    (3, ("ad", "ades")),
    (3, ("ud", "udes")),
    (3, ("en", "enes")),
    (3, ("in", "ines")),
    (2, ("z", "ces")),
)
_IRREGULAR = (
    ("ma", "mans"),
    ("pa", "pans"),
    ("be", "bens"),
    ("so", "sons"),
    ("ley", "leyes"),
    ("rey", "reyes"),
    ("taller", "talleres"),
)
# These end as a plural does, and their "singular" is another word.
_NOT_PLURAL = frozenset({"fons", "temps", "pais", "cos", "mes", "pes", "pis", "pas", "gas", "sans"})
_SHORTEST = 3


@lru_cache(maxsize=4_096)
def forms(word: str) -> tuple[str, ...]:
    """The word itself comes first. Most of the others are no word at all, and so find nothing."""
    found = [word, *(one for pair in _IRREGULAR if word in pair for one in pair)]
    if len(word) >= _SHORTEST and word.isalpha() and word.isascii():
        if word in _NOT_PLURAL:
            return word, f"{word}os", f"{word}sos"
        if not word.endswith("s"):
            found.append(f"{word}s")
        elif len(word) > _SHORTEST:
            found.append(word[:-1])
        for shortest, endings in _FAMILIES:
            for ending in endings:
                if word.endswith(ending) and len(word) - len(ending) >= shortest:
                    found += (word.removesuffix(ending) + other for other in endings)
    return tuple(dict.fromkeys(found))
