"""Text as it is stored, and text as it is compared."""

import re
import unicodedata

_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_INVISIBLE = re.compile("[\u00ad\u200b\u2060\ufeff]")
_GEMINATE = re.compile(r"[·.•‧∙⋅](?=l)(?<=l.)")
_MARKS = re.compile("[\u0300-\u036f]")
_PLAIN = str.maketrans(
    {"œ": "oe", "æ": "ae", "ø": "o", "ŀ": "l"}
    | dict.fromkeys("\u2019\u2018\u00b4\u02bc\u2032", "'")
    | dict.fromkeys("\u2010\u2011\u2012\u2013\u2014", "-")
)
_LOOSE_SPACE = re.compile(r" (?:(?=[',()/-])|(?<=[',()/-] ))")


def one_line(text: str) -> str:
    """Composed characters, single spaces, and nothing that cannot be seen."""
    if not text.isprintable():
        text = _INVISIBLE.sub("", _CONTROL.sub(" ", text))
    return " ".join(unicodedata.normalize("NFC", text).split())


def paragraphs(text: str) -> str:
    """As `one_line`, keeping the line breaks."""
    if text.isprintable():
        return one_line(text)
    return "\n".join(one_line(line) for line in text.splitlines()).strip("\n")


def fold(text: str) -> str:
    """Lower case without accents, with one kind of apostrophe and hyphen, and l·l as ll."""
    text = text.casefold().replace("`", "'")
    if not text.isascii():
        text = _MARKS.sub("", unicodedata.normalize("NFKD", text.translate(_PLAIN)))
    return _GEMINATE.sub("", text)


def key_of(text: str) -> str:
    """What two spellings of one name share: case, accents and loose spacing do not count."""
    key = _LOOSE_SPACE.sub("", fold(one_line(text)))
    return key.rstrip(". ") or key
