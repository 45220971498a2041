"""Each element as EAD, in the tag that its row of the crosswalk has."""

from collections.abc import Callable, Iterator
from enum import IntEnum
from functools import lru_cache, partial
from typing import NamedTuple

from descriptions.cards import Values
from descriptions.method import Element
from descriptions.method import elements as el
from descriptions.publishing.rules import INTERNAL
from exchange.ead import marks
from exchange.ead.languages import language_code
from exchange.exporting.characters import escaped, quoted
from exchange.exporting.crosswalk import CROSSWALK
from exchange.exporting.ead.dialects import Dialect
from exchange.exporting.ead.names import name_tag

_NOTE_TAGS = {
    "producer_history": "bioghist",
    "archival_history": "custodhist",
    "acquisition": "acqinfo",
    "scope_and_content": "scopecontent",
    "appraisal": "appraisal",
    "arrangement": "arrangement",
    "access": "accessrestrict",
    "reproduction": "userestrict",
    "physical": "phystech",
    "finding_aids": "otherfindaid",
    "copies": "altformavail",
    "related": "relatedmaterial",
    "bibliography": "bibliography",
    "notes": "odd",
}
_HEADINGS: dict[Element, str] = {el.subjects: "subject", el.places: "geogname"}
_PHYSICAL: dict[Element, str] = {el.support: "physfacet", el.dimensions: "dimensions"}
# The component itself says these: in its level, its dates and its repository.
_SAID_APART = (el.level, el.start_date, el.end_date, el.centre_code)
_ORIGINATION = '<origination label="creator">{}</origination>\n'
_REMEMBERED = 8_192


class Block(IntEnum):
    """The parts of a description that elements go into, in the order in which they are written."""

    IDENTITY = 0
    PHYSICAL = 1
    LANGUAGES = 2
    NOTES = 3
    ACCESS_POINTS = 4


_BLOCKS = len(Block)


class _Wrapping(NamedTuple):
    """The markup before an element's values, between them and after them."""

    opening: str
    between: str
    closing: str
    escape: Callable[[str], str]


_Writer = _Wrapping | Callable[[str], str]  # the latter when each value decides its own markup


def mark(word: str) -> str:
    return f' encodinganalog="{marks.PREFIX}{word}"'


def line(text: str) -> str:
    return escaped(text).replace("\n", "<lb/>")


def _prose(text: str) -> str:
    """An empty line starts a paragraph, and any other line break stays one."""
    return escaped(text).replace("\n\n", "</p><p>").replace("\n", "<lb/>")


def note(tag: str, attributes: str, head: str, text: str) -> str:
    return f"<{tag}{attributes}><head>{line(head)}</head><p>{_prose(text)}</p></{tag}>\n"


class Tagger:
    """It translates its labels once, so make one for each export."""

    def __init__(self, dialect: Dialect, attributes: str = "") -> None:
        """`attributes` go on everything that it writes."""
        self._dialect, self._attributes = dialect, attributes
        self._writers = {place[0]: self._writer(*place) for place in _placed()}
        self._in_order = lru_cache(_REMEMBERED)(self._sort)

    def blocks(self, values: Values) -> list[str]:
        """The XML of each `Block`."""
        blocks = [""] * _BLOCKS
        for element, block, writer in self._in_order(tuple(values)):
            held = values[element]
            if not isinstance(writer, _Wrapping):
                blocks[block] += "".join(map(writer, held))
                continue
            opening, between, closing, escape = writer
            text = held[0]
            if len(held) > 1 or "&" in text or "<" in text or ">" in text or not text.isprintable():
                text = between.join(map(escape, held))
            blocks[block] += f"{opening}{text}{closing}"
        return blocks

    def _sort(self, given: tuple[Element, ...]) -> list[tuple[Element, int, _Writer]]:
        """Cards that fill the same elements share this."""
        wanted = set(given)
        return [(e, int(block), how) for e, (block, how) in self._writers.items() if e in wanted]

    def _writer(self, element: Element, row: str, labelled: bool) -> tuple[Block, _Writer]:
        dialect = self._dialect
        marked = mark(element.code) + self._attributes
        marked += ' audience="internal"' if element in INTERNAL else ""
        label = f" label={quoted(element.label)}"
        if element is el.names:
            return Block.ACCESS_POINTS, self._names("{}\n", marked)
        if element is el.producers:
            return Block.IDENTITY, self._names(_ORIGINATION, marked)
        if element in _HEADINGS:
            opening, closing = dialect.name(_HEADINGS[element], marked, "\0").split("\0")
            return Block.ACCESS_POINTS, _around(opening, closing)
        if element is el.languages:
            return Block.LANGUAGES, lru_cache(_REMEMBERED)(partial(_language, marked))
        if element is el.title:
            return Block.IDENTITY, _each("unittitle", marked)
        if element is el.call_numbers:
            return Block.IDENTITY, _each("physloc", marked + label)
        if row == "reference_code":
            return Block.IDENTITY, _each("unitid", f'{marked} {dialect.type}="alternative"{label}')
        if row == "extent" and dialect.structured:
            return Block.PHYSICAL, _each("physdesc", marked + label)
        if row == "extent":
            tag = _PHYSICAL.get(element, "extent")
            kind = ' type="support"' if element is el.support else ""
            return Block.PHYSICAL, _each(tag, marked + kind + label * labelled)
        # 2.4.3 and 2.4.4 come here too: a second `unitdate` would pass for the documents' date.
        tag = _NOTE_TAGS.get(row, "odd")
        head = f"<head>{escaped(element.label)}</head>" * labelled
        escape = line if element.many else _prose
        return Block.NOTES, _Wrapping(
            f"<{tag}{marked}>{head}<p>", "</p><p>", f"</p></{tag}>\n", escape
        )

    def _names(self, form: str, marked: str) -> _Writer:
        name = self._dialect.name
        return lru_cache(_REMEMBERED)(
            lambda one: form.format(name(name_tag(one), marked, line(one)))
        )


def _placed() -> Iterator[tuple[Element, str, bool]]:
    """Each element that a card stores, with its row, and whether it needs its name beside it."""
    for row in CROSSWALK:
        for element in (*row.says, *row.adds):
            if element.stored and element not in _SAID_APART:
                yield element, row.name, element in row.adds


def _each(tag: str, attributes: str) -> _Wrapping:
    return _around(f"<{tag}{attributes}>", f"</{tag}>")


def _around(opening: str, closing: str) -> _Wrapping:
    return _Wrapping(opening, f"{closing}\n{opening}", f"{closing}\n", line)


def _language(marked: str, value: str) -> str:
    code = language_code(value)
    attribute = f' langcode="{code}"' if code else ""
    return f"<language{marked}{attribute}>{escaped(value)}</language>\n"
