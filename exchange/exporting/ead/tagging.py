"""Each element as EAD, in the tag that its row of the crosswalk has."""

from collections.abc import Callable, Iterator
from enum import IntEnum
from functools import lru_cache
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
# A name's tag depends on its form.
_HEADINGS: dict[Element, str] = {el.subjects: "subject", el.names: "", el.places: "geogname"}
_PHYSICAL: dict[Element, str] = {el.support: "physfacet", el.dimensions: "dimensions"}
# The component itself says these: in its level, its dates and its repository.
_SAID_APART = (el.level, el.start_date, el.end_date, el.centre_code)
_REMEMBERED = 2_048


class Block(IntEnum):
    """The parts of a description that elements go into, in the order in which they are written."""

    IDENTITY = 0
    PHYSICAL = 1
    LANGUAGES = 2
    NOTES = 3
    ACCESS_POINTS = 4


class _Rule(NamedTuple):
    rank: int
    block: int
    write: Callable[[tuple[str, ...]], str]


def mark(word: str) -> str:
    return f' encodinganalog="{marks.PREFIX}{word}"'


def line(text: str) -> str:
    return escaped(text).replace("\n", "<lb/>")


def paragraphs(text: str) -> str:
    """An empty line starts a paragraph, and any other line break stays one."""
    return "<p>" + escaped(text).replace("\n\n", "</p><p>").replace("\n", "<lb/>") + "</p>"


def note(tag: str, attributes: str, head: str, text: str) -> str:
    return f"<{tag}{attributes}><head>{line(head)}</head>{paragraphs(text)}</{tag}>\n"


class Tagger:
    """It translates its labels once, so make one for each export."""

    def __init__(self, dialect: Dialect, attributes: str = "") -> None:
        """`attributes` go on everything that it writes."""
        self._dialect, self._attributes = dialect, attributes
        self._rules: dict[Element, _Rule] = {}
        for rank, (element, row, labelled) in enumerate(_placed()):
            block, write = self._writer(element, row, labelled)
            # Terms come again and again.
            write = lru_cache(_REMEMBERED)(write) if element.table else write
            self._rules[element] = _Rule(rank, block.value, write)

    def blocks(self, values: Values) -> list[str]:
        """The XML of each `Block`."""
        blocks, rules = [""] * len(Block), self._rules
        for (_rank, block, write), held in sorted(
            [(rules[element], held) for element, held in values.items() if element in rules]
        ):
            blocks[block] += write(held)
        return blocks

    def _writer(
        self, element: Element, row: str, labelled: bool
    ) -> tuple[Block, Callable[[tuple[str, ...]], str]]:
        dialect, name = self._dialect, self._dialect.name
        marked = mark(element.code) + self._attributes
        marked += ' audience="internal"' if element in INTERNAL else ""
        label = f" label={quoted(element.label)}"
        if element in _HEADINGS:
            tag = _HEADINGS[element]
            return Block.ACCESS_POINTS, lambda held: "".join(
                [name(tag or name_tag(one), marked, line(one)) + "\n" for one in held]
            )
        if element is el.producers:
            return Block.IDENTITY, lambda held: "".join(
                f'<origination label="creator">{name(name_tag(one), marked, line(one))}'
                "</origination>\n"
                for one in held
            )
        if element is el.languages:
            return Block.LANGUAGES, lambda held: " ".join(_language(one, marked) for one in held)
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
        # A second `unitdate` would be taken for the date of the documents, so those rows are notes.
        tag = _NOTE_TAGS.get(row, "odd")
        opening = f"<{tag}{marked}>" + f"<head>{escaped(element.label)}</head>" * labelled
        closing = f"</{tag}>\n"
        if element.many:
            return (
                Block.NOTES,
                lambda held: f"{opening}<p>{'</p><p>'.join(map(line, held))}</p>{closing}",
            )
        return Block.NOTES, lambda held: f"{opening}{paragraphs(held[0])}{closing}"


def _placed() -> Iterator[tuple[Element, str, bool]]:
    """Each element that a card stores, with its row, and whether it needs its name beside it."""
    for row in CROSSWALK:
        for element in (*row.says, *row.adds):
            if element.stored and element not in _SAID_APART:
                yield element, row.name, element in row.adds


def _each(tag: str, attributes: str) -> Callable[[tuple[str, ...]], str]:
    opening, closing = f"<{tag}{attributes}>", f"</{tag}>\n"
    between = closing + opening
    return lambda held: f"{opening}{between.join(map(line, held))}{closing}"


def _language(value: str, marked: str) -> str:
    code = language_code(value) or language_code(value.partition(",")[0].partition("(")[0])
    attribute = f' langcode="{code}"' if code else ""
    return f"<language{marked}{attribute}>{escaped(value)}</language>"
