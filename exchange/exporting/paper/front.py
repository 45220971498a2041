"""The inventory's first pages: the cover, the contents and the chart."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from django.conf import settings
from django.utils import timezone
from django.utils.formats import date_format, number_format
from django.utils.translation import gettext as _
from reportlab.lib.pagesizes import A4

from exchange.exporting.paper.outline import Branch
from exchange.exporting.printing.book import LEFT, RIGHT, Book
from exchange.exporting.printing.lines import (
    ACCENT,
    RULE,
    WHITE,
    Face,
    Line,
    Run,
    Style,
    clipped,
    set_lines,
    width_of,
)
from exchange.exporting.printing.styles import LABEL, RUBRIC, TEXT

_BOLD, _PART = Style(Face.SANS_BOLD, 9.5), Style(Face.SERIF_BOLD, 12)
_INDENT, _YEARS_AT, _UNITS_END = 11, RIGHT - 128, RIGHT - 38  # in points
_COVER_LEFT = LEFT + 22


class Cover(NamedTuple):
    centres: Sequence[str]
    above: Sequence[str]  # the levels that it is part of
    title: str
    facts: str
    notes: Sequence[str]


def print_cover(book: Book, cover: Cover) -> None:
    width, height = A4
    measure, band = RIGHT - _COVER_LEFT, 150
    book.fill(ACCENT, 0, height, width, band)
    centres = clipped([Run("\n".join(cover.centres), Style(Face.SANS_BOLD, 14, WHITE))], measure, 4)
    book.put(centres, _COVER_LEFT, height - band + 26 + sum(line.height for line in centres))
    top = height - 290.0
    size = 34 if len(cover.title) < 60 else 24 if len(cover.title) < 160 else 17
    for text, style, most, space in (
        ("\n".join(cover.above), Style(Face.SANS, 13, RUBRIC.colour), 6, 10),
        (cover.title, Style(Face.SERIF_BOLD, size, leading=size * 1.15), 10, 20),
    ):
        top = book.put(clipped([Run(text, style)], measure, most), _COVER_LEFT, top) - space
    book.fill(ACCENT, _COVER_LEFT, top, 64, 2.5)
    kind = set_lines([Run(_("Inventory"), Style(Face.SERIF, 21, ACCENT))], measure)
    top = book.put(kind, _COVER_LEFT, top - 20)
    book.put(set_lines([Run(cover.facts, Style(Face.SANS, 12.5))], measure), _COVER_LEFT, top - 6)
    day = date_format(timezone.localdate(), "DATE_FORMAT")
    notes = [day, *cover.notes, *[_("Demo archive: all of it is fiction.")] * settings.DEMO]
    lines = set_lines([Run("\n".join(notes), RUBRIC)], measure)
    book.put(lines, _COVER_LEFT, 64 + sum(line.height for line in lines))
    book.turn_page(numbered=False)


def open_part(book: Book, anchor: str, title: str) -> None:
    """On a page of its own."""
    if not book.at_top:
        book.turn_page()
    book.bookmark(anchor, title, 0)
    book.name_section(title)
    book.write(title, Style(Face.SERIF_BOLD, 22))
    book.rule(ACCENT, 1.5, above=5, below=12)


def print_contents(book: Book, parts: Iterable[tuple[str, str, int]]) -> None:
    """Each part is an anchor, a title and a depth."""
    open_part(book, "contents", _("Table of contents"))
    for anchor, title, depth in parts:
        left, style = LEFT + 16 * depth, TEXT if depth else _PART
        book.space(0 if depth else 7)
        book.reference(anchor, [(left, set_lines([Run(title, style)], RIGHT - left - 40))], style)
        book.rule(RULE, 0.3, left=left, above=2, below=2.5)
    notation = _(
        "Dates read day.month.year, and brackets mark what is supposed. A unit does not repeat"
        " the producer and conditions of access of the level above it, nor a document the"
        " location of its file. The indexes give the page on which each unit starts."
    )
    book.write(notation, RUBRIC, above=24)


def print_chart(book: Book, branches: Iterable[Branch]) -> None:
    heads = (_right(_("Units"), _UNITS_END), _right(_("Page"), RIGHT))
    book.columns([(_YEARS_AT, book.label(_("Dates"), RUBRIC)), *heads])
    book.rule(RULE, 0.6, above=1, below=2)
    for branch in branches:
        entry, left = branch.entry, LEFT + _INDENT * min(branch.depth, 12)
        runs = [Run(entry.code * (entry.code != entry.name), LABEL)]
        runs.append(Run(entry.name, _BOLD if branch.depth < 2 else TEXT))
        columns = [(left, set_lines(runs, _YEARS_AT - left - 8))]
        if branch.is_empty:
            book.columns(columns)
        else:
            units = number_format(branch.units, force_grouping=True) if branch.units else ""
            columns += [(_YEARS_AT, book.label(branch.years, RUBRIC)), _right(units, _UNITS_END)]
            book.reference(branch.anchor, columns, TEXT)
        book.rule(RULE, 0.3, left=left, above=1.5, below=2)


def _right(text: str, edge: float) -> tuple[float, list[Line]]:
    return edge - width_of(text, RUBRIC), set_lines([Run(text, RUBRIC)], RIGHT - LEFT)
