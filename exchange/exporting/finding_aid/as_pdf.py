"""The finding aid as an A4 PDF, with a cover, contents and bookmarks."""

from typing import BinaryIO

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from exchange.exporting.finding_aid.levels import FindingAid, Heading
from exchange.exporting.finding_aid.records import Field, Record
from exchange.exporting.norms import Norm
from exchange.exporting.printing.book import LEFT, RIGHT, Book
from exchange.exporting.printing.lines import ACCENT, INK, RULE, SOFT, Face, Run, Style, set_lines
from exchange.exporting.scope import Scope

MOST_CARDS = 20_000  # the pages stay in memory until the last is set

TEXT = Style(Face.SANS, 9.5)
LABEL = Style(Face.SANS_BOLD, 9.5, SOFT)
REMARK = Style(Face.SANS_ITALIC, 9.5, SOFT)
RUBRIC = Style(Face.SANS, 8.5, SOFT, leading=TEXT.height)
AREA = Style(Face.SANS_BOLD, 8.5, ACCENT)
FACTS = Style(Face.SANS_BOLD, 8.5, SOFT)
CENTRE = Style(Face.SANS_BOLD, 11, ACCENT)
LEAD = Style(Face.SANS, 13)
UNIT = Style(Face.SERIF_BOLD, 11.5)
ENTRIES = tuple(Style(Face.SERIF_BOLD, size, ACCENT) for size in (19, 16, 13.5))

# In points.
NUMBER_WIDTH, HELD_INDENT, CONTENTS_INDENT = 26, 14, 11
VALUES_AT, YEARS_AT = LEFT + 160, RIGHT - 76


def write_pdf(norm: Norm, scope: Scope, file: BinaryIO) -> int:
    aid = FindingAid(norm, scope)
    if aid.cards > MOST_CARDS:
        message = _(
            "A PDF holds at most %(most)d cards, and this would have %(count)d."
            " Export one series at a time, or choose HTML or XML."
        )
        raise ValidationError(message % {"most": MOST_CARDS, "count": aid.cards})
    book = Book(file, title=aid.top.line, subject=aid.subtitle, author="; ".join(aid.centres))
    contents = aid.contents()
    _cover(book, aid, whole_page=bool(contents))
    if contents:
        _contents(book, contents)
    entry = ""
    for heading, records in aid.levels():
        entry = entry if heading.is_unit else heading.line
        _heading(book, heading, room=100 if records else 190)
        if not heading.held:
            book.name_section(
                f"{entry} › {heading.line}" if entry and heading.is_unit else heading.line
            )
        _records(book, records, LEFT + HELD_INDENT * heading.held, f"({aid.inherited})")
    book.close()
    return aid.cards


def _cover(book: Book, aid: FindingAid, *, whole_page: bool) -> None:
    book.y -= 150 if whole_page else 0
    for centre in aid.centres:
        book.write(centre, CENTRE)
    book.rule(ACCENT, 2.5, above=10, below=12)
    book.write(aid.top.title, Style(Face.SERIF_BOLD, 27 if len(aid.top.title) < 90 else 17))
    book.write(aid.top.facts, LEAD, above=10)
    book.write(aid.subtitle, LEAD)
    if aid.context:
        book.write(_("It is part of"), UNIT, above=24)
    for above in aid.context:
        runs = [Run(above.title, TEXT), Run(above.facts, RUBRIC)]
        book.columns([(LEFT, set_lines(runs, RIGHT - LEFT))], above=2)
    book.write(" ".join(aid.colophon), RUBRIC, above=30 if whole_page else 14)
    if whole_page:
        book.turn_page(numbered=False)


def _contents(book: Book, contents: list[Heading]) -> None:
    book.bookmark("contents", _("Table of contents"), 0)
    book.write(_("Table of contents"), ENTRIES[0])
    book.y -= 8
    for heading in contents:
        left = LEFT + CONTENTS_INDENT * min(heading.depth, 12)
        style = TEXT if heading.is_unit else Style(Face.SANS_BOLD, 9.5)
        title = set_lines(
            [Run(heading.code, LABEL), Run(heading.title, style)], YEARS_AT - left - 8
        )
        years = set_lines([Run(heading.years, RUBRIC)], RIGHT - YEARS_AT)
        book.reference(heading.anchor, [(left, title), (YEARS_AT, years)], TEXT)
        book.rule(RULE, 0.3, left=left, above=1, below=1.5)
    book.turn_page()


def _heading(book: Book, heading: Heading, *, room: float) -> None:
    """It starts a new page unless there is `room` under it for what follows."""
    left = LEFT + HELD_INDENT * heading.held
    style = UNIT if heading.is_unit else ENTRIES[min(heading.depth, len(ENTRIES) - 1)]
    title = set_lines([Run(heading.title, style)], RIGHT - left)
    book.space(18 if heading.is_unit else 24)
    book.keep(sum(line.height for line in title) + room)
    book.bookmark(heading.anchor, heading.line, heading.depth)
    colour, weight = (SOFT, 0.7) if heading.held else (INK, 1.2) if heading.is_unit else (ACCENT, 2)
    book.rule(colour, weight, left=left, below=4)
    book.write(heading.facts, FACTS, left=left)
    book.columns([(left, title)])


def _records(book: Book, records: list[Record], left: float, inherited: str) -> None:
    for record in records:
        if len(records) > 1:
            book.keep(90)
            book.write(record.description.centre.name, CENTRE, above=10)
        _record(book, record, left, inherited)


def _record(book: Book, record: Record, left: float, inherited: str) -> None:
    for area, fields in record.sections:
        book.keep(60)
        number, label = book.label(area.number, AREA), book.label(area.label, AREA)
        book.columns([(left, number), (left + NUMBER_WIDTH, label)], above=5)
        book.rule(RULE, 0.4, left=left, above=1)
        for field in fields:
            _field(book, field, left, inherited)


def _field(book: Book, field: Field, left: float, inherited: str) -> None:
    label_at = left + NUMBER_WIDTH
    values_at = label_at if field.is_long else VALUES_AT
    values = []
    for one in field.statements:
        runs = [Run(one.label and f"{one.label}:", LABEL), Run(one.text, TEXT)]
        runs.append(Run(inherited if one.source else "", REMARK))
        values += set_lines(runs, RIGHT - values_at)
    number = book.label(field.rubric.number, RUBRIC)
    if field.is_long:
        label = book.label(field.rubric.label, RUBRIC)
        book.columns([(left, number), (label_at, label + values)], above=3)
        book.space(3)
    else:
        label = book.label(field.rubric.label, RUBRIC, VALUES_AT - label_at - 8)
        book.columns([(left, number), (label_at, label), (values_at, values)], above=1.5)
