"""EAD's paragraphs, lists, tables and links as plain text."""

import re

from exchange.ead.nodes import Node
from exchange.sheets.cells import normalise

NAMES = ("persname", "corpname", "famname", "name")
HEADINGS = ("subject", "geogname", "genreform", "occupation", "function", "title")

# Tags that run on within a line. Any other tag starts a line or a paragraph.
_INLINE = frozenset(
    {*NAMES, *HEADINGS, "emph", "abbr", "expan", "date", "num", "quote", "foreign", "language"}
    | {"ref", "extref", "ptr", "extptr", "archref", "bibref", "unitdate", "unittitle", "unitid"}
    | {"subarea", "imprint", "publisher", "edition", "bibseries", "script", "part", "container"}
    | {"repository", "origination", "extent", "physfacet", "dimensions", "legalstatus"}
)
_LINES = frozenset(
    {"item", "defitem", "chronitem", "row", "addressline", "indexentry", "listhead", "head"}
    | {"daoloc", "extrefloc", "extptrloc", "refloc", "relationentry", "languageset", "change"}
)
# The children of these stand on one line, with this between them.
_JOINED = {
    "row": " | ",
    "listhead": " | ",
    "defitem": ": ",
    "chronitem": ": ",
    "change": ": ",
    "indexentry": ", ",
    "eventgrp": "; ",
    "chronitemset": "; ",
    "namegrp": ", ",
    "ptrgrp": ", ",
    "daterange": "-",
    "dateset": ", ",
    "languageset": ", ",
}
# In these, references are entries of a list rather than words of a sentence.
_REFERENCE_LISTS = ("bibliography", "relatedmaterial", "separatedmaterial", "otherfindaid")
_SHOWN_IF_EMPTY = ("normal", "standarddate", "langcode", "scriptcode", "expan")
_LINE, _PARAGRAPH = "\x01", "\x02"
_SPACES = re.compile(r"[ \t\r\n]+")
_BREAKS = re.compile(f" ?[{_LINE}{_PARAGRAPH}][ {_LINE}{_PARAGRAPH}]*")


def text_of(node: Node) -> str:
    """Paragraphs are separated by an empty line."""
    text = _SPACES.sub(" ", _flow(node))
    if _LINE in text or _PARAGRAPH in text:
        text = _BREAKS.sub(lambda marks: "\n\n" if _PARAGRAPH in marks[0] else "\n", text)
    return normalise(text)


def line_of(node: Node) -> str:
    return text_of(node).replace("\n\n", " ").replace("\n", " ")


def _flow(node: Node) -> str:
    if node.tag in _JOINED:
        text = _joined(node, _JOINED[node.tag])
    elif node.tag in NAMES + HEADINGS and node.children("part"):
        text = _joined(node, ", " if node.tag in NAMES else " -- ")
    else:
        text = _running(node)
    if not node.attributes:
        return text
    if not text.strip():
        text = node.get("title", "linktitle", *_SHOWN_IF_EMPTY)
    address = node.get("href", "entityref")
    if address and address not in text:
        return f"{text} ({address})" if text.strip() else f" {address} "
    return text


def _joined(node: Node, separator: str) -> str:
    parts = (each if isinstance(each, str) else _flow(each) for each in node.content)
    marks = f" \t\r\n{_LINE}{_PARAGRAPH}"
    return separator.join(filter(None, (part.strip(marks) for part in parts)))


def _running(node: Node) -> str:
    pieces: list[str] = []
    previous = ""
    for child in node.content:
        if isinstance(child, str):
            pieces.append(child)
            previous = previous if child.isspace() else ""
            continue
        text = _flow(child)
        if child.tag == "lb":
            pieces += [_PARAGRAPH if previous == "lb" else _LINE, text]
        elif child.tag in _INLINE and node.tag not in _REFERENCE_LISTS:
            # Two names with nothing between them are two words; two <emph> may be one.
            pieces += [" " * (previous not in ("", "emph") and child.tag != "emph"), text]
        elif child.tag == "item":
            pieces += [_LINE, "- ", text.lstrip(f" \t\r\n{_PARAGRAPH}"), _LINE]
        else:
            mark = _LINE if child.tag in _LINES else _PARAGRAPH
            pieces += [mark, text, mark]
        previous = child.tag
    return "".join(pieces)
