"""Text as the index holds it. Folded and stemmed here, so that both databases agree."""

import re
import threading

import Stemmer

from tables.folding import fold

_WORD = re.compile(r"[^\W_]{1,100}")
_ELIDED = re.compile(r"\b[ldsmnt]'")
_FIGURES = re.compile(r"[0-9./-]{1,100}")
_REMEMBERED = 200_000
_stemmer = Stemmer.Stemmer("catalan", 0)
_stemming = threading.Lock()  # a stemmer is not thread-safe


class _Stems(dict[str, str]):
    """The stems of each run of text between spaces, worked out when it is first seen."""

    def __missing__(self, chunk: str) -> str:
        if _FIGURES.fullmatch(chunk):  # numbers and dates seldom come again
            return chunk.replace(".", " ").replace("/", " ").replace("-", " ")
        if len(self) > _REMEMBERED:
            self.clear()
        found = _WORD.findall(_ELIDED.sub(" ", fold(chunk)))
        with _stemming:
            stems = " ".join([_stemmer.stemWord(w) if w.isalpha() else w for w in found])
        self[chunk] = stems
        return stems


_stems = _Stems()


def words(text: str) -> str:
    """The stems of a text, separated by spaces."""
    return " ".join(map(_stems.__getitem__, text.split()))
