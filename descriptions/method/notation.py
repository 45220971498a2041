"""How the manual writes lists, quantities and shots."""

import re
from decimal import Decimal
from itertools import pairwise

from django.utils.translation import gettext as _

from descriptions.dates import Unreadable
from tables.folding import fold

SHOT_TYPES = ("VA", "DP", "PP", "PM", "PA", "PG", "GPP", "PAN", "ZOOM", "ZB", "CP", "PI", "TRAV")

_CLOSERS = {"(": ")", "[": "]", "“": "”", "«": "»", '"': '"'}
_MARKS = re.compile(r'[()\[\]“”«»"]')
_GROUPED = r"[1-9][0-9]{0,2}(?:\.[0-9]{3})+"
_NUMBER = rf"(?:{_GROUPED}(?:,[0-9]+)?|[0-9]+(?:[.,][0-9]+)?)"
_ABOUT = r"(?:(?:ca?\.?|aprox\.?|uns|unes) ?)?"
_REMARK = r"(?: ?(?P<remark>\(.*\))\.?)?"
_METRE_UNIT = r"m\.? ?l\.?|m\.?|m[eè]tr[eo]s?(?: lin\w+)?|linear met(?:re|er)s?"
_METRES = re.compile(
    rf"(?P<about>{_ABOUT})(?P<number>{_NUMBER}) ?(?:{_METRE_UNIT})?{_REMARK}", re.IGNORECASE
)
_EXTENT = re.compile(rf"{_ABOUT}(?P<number>{_NUMBER}) ?(?P<unit>[^\W\d_].*)", re.IGNORECASE)
_DURATION = re.compile(
    r"(?:([0-9]{1,4}) ?h(?:or[ae]s?|ours?|eures?)?\.?[, ]*(?:[iy] )?)?"
    r"(?:([0-9]{1,5}) ?(?:min(?:ut[eo]?s?)?\.?|m(?![a-z])|'(?!'))[, ]*(?:[iy] )?)?"
    r"(?:([0-9]{1,6}) ?(?:s(?:e[gc](?:ons?|undos?|onde?s?)?)?\.?|''|[\"”]))?"
)
_CLOCK = re.compile(r"([0-9]{1,3}):([0-5][0-9]):([0-5][0-9])")
_SIZE = re.compile(
    rf"{_NUMBER} ?(?:[kmgt]i?|[kq]u?ilo|mega|giga|tera)?(?:b|bytes?|o|octets?){_REMARK}",
    re.IGNORECASE,
)
_SCALE = re.compile(
    rf"(?P<about>{_ABOUT})(?P<one>[1-9][0-9]*) ?[:/] ?"
    rf"(?P<to>{_GROUPED}|[1-9][0-9]{{0,2}}(?: [0-9]{{3}})+|[1-9][0-9]*(?:,[0-9]+)?){_REMARK}",
    re.IGNORECASE,
)
_SHOT = re.compile(rf"({'|'.join(SHOT_TYPES)}) ?[-\u2013\u2014:] ?(\S.*)", re.IGNORECASE)
_ANSWERS = dict.fromkeys(("si", "s", "yes", "oui", "true"), "SÍ") | dict.fromkeys(
    ("no", "n", "non", "false"), "NO"
)


def split_values(text: str) -> list[str]:
    """Cut at each `;` or line break outside brackets or quotes. One left open hides nothing."""
    text = text.replace("\r", "\n")
    if not _MARKS.search(text):
        return text.replace("\n", ";").split(";")
    cuts = [found.start() for found in re.finditer("[;\n]", text)]
    if not cuts:
        return [text]
    enclosed = bytearray(len(text))
    opened: dict[str, list[int]] = {closer: [] for closer in _CLOSERS.values()}
    for mark in _MARKS.finditer(text):
        if opened.get(mark[0]):
            start = opened[mark[0]].pop()
            enclosed[start : mark.start()] = b"\1" * (mark.start() - start)
        elif mark[0] == '"' and text[mark.start() - 1 : mark.start()].isalnum():
            continue  # inches or seconds, as in 7"
        elif mark[0] in _CLOSERS:
            opened[_CLOSERS[mark[0]]].append(mark.start())
    edges = [-1, *(cut for cut in cuts if not enclosed[cut]), len(text)]
    return [text[start + 1 : end] for start, end in pairwise(edges)]


def _with_remark(value: str, match: re.Match[str]) -> str:
    return f"{value} {match['remark']}" if match["remark"] else value


def _decimal_comma(number: str) -> str:
    """A point that cannot be grouping thousands (4.5) is a decimal point."""
    return number if re.fullmatch(rf"{_GROUPED}(,\d+)?", number) else number.replace(".", ",")


def quantity(value: str) -> Decimal | None:
    """The number that metres or an extent start with: 16870 for `16.870 m.l.`."""
    match = re.match(f"{_ABOUT}({_NUMBER})", value, re.IGNORECASE)
    return Decimal(_decimal_comma(match[1]).replace(".", "").replace(",", ".")) if match else None


def read_metres(text: str) -> str:
    if match := _METRES.fullmatch(text):
        return _with_remark(f"{match['about']}{_decimal_comma(match['number'])} m.l.", match)
    raise Unreadable(_("Write the metres, and any remark in brackets: 4,5 m.l. (36 caixes)."))


def read_extent(text: str) -> str:
    if _EXTENT.fullmatch(text):
        return text
    raise Unreadable(_("Write a number and its unit: 3 caixes, 1 document (8 folis)."))


def read_duration(text: str) -> str:
    match = _CLOCK.fullmatch(text) or _DURATION.fullmatch(fold(text.replace("″", '"')))
    if match:
        parts = zip(match.groups(), ("h", "min", "s"), strict=True)
        if written := [f"{int(n)} {unit}" for n, unit in parts if n and int(n)]:
            return ", ".join(written)
    raise Unreadable(_("Write the duration with its units: 24 min, 3 s."))


def read_size(text: str) -> str:
    if _SIZE.fullmatch(text):
        return text
    raise Unreadable(_("Write a number and its unit: 347 Kbytes, 12 Mbytes."))


def read_scale(text: str) -> str:
    if match := _SCALE.fullmatch(text):
        return _with_remark(f"{match['about']}{match['one']}:{match['to'].replace(' ', '')}", match)
    raise Unreadable(_("Write the scale as a ratio: 1:2000."))


def read_shots(text: str) -> str:
    shots = []
    for number, line in enumerate(text.split("\n"), 1):
        if match := _SHOT.fullmatch(line):
            shots.append(f"{match[1].upper()} - {match[2]}")
        elif line:
            raise Unreadable(
                _("Line %(number)d is not a shot. Write “PM - description”, with one of %(types)s.")
                % {"number": number, "types": ", ".join(SHOT_TYPES)}
            )
    return "\n".join(shots)


def read_yes_no(text: str) -> str:
    if answer := _ANSWERS.get(fold(text).rstrip(".")):
        return answer
    raise Unreadable(_("Write SÍ or NO."))
