"""Any text as a cell that spreadsheet programs, and AIDA's own reader, leave as it is.

A character that would be dropped or tidied is written as {U+0001}. A text that would be run,
converted or taken for no value goes after an apostrophe.
"""

import re
from collections.abc import Iterator, Mapping, Sequence

from descriptions.method.notation import split_values
from exchange.sheets.cells import SPECIAL, UNTIDY, normalise
from exchange.sheets.writing import XLSX_CELL_CHARACTERS

_ESCAPE = re.compile(r"\{U\+(10[0-9A-F]{4}|[0-9A-F]{4,5})\}")
# Our own marks, XLSX's escapes, tabs, surrogates, and space at either end.
_FRAGILE = re.compile(r"\{(?=U?\+)|_(?=x[0-9a-fA-F]{4}_)|[\t\ud800-\udfff]|\A\s|\s\Z")
_SEPARATING = re.compile(r"""[;\n"]""")
_BRACKETS = re.compile(r"[()\[\]{}«»“”]")
_NUMBER = r"(?:\d+|\d*[.,]\d*|\d+(?:[.,\ ]\d{3})+(?:[.,]\d+)?)(?:e[-+]?\d+)?"
_MONTH = (
    r"(?:jan(?:uary)?|gen(?:er)?|ene(?:ro)?|f[eé][bv]r?(?:uary|ero?)?|mar(?:ch|ç|zo|s)?"
    r"|a[bpv]r(?:il)?|ma(?:yo?|ig?)|ju[nl](?:[eyi]|io|iol)?|juil|aug(?:ust)?|ago?(?:sto?)?"
    r"|oct(?:ober|ubre)?|(?:sep?t?|nov|d[eié][cs])(?:i?emb[er]{2})?)\.?"
)
_CONVERTED = re.compile(
    rf"""
      [-=+@].*  # a formula
    | [($€]?\ ?{_NUMBER}\ ?[)$€%]?
    | \d{{1,4}}[-/]\d\d?(?:[-/]\d{{1,4}})?(?:[\ T]\d+:[\d:]+)?  # a date
    | \d\d?[-/]\d{{4}} | \d\d?\.\d\d?\.\d\d?
    | (?:\d+[-/\ ])?{_MONTH}[-/\ ]\d+(?:,\ \d+)? | \d+[-/\ ]{_MONTH}
    | \d+:[\d:.,]*(?:\ ?[ap]m?)? | \d\d?\ [ap]m?  # a time
    | true | false | cert | fals | verdadero | falso
    """,
    re.VERBOSE | re.IGNORECASE | re.DOTALL,
)
_WHOLE_NUMBER = re.compile(r"0|[1-9]\d{0,10}")
_LETTERS = "A-Za-zÀÈÉÍÒÓÚÇàáã-öø-ÿ"
# A quick proof, for most values, that they need no escape and no guard, alone or in a list.
is_plain = re.compile(
    rf"""
      (?:[1-9]\d*\ )?  # words, perhaps after a count
      (?!(?i:{_MONTH}(?:\W|\Z)|(?:[ap]m?|true|false?|cert|verdadero|falso|null)\Z|e[-+]?\d))
      [{_LETTERS}] [{_LETTERS}\ !\#-'*-:<-@·\u2019]*+ (?<!\ )
    | \d\d\.\d\d\.\d{{4}} | [1-9]\d{{0,10}} | \d{{3,4}}/\d{{3,}}
    """,
    re.VERBOSE,
).fullmatch
_GOES_ON = re.compile(r"\{\+(\d{1,5})\}\Z")
_WENT_ON = "{+}"


def escaped(text: str) -> str:
    text = _FRAGILE.sub(_escape, text)
    if UNTIDY.search(text) and normalise(text) != text:
        text = UNTIDY.sub(_escape, text)
    if text.startswith("'") and _is_converted(text.lstrip("'")):
        return "{U+0027}" + text[1:]
    return text


def escaping(marks: re.Pattern[str], text: str) -> str:
    """For a text already escaped, in which these marks would mean something."""
    return marks.sub(_escape, text)


def unescaped(cell: str) -> str:
    return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), cell) if "{U+" in cell else cell


def joined(values: Sequence[str]) -> str:
    """The values of a multivalued element, so that cutting at `;` gives them back."""
    cells = [escaped(value) for value in values]
    for marks in (None, _SEPARATING, _BRACKETS):
        if marks:
            cells = [_outside_escapes(marks, cell) for cell in cells]
        cell = "; ".join(cells)
        if [piece.strip() for piece in split_values(cell)] == cells:
            break
    return "{U+0027}" + cell[1:] if unguarded(cell) != cell else cell


def guarded(cell: str, *, typed: bool) -> str:
    """`typed` is for a file that says itself that a cell is text, as XLSX does."""
    return f"'{cell}" if (cell in SPECIAL if typed else _is_converted(cell)) else cell


def unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _is_converted(cell[1:]) else cell


def cut_to_fit(cell: str, taken: int) -> Iterator[str]:
    """A cell too long for Excel, then the rest: it goes in the spare columns after `taken`."""
    if len(cell.encode("utf-16-le")) // 2 < XLSX_CELL_CHARACTERS:
        yield cell
        return
    size = 32_000 if max(cell) <= "\uffff" else 16_000
    for number, start in enumerate(range(0, len(cell), size), taken + 1):
        goes_on = f"{{+{number}}}" if start + size < len(cell) else ""
        yield _WENT_ON * bool(start) + cell[start : start + size] + goes_on


def put_together(cell: str, spare: Mapping[int, str]) -> str | None:
    """None if a part is missing."""
    parts, left = [], dict(spare)
    while found := _GOES_ON.search(cell, max(0, len(cell) - 10)):
        parts.append(cell[: found.start()])
        if int(found[1]) not in left:
            return None
        cell = left.pop(int(found[1])).removeprefix(_WENT_ON)
    return "".join([*parts, cell])


def _is_converted(text: str) -> bool:
    if text in SPECIAL:
        return True
    if len(text) > 60:
        return text[0] in "-=+@"
    return bool(_CONVERTED.fullmatch(text)) and not _WHOLE_NUMBER.fullmatch(text)


def _escape(found: re.Match[str]) -> str:
    return f"{{U+{ord(found[0]):04X}}}"


def _outside_escapes(marks: re.Pattern[str], cell: str) -> str:
    parts = re.split(r"(\{U\+[0-9A-F]+\})", cell)
    parts[::2] = [escaping(marks, part) for part in parts[::2]]
    return "".join(parts)
