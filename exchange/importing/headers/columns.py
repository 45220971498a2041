"""Recognising a column by its name."""

import re
from collections.abc import Sequence
from functools import cache

from django.conf import settings
from django.utils import translation
from rapidfuzz import fuzz, process

from descriptions.method import BY_CODE, ELEMENTS
from exchange import targets
from exchange.importing.headers.column_words import IDLE, ISAD_NUMBERS, SHORT, WORDS
from tables.folding import fold

_CAMEL = re.compile(r"(?<=[a-z])(?=[A-Z])")
_NUMBER_SIGN = re.compile(r"\b(?:n\.? ?[º°]|n[uú]m(?:ero|éro)?\b)", re.IGNORECASE)
_ARTICLES = frozenset({"de", "del", "d", "l", "la", "el", "du", "of", "the"})
_CODED = re.compile(r"\W*(?:isad\W*g?\W*)?(\d(?:[._]\d{1,2}){1,2})(?!\d)\W*(.*)", re.I | re.S)
_CODE_LAST = re.compile(r"(.*?)\W+(\d(?:\.\d{1,2}){1,2})\W*", re.S)
_OWN = re.compile(r"(aida:(?:kept|place|check|more|reference|state|published))(?: \d{1,5})?")
_BRACKETS = re.compile(r"(.*?)\s*[(\[](.*)[)\]]\W*", re.S)
_NEVER_GUESSED = (targets.ID, targets.PARENT, targets.PATH, targets.FORMAT)


def name_key(name: str) -> str:
    spaced = _CAMEL.sub(" ", _NUMBER_SIGN.sub("num ", name))
    return " ".join(w for w in re.findall(r"[^\W_]+", fold(spaced)) if w not in _ARTICLES)


@cache
def _known() -> dict[str, str]:
    """Targets by name. The manual's names win, then the usual words, then our translations."""
    known: dict[str, str] = {}
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            known |= {name_key(element.label): element.code for element in ELEMENTS}
    for target, words in WORDS.items():
        known |= {name_key(word): target for word in words.split("; ")}
    known |= {name_key(element.catalan): element.code for element in ELEMENTS}
    return known | {key.replace(" ", ""): target for key, target in known.items() if " " in key}


def recognise(name: str) -> str | None:
    """The target of a column called by a code, a name, or both."""
    name = name.removeprefix("ï»¿")  # UTF-8's mark, from a program that took it for letters
    if own := _OWN.fullmatch(name):
        return own[1] if own[1] in targets.OWN else targets.OWN_FACT
    code, words = _code_and_words(name)
    by_name = _by_name(words)
    if not _holds_value(code):
        return by_name
    # ISAD(G) and NODAC number their elements too: "3.1.2 Title" is not AIDA's 3.1.2.
    own_name = name_key(words) in ("", name_key(BY_CODE[code].catalan))
    other_norm = code in ISAD_NUMBERS or code.count(".") == 1
    return by_name if by_name and other_norm and not own_name else code


def recognise_all(names: Sequence[str]) -> list[str | None]:
    """As `recognise`, where the other names can tell which norm the numbers belong to."""
    codes = [_code_and_words(name)[0] for name in names]
    if any(map(_OWN.fullmatch, names)):
        return [c if _holds_value(c) else recognise(n) for c, n in zip(codes, names, strict=True)]
    numbered = set(codes) - {""}
    if numbered <= ISAD_NUMBERS.keys() and numbered - BY_CODE.keys():
        return [ISAD_NUMBERS.get(c) or recognise(n) for c, n in zip(codes, names, strict=True)]
    return [recognise(name) for name in names]


def is_coded(name: str) -> bool:
    """Whether a column is called by an AIDA code, and so holds the manual's notation."""
    return _code_and_words(name)[0] in BY_CODE


def target_named(text: str) -> str | None:
    """The target that `--map` or `--set` names."""
    text = text.strip()
    return text if text in _all_targets() else recognise(text)


@cache
def _all_targets() -> frozenset[str]:
    return frozenset(targets.target_choices())


def _holds_value(code: str) -> bool:
    return code in BY_CODE and BY_CODE[code].holds_value


def _code_and_words(name: str) -> tuple[str, str]:
    if match := _CODED.fullmatch(name):
        return match[1].replace("_", "."), match[2]
    if match := _CODE_LAST.fullmatch(name):
        return match[2], match[1]
    return "", name


def _spelled_out(key: str) -> str | None:
    words = [SHORT.get(word, word) for word in key.split()]
    telling = [word for word in words if word not in IDLE]
    numbered = re.sub(r" ?\d$", "", " ".join(telling))
    known = _known()
    if target := known.get(" ".join(words)) or known.get(" ".join(telling)):
        return target
    element = BY_CODE.get(known.get(numbered, ""))  # "Data 2" may be an end, or another date
    return element.code if element and (element.many or element.kind == "prose") else None


def _by_name(name: str) -> str | None:
    known, key = _known(), name_key(name)
    if target := known.get(key):
        return target
    if (target := _spelled_out(key)) and target not in _NEVER_GUESSED:
        return target
    if match := _BRACKETS.fullmatch(name):  # "Data (inici)", "Data (dd/mm/aaaa)"
        outer, inner = match[1], match[2]
        last = inner.rpartition("(")[2]
        return (len(last) > 15 and known.get(name_key(last))) or _by_name(outer)
    if len(key) > 12:  # a slip of the fingers in a long name
        close = process.extractOne(key, list(known), scorer=fuzz.ratio, score_cutoff=94)
        if close and abs(len(close[0]) - len(key)) <= 1:
            return known[close[0]]
    return None
