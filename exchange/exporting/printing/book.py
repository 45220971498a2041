"""A4 pages filled from the top down, with a running foot, bookmarks and page references."""

import threading
from collections.abc import Iterable, Sequence
from itertools import zip_longest
from typing import BinaryIO

from django.core.exceptions import ValidationError
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from reportlab import rl_config
from reportlab.lib.pagesizes import A4
from reportlab.pdfgen.canvas import Canvas

from exchange.exporting.characters import legible
from exchange.exporting.printing.lines import (
    SOFT,
    Colour,
    Face,
    Line,
    Run,
    Style,
    font,
    set_lines,
    width_of,
)

LEFT, RIGHT, TOP, BOTTOM = 57.0, A4[0] - 51, A4[1] - 54, 62.0
_FOOT, _FOOT_AT = Style(Face.SANS, 8, SOFT), 36
_ASCENT = 0.76  # of a line's height
_LINES_TOGETHER = 3
_LONGEST_BOOKMARK = 120
_fonts_in_use = threading.Lock()  # ReportLab's fonts are global, and it seeks in their files
rl_config.useA85 = 0  # binary streams: smaller, and much quicker to write

Column = tuple[float, Sequence[Line]]


def check_size(cards: int, most: int) -> None:
    """The pages stay in memory until the last is set."""
    if cards > most:
        message = _(
            "A PDF holds at most %(most)d cards, and this would have %(count)d."
            " Export one series at a time, or choose HTML or XML."
        )
        raise ValidationError(message % {"most": most, "count": cards})


class Book:
    def __init__(self, file: BinaryIO, *, title: str, subject: str, author: str) -> None:
        with _fonts_in_use:
            for face in Face:
                font(face)
        self._canvas = canvas = Canvas(
            file, A4, pageCompression=1, initialFontName=Face.SANS.value, lang=get_language()
        )
        canvas.setTitle(legible(title))
        canvas.setSubject(subject)
        canvas.setAuthor(legible(author))
        canvas.setCreator("AIDA")
        canvas.showOutline()
        canvas.setViewerPreference("PrintScaling", "None")
        self.y = TOP
        self._section = self._section_at_top = title
        self._bookmark_opens_page = False
        self._pages: dict[str, int] = {}
        self._references: dict[str, Style] = {}
        self._labels: dict[tuple[str, Style, float], list[Line]] = {}
        self._lacks_letters = False
        self._begin_text()

    @property
    def page(self) -> int:
        return int(self._canvas.getPageNumber())

    @property
    def at_top(self) -> bool:
        return bool(self.y == TOP)

    @property
    def remarks(self) -> list[str]:
        message = _(
            "The PDF's fonts lack some characters, which are printed as codes such as [U+4E2D]."
            " The web page of ISAD(G) or NODAC shows them."
        )
        return [message] * self._lacks_letters

    def put(self, lines: Iterable[Line], left: float, top: float) -> float:
        """At a fixed place, outside the flow. Returns where they end."""
        for line in lines:
            self._draw(line, left, top - line.height * _ASCENT)
            top -= line.height
        return top

    def fill(self, colour: Colour, left: float, top: float, width: float, height: float) -> None:
        self._canvas.setFillColorRGB(*colour)
        self._canvas.rect(left, top - height, width, height, stroke=0, fill=1)

    def write(self, text: str, style: Style, *, left: float = LEFT, above: float = 0) -> None:
        self.columns([(left, set_lines([Run(text, style)], RIGHT - left))], above=above)

    def label(self, text: str, style: Style, measure: float = RIGHT - LEFT) -> list[Line]:
        """Lines for a text that comes again and again."""
        key = text, style, measure
        if key not in self._labels:
            self._labels[key] = set_lines([Run(text, style)], measure)
        return self._labels[key]

    def columns(self, columns: Sequence[Column], *, above: float = 0) -> None:
        """Side by side, line for line, over as many pages as they need."""
        rows = list(zip_longest(*(lines for _left, lines in columns)))
        heights = [max([line.height for line in row if line]) for row in rows]
        self.space(above)
        self.keep(sum(heights[:_LINES_TOGETHER]))
        for row, height in zip(rows, heights, strict=True):
            self.keep(height)
            for (left, _lines), line in zip(columns, row, strict=True):
                if line:
                    self._draw(line, left, self.y - height * _ASCENT)
            self.y -= height

    def rule(
        self,
        colour: Colour,
        weight: float,
        *,
        left: float = LEFT,
        above: float = 0,
        below: float = 0,
    ) -> None:
        self.y -= above
        self._canvas.setStrokeColorRGB(*colour)
        self._canvas.setLineWidth(weight)
        self._canvas.line(left, self.y, RIGHT, self.y)
        self.y -= below

    def space(self, height: float) -> None:
        if self.y != TOP:
            self.y -= height

    def keep(self, height: float) -> None:
        """Turn the page unless this much fits on it."""
        if self.y - height < BOTTOM and self.y != TOP:
            self.turn_page()

    def name_section(self, name: str) -> None:
        """Call it after the section's heading. A page's foot names the section that opens it."""
        self._section = name
        if self._bookmark_opens_page:
            self._section_at_top = name

    def anchor(self, anchor: str) -> None:
        """A place that a `reference` can lead to."""
        self._pages[anchor] = self.page
        self._canvas.bookmarkHorizontalAbsolute(anchor, self.y + 6)

    def bookmark(self, anchor: str, title: str, depth: int) -> None:
        self.anchor(anchor)
        self._bookmark_opens_page = self.at_top
        title = " ".join(legible(title).split())
        if len(title) > _LONGEST_BOOKMARK:
            title = title[:_LONGEST_BOOKMARK] + "…"
        self._canvas.addOutlineEntry(title, anchor, depth, closed=depth > 0)

    def reference(self, anchor: str, columns: Sequence[Column], style: Style) -> None:
        """Lines that link to a bookmark yet to come, with its page number beside the first."""
        left, lines = columns[0]
        height = sum(line.height for line in lines)
        self.keep(height)
        canvas = self._canvas
        canvas.linkAbsolute("", anchor, (left, max(self.y - height, BOTTOM), RIGHT, self.y))
        canvas.saveState()
        canvas.translate(RIGHT, self.y - style.height * _ASCENT)
        canvas.doForm(f"page-of-{anchor}")  # drawn by `close`, when the page is known
        canvas.restoreState()
        self._references[anchor] = style
        self.columns(columns)

    def turn_page(self, *, numbered: bool = True) -> None:
        if numbered:
            number = str(self._canvas.getPageNumber())
            first, *cut = set_lines([Run(self._section_at_top, _FOOT)], RIGHT - LEFT - 50)
            self._draw(Line(0, [*first.runs, Run("…" if cut else "", _FOOT)]), LEFT, _FOOT_AT)
            self._draw(Line(0, [Run(number, _FOOT)]), RIGHT - width_of(number, _FOOT), _FOOT_AT)
        self._canvas.drawText(self._text)
        self._canvas.showPage()
        self.y, self._section_at_top = TOP, self._section
        self._begin_text()

    def close(self, *, numbered: bool = True) -> None:
        self.turn_page(numbered=numbered)
        canvas = self._canvas
        for anchor, style in self._references.items():
            canvas.beginForm(f"page-of-{anchor}", -60, -10, 0, 20)
            canvas.setFont(style.face.value, style.size)
            canvas.setFillColorRGB(*style.colour)
            canvas.drawRightString(0, 0, str(self._pages[anchor]))
            canvas.endForm()
        with _fonts_in_use:
            canvas.save()

    def _begin_text(self) -> None:
        self._text = self._canvas.beginText()
        self._style: Style | None = None

    def _draw(self, line: Line, x: float, y: float) -> None:
        text = self._text
        text.setTextOrigin(round(x, 1), round(y, 1))
        for number, (words, style) in enumerate(line.runs, 1):
            self._lacks_letters = self._lacks_letters or "[U+" in words
            if style is not self._style:
                text.setFont(style.face.value, style.size)
                text.setFillColorRGB(*style.colour)
                self._style = style
            if number < len(line.runs):
                text.textOut(words)
            else:
                text.textLine(words)  # the same, but it does not measure the text again
