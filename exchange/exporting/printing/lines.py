"""Type, and text broken into lines."""

from collections.abc import Iterable, Iterator
from enum import StrEnum
from functools import cache, lru_cache
from importlib.resources import files
from typing import NamedTuple

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from exchange.exporting.characters import legible

Colour = tuple[float, float, float]
INK: Colour = (0.13, 0.12, 0.1)
SOFT: Colour = (0.37, 0.35, 0.3)
RULE: Colour = (0.8, 0.77, 0.7)
WHITE: Colour = (1, 1, 1)
ACCENT: Colour = (0.08, 0.34, 0.37)


class Face(StrEnum):
    SANS = "SourceSansPro-Regular"
    SANS_BOLD = "SourceSansPro-Semibold"
    SANS_ITALIC = "SourceSansPro-It"
    SERIF = "SourceSerifPro-Regular"
    SERIF_BOLD = "SourceSerifPro-Semibold"


class Style(NamedTuple):
    face: Face
    size: float
    colour: Colour = INK
    leading: float = 0

    @property
    def height(self) -> float:
        return self.leading or self.size * 1.27


class Run(NamedTuple):
    text: str
    style: Style


class Line(NamedTuple):
    height: float
    runs: list[Run]


@cache
def font(face: Face) -> TTFont:
    package = "font_source_serif_pro" if "Serif" in face else "font_source_sans_pro"
    loaded = TTFont(face.value, str(files(package) / "files" / f"{face}.ttf"))
    pdfmetrics.registerFont(loaded)
    return loaded


@lru_cache(maxsize=65_536)
def _width(word: str, face: Face) -> float:
    return float(font(face).stringWidth(word, 1))


def width_of(text: str, style: Style) -> float:
    return _width(text, style.face) * style.size


def drawable(text: str, face: Face) -> str:
    """A character that the font lacks is named, as [U+4E2D], rather than dropped."""
    text, glyphs = legible(text).replace("\t", " "), font(face).face.charToGlyph
    if text.isascii():
        return text
    lacking = {code for code in map(ord, set(text) - {"\n"}) if code not in glyphs}
    return text.translate({code: f"[U+{code:04X}]" for code in lacking}) if lacking else text


def set_lines(runs: Iterable[Run], measure: float) -> list[Line]:
    """The runs one after another, a space between them. Line breaks in them are kept."""
    lines: list[Line] = []
    room = 0.0
    for text, wished in runs:
        if not text:
            continue
        style, drawn = _in_a_face_for(text, wished)
        space = width_of(" ", style)
        for number, paragraph in enumerate(drawn.split("\n")):
            if number or not lines:
                lines.append(Line(style.height, []))
                room = measure
            words: list[str] = []
            for word, width in _words(paragraph, style, measure):
                if width > room:
                    _add(lines[-1], words, style)
                    lines.append(Line(style.height, []))
                    words, room = [], measure
                words.append(word)
                room -= width + space
            _add(lines[-1], words, style)
    return lines


def clipped(runs: Iterable[Run], measure: float, most: int) -> list[Line]:
    """At most so many lines, with an ellipsis if there were more."""
    lines = set_lines(runs, measure)
    if len(lines) > most > 0:
        style = next(run.style for line in reversed(lines) for run in line.runs)
        last = lines[most - 1]
        shorter = set_lines(last.runs, max(measure - width_of("…", style), style.size))[:1]
        ending = shorter[0].runs if shorter else []
        lines[most - 1] = Line(last.height, [*ending, Run("…", style)])
    return lines[: max(most, 0)]


def _in_a_face_for(text: str, style: Style) -> tuple[Style, str]:
    """The plain sans has the most letters."""
    drawn = drawable(text, style.face)
    if "[U+" in drawn and (plain := drawable(text, Face.SANS)) != drawn:
        return style._replace(face=Face.SANS), plain
    return style, drawn


def _add(line: Line, words: list[str], style: Style) -> None:
    if words:
        line.runs.append(Run(" " * bool(line.runs) + " ".join(words), style))


def _words(paragraph: str, style: Style, measure: float) -> Iterator[tuple[str, float]]:
    """Each with its width. One that is longer than a line is cut."""
    face, size = style.face, style.size
    for word in paragraph.split(" "):
        if (width := _width(word, face) * size) <= measure:
            yield word, width
            continue
        start, width = 0, 0.0
        for index, letter in enumerate(word):
            step = _width(letter, face) * size
            if width + step > measure:
                yield word[start:index], measure
                start, width = index, 0.0
            width += step
        yield word[start:], width
