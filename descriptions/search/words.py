"""Text as the index holds it. Folded and stemmed here, so that both databases agree."""

import re
import threading
from functools import lru_cache

import Stemmer

from tables.folding import fold

_WORD = re.compile(r"[^\W_]{1,100}")
_ELIDED = re.compile(r"\b[ldsmnt]'")
_stemmer = Stemmer.Stemmer("catalan", 0)
_stemming = threading.Lock()  # a stemmer is not thread-safe


def words(text: str) -> str:
    """The stems of a text, separated by spaces."""
    return " ".join(map(_stems, text.split()))


@lru_cache(maxsize=200_000)
def _stems(chunk: str) -> str:
    found = _WORD.findall(_ELIDED.sub(" ", fold(chunk)))
    with _stemming:
        return " ".join([_stemmer.stemWord(word) if word.isalpha() else word for word in found])
