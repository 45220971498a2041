"""What a file's name and folders may say of its card. It knows nothing of the cards."""

import re
from collections.abc import Iterator
from typing import NamedTuple
from uuid import UUID

from descriptions.files.linking import SIGNATURE_ENDINGS
from tables.folding import fold

Code = tuple[str, ...]  # runs of letters and of digits, with no leading zeros: ("q", "127")

_RUN = re.compile(r"[0-9]+|[^\W\d_]+")
_ID = re.compile(r"(?<![0-9a-f])[0-9a-f]{8}(?:-?[0-9a-f]{4}){3}-?[0-9a-f]{12}(?![0-9a-f])")
_EXTENSION = re.compile(r"\.[a-z][a-z0-9]{1,4}$|\.(?:7z|3gp)$")
_SIDE = r"(?:r|v|recto|verso|anvers|revers|anverso|reverso|dors|front|back)"
_PAGE_WORD = r"(?:p|pg|pag|pagina|page|f|fol|foli|folio|full|hoja|img|scan)"
_MARKED = re.compile(
    rf"(?:[ _.-]+(?:{_PAGE_WORD}[ _.-]*[0-9]{{1,5}}[rv]?|[0-9]{{1,4}}(?: ?(?:de|of) ?[0-9]+|[rv]))"
    rf"|[ _.-]+{_SIDE}|(?<=[0-9])[rv]|[ _]*\([0-9]{{1,4}}\))$"
)
_NUMBERED = re.compile(r"([ _.-]+)([0-9]{1,5})$")
# What follows the last number, unless it makes another number of it, as in "14 bis".
_WORDS = re.compile(r"(?<=[0-9])[ _-]+(?!(?:bis|ter|quater)(?![a-z]))[^\W\d_]{3}")
_ONLY_A_PAGE = re.compile(rf"(?:{_PAGE_WORD}[ _.-]*)?[0-9]{{1,5}}[ _-]?{_SIDE}?|{_SIDE}")
_NOT_RECORDS = {"thumbs.db", "desktop.ini", "__macosx"}
_DEEPEST, _MOST_SUFFIXES = 4, 3


class Reading(NamedTuple):
    code: Code
    last: str  # its last run as it is written, with any zeros
    is_whole: bool  # nothing was left out after it
    before_a_number: bool = False  # which may be a page, or the number of a document


def runs_of(text: str) -> list[str]:
    return _RUN.findall(fold(text))


def code_of(text: str) -> Code:
    return tuple(run.lstrip("0") or "0" for run in runs_of(text))


def is_left_by_a_system(path: str) -> bool:
    parts = path.lower().split("/")
    return parts[-1].startswith("~$") or any(p.startswith(".") or p in _NOT_RECORDS for p in parts)


def id_in(path: str) -> UUID | None:
    return UUID(found[-1]) if (found := _ID.findall(path.lower())) else None


def stem_of(name: str) -> str:
    name = fold(name)
    if name.endswith(SIGNATURE_ENDINGS):
        name = name.rpartition(".")[0]
    return _EXTENSION.sub("", name).strip()


def readings_of(path: str) -> Iterator[list[Reading]]:
    """The likeliest way to read it first. Each goes from its longest reading to its shortest."""
    *folders, name = path.split("/")[-_DEEPEST:]
    stem = stem_of(name)
    places = [fold("_".join(folders[start:])) for start in range(len(folders))]
    if _ONLY_A_PAGE.fullmatch(stem):
        for place in places:
            yield [
                one for one in _shortened(f"{place}_{stem}") if len(one.code) >= len(code_of(place))
            ]
    yield list(_shortened(stem))
    for place in places:
        yield [_reading(text, is_whole=False) for text in (place, *_before_words(place))]


def _shortened(text: str) -> Iterator[Reading]:
    yield _reading(text, is_whole=True)
    for shorter in _before_words(text):
        yield _reading(text := shorter, is_whole=False)
    for _suffix in range(_MOST_SUFFIXES):
        if marked := _MARKED.search(text):
            yield _reading(text := text[: marked.start()], is_whole=False)
        elif (numbered := _NUMBERED.search(text)) and _may_be_a_page(text, numbered):
            text = text[: numbered.start()]
            yield _reading(text, is_whole=False)._replace(before_a_number=True)
        else:
            return


def _may_be_a_page(text: str, numbered: re.Match[str]) -> bool:
    """In 97-716 or 2001-003 the second number is part of the code, whether or not a card has it."""
    parting, number = numbered.groups()
    if len(runs_of(text[: numbered.start()])) > 1:
        return True
    return "_" in parting and number.startswith("0")


def _before_words(text: str) -> list[str]:
    """One number is too little to go by when words follow it, as in “1997 factures”."""
    cuts = (text[: found.start()] for found in _WORDS.finditer(text))
    return [cut for cut in cuts if len(runs_of(cut)) > 1][:1]


def _reading(text: str, *, is_whole: bool) -> Reading:
    return Reading(code_of(text), "".join(runs_of(text)[-1:]), is_whole)
