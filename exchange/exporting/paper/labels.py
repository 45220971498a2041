"""`labels`: one for each box, on common A4 sheets of labels."""

from typing import BinaryIO, NamedTuple

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from reportlab.lib.pagesizes import A4
from reportlab.lib.units import mm

from exchange.exporting.paper.boxes import Box, boxes_of
from exchange.exporting.paper.dating import DASH, years_between
from exchange.exporting.printing.book import Book
from exchange.exporting.printing.lines import INK, SOFT, Face, Line, Run, Style, clipped, width_of
from exchange.exporting.scope import Scope

_UNPRINTABLE = 6 * mm  # at the paper's edge


class Sheet(NamedTuple):
    """In millimetres. The labels are centred on the page."""

    across: int
    down: int
    width: float
    height: float
    gap: float = 0  # between columns

    @property
    def labels(self) -> int:
        return self.across * self.down

    def __str__(self) -> str:
        return f"{self.labels} · {self.width:g} \N{MULTIPLICATION SIGN} {self.height:g} mm"

    def corner(self, place: int) -> tuple[float, float]:
        """A label's top left, in points."""
        row, column = divmod(place, self.across)
        left = (210 - self.across * (self.width + self.gap) + self.gap) / 2
        top = (297 - self.down * self.height) / 2 + row * self.height
        return (left + column * (self.width + self.gap)) * mm, A4[1] - top * mm


SHEETS = {
    f"{sheet.width:.0f}x{sheet.height:.0f}": sheet
    for sheet in (
        Sheet(2, 4, 105, 74),
        Sheet(2, 4, 99.1, 67.7, 2.5),
        Sheet(2, 2, 105, 148),
        Sheet(2, 7, 99.1, 38.1, 2.5),
        Sheet(2, 8, 105, 37),
        Sheet(3, 7, 63.5, 38.1, 2.5),
        Sheet(3, 8, 70, 37),
    )
}


def write_labels(scope: Scope, file: BinaryIO, sheet: str = "105x74", start: str = "1") -> int:
    """`start` is the first free label of a sheet that has been used before."""
    paper = SHEETS[sheet]
    if int(start) > paper.labels:
        message = _("This sheet has %(count)d labels. Start at one of them.")
        raise ValidationError(message % {"count": paper.labels})
    boxes, cards = boxes_of(scope)
    book = Book(file, title=_("Box labels"), subject=str(paper), author=boxes[0].centre)
    for number, box in enumerate(boxes, int(start) - 1):
        if not number % paper.labels and box is not boxes[0]:
            book.turn_page(numbered=False)
        _label(book, box, paper, *paper.corner(number % paper.labels))
    book.close(numbered=False)
    scope.remarks.extend(book.remarks)
    return cards


def _label(book: Book, box: Box, paper: Sheet, left: float, top: float) -> None:
    """The box's name stands large at the foot; what fits of the rest goes above it."""
    size = min(paper.height / 8 + 2.6, 13)
    margin = _UNPRINTABLE if not paper.gap else size * 1.1
    left, top, bottom = left + margin, top - margin, top - paper.height * mm + margin
    measure = paper.width * mm - 2 * margin
    small, plain = Style(Face.SANS, size * 0.75, SOFT), Style(Face.SANS, size * 0.92)

    fitting = measure / (width_of(box.name, Style(Face.SANS_BOLD, 1)) + 0.5)
    large = max(min(paper.height * 0.42, fitting), size)
    foot = clipped([Run(box.name, Style(Face.SANS_BOLD, large, leading=large * 1.1))], measure, 2)
    foot += clipped([Run(box.building, small)], measure, 1) if paper.height > 40 else []
    bottom += _height(foot)
    book.put(foot, left, bottom)
    book.fill(INK, left, bottom + 2.5, measure, 0.6)

    centre = clipped([Run(box.centre, small)], measure, 1)
    facts = clipped([Run(_facts(box), plain)], measure, 1)
    room = top - bottom - 5 - _height(centre) - _height(facts)
    heading = Style(Face.SERIF_BOLD, size * 1.1)
    fonds = clipped([Run("; ".join(box.fonds), heading)], measure, 1 + (paper.height > 40))
    held = [*box.entries, *[box.title] * (box.units == 1)]
    most = int((room - _height(fonds)) // plain.height)
    text = ("\n" if len(held) <= most else "; ").join(filter(None, held))
    book.put([*centre, *fonds, *clipped([Run(text, plain)], measure, most)], left, top)
    book.put(facts, left, bottom + 5 + _height(facts))


def _facts(box: Box) -> str:
    numbers = f" {DASH} ".join(dict.fromkeys((box.first, box.last))) * (len(box.entries) < 2)
    units = ngettext("%(count)s unit", "%(count)s units", box.units) % {"count": box.units}
    years = years_between(box.earliest, box.latest)
    return " · ".join(filter(None, (years, numbers, units * (box.units > 1))))


def _height(lines: list[Line]) -> float:
    return sum(line.height for line in lines)
