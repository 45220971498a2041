"""The finding aid as an A4 PDF, with a cover, contents and bookmarks."""

from typing import BinaryIO

from django.utils.translation import gettext as _

from exchange.exporting.finding_aid.levels import FindingAid, Heading
from exchange.exporting.finding_aid.printed import print_records
from exchange.exporting.norms import Norm
from exchange.exporting.printing.book import LEFT, RIGHT, Book, check_size
from exchange.exporting.printing.lines import ACCENT, INK, RULE, SOFT, Face, Run, Style, set_lines
from exchange.exporting.printing.styles import (
    CENTRE,
    ENTRIES,
    FACTS,
    LABEL,
    LEAD,
    RUBRIC,
    TEXT,
    UNIT,
)
from exchange.exporting.scope import Scope

MOST_CARDS = 20_000

# In points.
HELD_INDENT, CONTENTS_INDENT, YEARS_AT = 14, 11, RIGHT - 76


def write_pdf(norm: Norm, scope: Scope, file: BinaryIO) -> int:
    aid = FindingAid(norm, scope)
    check_size(aid.cards, MOST_CARDS)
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
        print_records(book, records, LEFT + HELD_INDENT * heading.held, f"({aid.inherited})")
    book.close()
    scope.remarks.extend(book.remarks)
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
