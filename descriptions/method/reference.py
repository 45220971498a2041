"""The element reference in docs/elements.md, made from the declarations."""

from collections.abc import Iterable, Iterator

from django.utils import translation

from descriptions.method import BY_CODE, Element, Format
from descriptions.method.formats import LEVELS
from descriptions.method.guidance import GUIDANCE
from descriptions.method.kinds import Area
from tables.catalogue import TABLES

INTRODUCTION = """\
# Element reference

The elements of the AIDA method: which formats have them, and how each is written. The examples are
in Catalan, and their people and places are fictional.

This page is generated from `descriptions/method/`. To update it, run
`aida element_reference > docs/elements.md`.
"""

MATRIX_KEY = """\
`O` is obligatory in every format, `R` required in this one, `P` present and optional. An empty cell
is not part of the format. Column `M` marks the minimum card: what formats 2 to 7 all require.
Areas and headings, in bold, hold no value; a required one needs at least one of its subfields.
"""

KINDS = {
    "text": "One line",
    "prose": "Paragraphs",
    "term": "A value of the element's support table",
    "date": "`dd.mm.yyyy`, with zeros for what is unknown and brackets round what is supposed",
    "period": "A date, or two joined by a hyphen",
    "chart": "The code of a fonds or of an entry of its classification chart",
    "derived": "Never typed: it follows from the hierarchy",
    "metres": "A number and `m.l.`; the comma marks decimals and the point thousands",
    "extent": "A count and its unit, with an optional remark",
    "duration": "Hours, minutes and seconds: `h`, `min`, `s`",
    "size": "A number and a multiple of bytes",
    "scale": "A ratio",
    "shots": "One shot a line: its type, a hyphen and a description",
    "yes-no": "`SÍ` or `NO`",
}

TABLES_KEY = """\
A validated table takes only its own values. An auxiliary table also takes free text.
"""


def element_reference() -> str:
    with translation.override("en"):
        parts = [
            INTRODUCTION,
            "## Formats\n",
            _table(("Format", "Describes", "Levels (2.1)"), map(_format_row, Format)),
            "## Elements by format\n",
            MATRIX_KEY,
            _table(
                ("Code", "Element", "M", *map(str, Format.values)),
                map(_matrix_row, BY_CODE.values()),
            ),
            "## Kinds of value\n",
            _table(("Kind", "Written as"), KINDS.items()),
            "## Support tables\n",
            TABLES_KEY,
            _table(("Table", "In Catalan", "Kind", "Elements"), _table_rows()),
            *(part for element in BY_CODE.values() for part in _entry(element)),
        ]
    return "\n".join(parts)


def _table(header: tuple[str, ...], rows: Iterable[tuple[str, ...]]) -> str:
    return "".join(f"| {' | '.join(row)} |\n" for row in (header, ("---",) * len(header), *rows))


def _format_row(format: Format) -> tuple[str, ...]:
    return str(format.value), str(format.label), ", ".join(LEVELS[format])


def _matrix_row(element: Element) -> tuple[str, ...]:
    name = element.label if element.holds_value else f"**{element.label}**"
    minimum = element.rule(Format.COMPOSITE) if element.in_minimum else ""
    return element.code, name, minimum, *map(element.rule, Format.values)


def _table_rows() -> Iterator[tuple[str, ...]]:
    for key, table in TABLES.items():
        codes = ", ".join(code for code, element in BY_CODE.items() if element.table == key)
        yield table.label, table.name, "validated" if table.validated else "auxiliary", codes


def _entry(element: Element) -> Iterator[str]:
    if isinstance(element, Area):
        yield f"## {element}\n"
    if guidance := GUIDANCE.get(element.code):
        yield f"### {element}\n"
        yield f"*{element.catalan}*. {'; '.join(_traits(element))}.\n"
        yield f"{guidance.help}\n"
        if guidance.example:
            yield f"```text\n{guidance.example}\n```\n"


def _traits(element: Element) -> Iterator[str]:
    yield element.kind.capitalize()
    if element.table:
        table = element.support_table
        yield f"{'validated' if table.validated else 'auxiliary'} table “{table.label}”"
    if element.many:
        yield "several values"
    if element.searchable:
        yield "searchable"
    if element.inherited:
        yield "inherited from the composite unit"
