"""Classification codes as people write them, and as spreadsheets damage them."""

import re
from collections.abc import Callable, Collection, Sequence

from django.utils.translation import gettext as _

from descriptions.method import elements as el
from exchange.importing.charts.lines import Line
from exchange.sheets import CalendarDate, Number

Splitter = Callable[[str], tuple[str, str]]  # a cell into its code and its name

_CODE = (
    r"(?:[A-Z]{1,8}(?:[./_-][A-Z]{1,8})*[./_-]?)?\d+[A-Za-z]?"
    r"(?:[./_-](?:\d+[a-z]?|[A-Z]\d*|[a-z])\b)*"
)
_WHOLE = rf"{_CODE}(?: ?(?i:bis|ter)\b)?"
_LEADING = re.compile(rf"[\[(]?({_WHOLE})(?:[ .:)\]–—-]* |[.:)\]–—-]+(?=[^\W\d]))(\S.*)")
_TRAILING = re.compile(rf"(.+?) [\[(]({_WHOLE})[\])]")
_LETTERS = re.compile(r"([A-Z]{1,8})( ?[.:)–—-]+ | )(\S.*)")
_YEARS = re.compile(r"(?:1[5-9]|20)\d\d[-/]\d{2,4}")
_AS_A_DATE = re.compile(r"\d\d?-[^\W\d]{3,4}\.?|\d\d/\d\d/(?:19|20)\d\d")


def looks_like_code(text: str) -> bool:
    if any(map(str.isdigit, text)):
        return len(text) <= 40 and not re.search(
            r"[^\W\d]{4,} | [^\W\d]{4,}|\d[.-] \D|\d[.)-]+[A-ZÀ-Ý][a-zà-ÿ]{2}", text
        )
    return bool(re.fullmatch(r"[A-Z]{1,5}(?:[./_-][A-Za-z]{1,5})*\.?", text))


def is_part(text: str) -> bool:
    """In a code that is spread over several columns, zeros stand for no part."""
    return bool(text.strip("0"))


def splitter(texts: Collection[str]) -> Splitter:
    """Cuts `1.2 Personal` in two if most of these texts are like it. `3 Tombs` alone is a name."""
    codes = [code for text in texts if (code := _cut(text)[0])]
    stems = {stem[0] for code in codes if (stem := re.match(r"[A-Z]+", code))}

    def split(text: str) -> tuple[str, str]:
        code, name = _cut(text)
        lettered = None if code else _LETTERS.fullmatch(text)
        if lettered and (lettered[1] in stems or lettered[2].strip()):
            return lettered[1], lettered[3]
        return code, name

    if sum(bool(split(text)[0]) for text in texts) * 2 > len(texts):
        return split
    return lambda text: ("", text)


def _cut(text: str) -> tuple[str, str]:
    if (match := _LEADING.fullmatch(text)) and not _YEARS.fullmatch(match[1]):
        return match[1], match[2]
    if (match := _TRAILING.fullmatch(text)) and not _YEARS.fullmatch(match[2]):
        return match[2], match[1]
    return "", text


def with_point(code: str) -> str:
    """A spreadsheet that took 3.1 for a number may write it back as 3,1."""
    return code.replace(",", ".") if re.fullmatch(r"\d+,\d+", code) else code


def mend_codes(coded: Sequence[tuple[Line, str]]) -> None:
    """Each line comes with its code's cell. As a number 3.10 is 3.1, and 2.0 is 2."""
    numeric = any(isinstance(cell, Number) for _line, cell in coded)
    dated = [line for line, cell in coded if _AS_A_DATE.fullmatch(cell)]
    last: dict[str, str] = {}  # the latest second part after each first one
    seen: set[str] = set()
    for line, cell in coded:
        if isinstance(cell, CalendarDate) or (len(dated) < len(coded) and line in dated):
            message = _(
                "The spreadsheet has turned this code into a date (%(value)s). Format the column "
                "as text and type it again."
            )
            line.fail("unreadable", el.entry_code, message, str(cell))
            continue
        first, _point, rest = line.code.partition(".")
        if numeric and line.code in seen and first.isdecimal():
            following = str(int(last[first]) + 1) if last.get(first, "").isdecimal() else "0"
            if following.rstrip("0") == rest and (isinstance(cell, Number) or not rest):
                line.number, line.code = line.code, f"{first}.{following}"
                message = _(
                    "The cell is a number, which drops final zeros. By its place, the code was "
                    "read as %(value)s."
                )
                line.warn("doubtful-code", el.entry_code, message, line.code)
        seen.add(line.code)
        if "." in line.code:
            last[first] = line.code.split(".")[1][:9]
