"""Physical descriptions, as volume where they can be and as technical notes where not."""

import re
from collections.abc import Iterator

from descriptions.dates import Unreadable
from descriptions.method.notation import read_extent, read_metres
from exchange.ead.component import Field
from exchange.ead.nodes import Node
from exchange.ead.text import line_of, text_of

_LINEAR = re.compile(
    r"(?P<number>\d[\d.,]*) ?(?:m\.? ?l\.?|m\.?|(?:linear )?(?:met(?:er|re|ro)|mètre)s?"
    r"(?: lin(?:eals?|eales|éaires?|eaires?))?\.?)(?P<remark> ?\(.*\))?",
    re.IGNORECASE,
)
_MEASURES = re.compile(r"\d[\d.,]* ?(?:cm|mm|in\.?)? ?[x×] ?\d.*|\d[\d.,]* ?[cm]m\.?")
_PARTS = ("extent", "dimensions", "physfacet", "genreform", "descriptivenote")
_SUPPORTS = ("support", "suport", "soporte")


def physical_fields(node: Node) -> Iterator[Field]:
    """From a `physdesc` or a `physdescstructured`."""
    count = node.children("quantity", "unittype")
    if count:
        yield _volume(" ".join(map(line_of, count)), node.tag)
    parts = node.children(*_PARTS)
    rest = node.without(*parts, *count)
    if parts and _is_sentence(rest):
        yield Field("4.2.10", node.tag, [text_of(node.without(*count))])
        parts = node.children("extent")
    else:
        for line in text_of(rest).splitlines():
            if any(map(str.isalnum, line)):
                yield _volume(line.removeprefix("- "), node.tag)
    yield from map(_part, parts)


def _is_sentence(rest: Node) -> bool:
    """Words between the parts tie them together, and would mean nothing alone."""
    text = text_of(rest)
    return any(map(str.isalpha, text)) and not text[0].isdigit() and not rest.children("lb")


def _part(node: Node) -> Field:
    text = line_of(node)
    if not text:
        return Field(None, node.tag, [])
    if node.tag == "extent":
        unit = node.get("unit", "type", "label") if re.fullmatch(r"[\d.,]+", text) else ""
        return _volume(f"{text} {unit}".strip(), node.tag)
    if node.tag == "dimensions":
        unit = node.get("unit")
        return Field("2.6.2", node.tag, [text if text.endswith(unit) else f"{text} {unit}"])
    if node.get("type", "localtype").lower() in _SUPPORTS:
        return Field("2.6.1", node.tag, [text])
    label = node.get("label")
    return Field("4.2.10", node.tag, [f"{label.rstrip(': ')}: {text}" if label else text])


def _volume(text: str, label: str) -> Field:
    try:
        if linear := _LINEAR.fullmatch(text):
            # 1.250 is over a kilometre in Girona and a shelf in Glasgow.
            if not re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", linear["number"]):
                metres = read_metres(f"{linear['number']} m.l.{linear['remark'] or ''}")
                return Field("2.7.1", label, [metres])
            if re.search(r"m\. ?l\.", text):
                return Field("2.7.1", label, [read_metres(text)])
        if _MEASURES.fullmatch(text):
            return Field("2.6.2", label, [text])
        return Field("2.7.2", label, [read_extent(text)])
    except Unreadable:
        return Field("4.2.10", label, [text])
