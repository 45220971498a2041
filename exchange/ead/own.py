"""The marked parts of a finding aid that AIDA wrote, read word for word."""

import re
from collections.abc import Iterator

from classification.levels import Level
from descriptions.cards import Kept
from descriptions.method import BY_CODE
from descriptions.method import elements as el
from exchange import limits
from exchange.ead import marks
from exchange.ead.component import Charted, Marked
from exchange.ead.nodes import Node
from exchange.ead.text import text_of

_FORMAT = re.compile(f"{marks.FORMAT}([0-7])")
_VERSION = re.compile(f"{marks.VERSION}([0-9]{{1,9}})")
# The writer breaks no line inside a text, so a break there is an XML editor's indentation.
_INDENTATION = re.compile(r"[ \t]*\n[ \t\n]*")
_CODES = (el.fonds_code.code, el.entry_code.code)
_NAMES = (el.fonds_name.code, el.entry_name.code)
_LONGEST_REASON = 40


def mark_of(node: Node) -> str:
    analog = node.attributes.get("encodinganalog", "")
    return analog[len(marks.PREFIX) :] if analog.startswith(marks.PREFIX) else ""


def take_marked(node: Node, ead: Node | None) -> Marked | None:
    """Takes out of a component all that is marked. What someone added by hand stays in it."""
    word = mark_of(node)
    format = _FORMAT.fullmatch(word)
    if not format and word != marks.ENTRY:
        return None
    marked = Marked(int(format[1]) if format else None)
    marked.further = node.get("otherlevel") == marks.ANOTHER_CENTRE
    marked.public = ead is not None and ead.get("audience") == "external"
    marked.internal = node.internal
    for did in node.children("did"):
        version = _VERSION.fullmatch(did.get("altrender"))
        marked.version = int(version[1]) if version else 0
    _read_level(marked, node)
    for part in _taken(node):
        _read(marked, part)
    return marked


def _read_level(marked: Marked, node: Node) -> None:
    word = node.get("level")
    word = node.get("otherlevel") if word == "otherlevel" else word
    levels = [level.value for level in Level if marks.ead_level(level.value) == word]
    marked.level = levels[0] if levels else ""
    if exact := node.get("altrender"):
        stands = exact in levels or not levels  # or else someone has changed the level
        marked.values[el.level.code] = [exact if stands else marked.level]


def _taken(node: Node) -> Iterator[Node]:
    rest: list[Node | str] = []
    for child in node.content:
        if isinstance(child, str):
            rest += [] if child.isspace() and not rest else [child]
        elif mark_of(child):
            yield child
        else:
            yield from _taken(child)
            if child.content or child.attributes.keys() - _OF_WRAPPERS:
                rest.append(child)
    node.content = rest


_OF_WRAPPERS = {"altrender", "audience", "label"}


def _read(marked: Marked, node: Node) -> None:
    word = mark_of(node)
    if word in (marks.CENTRE, el.centre_code.code):
        names = node.children("corpname")
        marked.centre = (names and names[0].get("authfilenumber", "identifier")) or _text(node)
        if word == el.centre_code.code:
            marked.values[word] = [marked.centre]
    elif word in _CODES:
        marked.code, marked.is_fonds = _text(node), word == el.fonds_code.code
    elif word in _NAMES:
        marked.name = _text(node)
    elif word == marks.DATES:
        marked.dates = _text(node)
    elif word in BY_CODE:
        inherited = node.get("altrender") == marks.INHERITED
        held = (marked.inherited if inherited else marked.values).setdefault(word, [])
        held += _paragraphs(node) if BY_CODE[word].many else ["\n\n".join(_paragraphs(node))]
    elif word == marks.HOLDER:
        marked.holder = node.get("id").removeprefix(marks.ID)
    elif word != marks.DERIVED:
        _read_note(marked, word, node)


def _read_note(marked: Marked, word: str, node: Node) -> None:
    head = "".join(map(_text, node.children("head")))
    text, detail = "\n\n".join(_paragraphs(node)), node.get("altrender")
    if word == marks.ABOVE:
        marked.above.append(Charted(head, text, detail, node.internal))
    elif word == marks.SUBDIVISION:
        depth = int(detail) if re.fullmatch("[0-9]{1,3}", detail) else 0
        marked.subdivisions.append((depth, head, text))
    elif word == marks.KEPT:
        reason, _space, code = detail.partition(" ")
        element = code if code in BY_CODE else None
        marked.kept.append(Kept(element, head, text, reason[:_LONGEST_REASON] or "no-element"))
    elif text:
        marked.kept.append(Kept(None, head or node.tag, text, "no-element"))


def _paragraphs(node: Node) -> list[str]:
    if len(node.content) == 1 and isinstance(node.content[0], str):
        return [_text(node)]
    if not node.children("p", "head"):
        return [_text(node)]
    loose = [each.strip() for each in node.content if isinstance(each, str) and each.strip()]
    blocks = [child for child in node.children() if child.tag != "head"]
    return loose + [_text(child) if child.tag == "p" else text_of(child) for child in blocks]


def _text(node: Node) -> str:
    pieces = []
    for child in node.content:
        if isinstance(child, str):
            pieces.append(child)
        elif child.tag in ("lb", "part", "emph"):
            pieces.append("\0" if child.tag == "lb" else _text(child))
        else:
            pieces.append(text_of(child).replace("\n", "\0"))
    text = "".join(pieces)
    if len(text) > limits.CELL_CHARACTERS:
        raise limits.too_long()
    if "\n" in text:
        text = _INDENTATION.sub(" ", text).strip(" ")
    return text.replace("\0", "\n")
