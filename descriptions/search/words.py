"""The words of a text. They are cut and folded here, so that both databases agree."""

import re
from collections.abc import Iterator

from tables.folding import fold

_WORD = re.compile(r"[^\W_]{1,100}")
_ELIDED = re.compile(r"(?<![^\W_])[ldsmnt]'")
# Folding reads l.l as l·l. These are a full stop with no space after it: "Sabadell.Llicència".
_FULL_STOP = re.compile(r"(?<=l)\.(?=L)|(?<=[lL][lL])\.(?=[lL])|(?<=[lL])\.(?=[lL][lL])")
# Typewriters had no middle dot. Only after these starts, since Vidal-López is two words.
_HYPHEN_FOR_DOT = re.compile(
    r"\b(col|instal|paral|novel|cel|parcel|cancel|excel|intel|sol|metal|pel|al|il|vil)-(?=l[aeiou])"
)
_WRITTEN_WORD = re.compile(
    r"(?:[^\W_ʼ]|[\u0300-\u036f\u00ad]|(?<=[lL])[·.•‧∙⋅-](?=[lL][^lL])(?<![lL][lL].))+"
)


def words(text: str) -> list[str]:
    """In lower case, without accents, and without the article of l'Eixample."""
    if "-" in (folded := fold(_FULL_STOP.sub(" ", text) if "." in text else text)):
        folded = _HYPHEN_FOR_DOT.sub(r"\1", folded)
    return _WORD.findall(_ELIDED.sub(" ", folded) if "'" in folded else folded)


def placed_words(text: str) -> Iterator[tuple[str, int, int]]:
    """The same words, each with where it starts and ends in the text as it is written."""
    for written in _WRITTEN_WORD.finditer(text):
        start, end = written.span()
        if end - start == 1 and not words(text[start : end + 1]):
            continue
        found = words(written[0])
        if len(found) > 1 and len(parts := list(_WORD.finditer(written[0]))) == len(found):
            for word, part in zip(found, parts, strict=True):
                yield word, start + part.start(), start + part.end()
        else:
            yield from ((word, start, end) for word in found)
