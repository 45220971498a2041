"""The indexes of names, places and subjects, with the page on which each unit starts."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby

from django.utils.translation import gettext as _

from descriptions.cards import Linked
from descriptions.description import Description
from descriptions.method import Element
from descriptions.method import elements as el
from exchange.exporting.paper.dating import DASH
from exchange.exporting.printing.book import BOTTOM, LEFT, RIGHT, Book
from exchange.exporting.printing.lines import ACCENT, Face, Line, Run, Style, set_lines
from tables.folding import key_of

_LEADING, _GUTTER, _HANG = 11.5, 22, "\N{NO-BREAK SPACE}" * 5
_MEASURE = (RIGHT - LEFT - _GUTTER) / 2
_TERM, _PAGES = Style(Face.SANS, 9, leading=_LEADING), Style(Face.SANS, 9, ACCENT, _LEADING)
_LETTER = Style(Face.SERIF_BOLD, 11, ACCENT, _LEADING)
_BLANK = Line(_LEADING, [])


class Index:
    def __init__(self, anchor: str, title: str, *elements: Element) -> None:
        self.anchor, self.title, self.elements = anchor, title, elements
        self._pages: dict[str, list[int]] = defaultdict(list)

    def note(self, one: Description, page: int) -> None:
        for element in self.elements:
            for value in one.card.values.get(element, ()):
                pages = self._pages[value.term_name if isinstance(value, Linked) else value]
                if page not in pages[-1:]:
                    pages.append(page)

    def print(self, book: Book) -> None:
        """In two columns, of the same length on the last page."""
        lines, start = list(self._lines()), 0
        while start < len(lines):
            room = int((book.y - BOTTOM) // _LEADING)
            height = min(room, (len(lines) - start + 1) // 2 + 2)
            for left in (LEFT, LEFT + _MEASURE + _GUTTER):
                start += lines[start : start + 1] == [_BLANK]
                column = lines[start : start + height]
                if len(column) > 2 and column[-2] is _BLANK:  # a letter goes with its first term
                    column.pop()
                book.put(column, left, book.y)
                start += len(column)
            book.y -= height * _LEADING
            if start < len(lines):
                book.turn_page()

    def _lines(self) -> Iterator[Line]:
        spellings: dict[str, list[str]] = defaultdict(list)
        for name in self._pages:
            spellings[key_of(name)].append(name)
        keys = sorted(spellings, key=lambda key: (_initial(key), _letters(key), key))
        for letter, sharing in groupby(keys, _initial):
            yield _BLANK
            yield from set_lines([Run(letter, _LETTER)], _MEASURE)
            for key in sharing:
                pages = sorted({page for name in spellings[key] for page in self._pages[name]})
                runs = [
                    Run(f"{spellings[key][0]}{_HANG[:2]}", _TERM),
                    Run(page_ranges(pages), _PAGES),
                ]
                first, *rest = set_lines(runs, _MEASURE - 10)
                yield first
                yield from (Line(_LEADING, [Run(_HANG, _TERM), *line.runs]) for line in rest)


def indexes() -> list[Index]:
    people = (el.names, el.authors, el.depicted_authors, el.addressees)
    return [
        Index("names", _("Index of names"), *people),
        Index("places", _("Index of places"), el.places, el.place_of_dating),
        Index("subjects", _("Index of subjects"), el.subjects),
    ]


def page_ranges(pages: list[int]) -> str:
    runs = groupby(enumerate(pages), lambda pair: pair[1] - pair[0])
    spans = ([page for _place, page in run] for _gap, run in runs)
    return ", ".join(DASH.join(map(str, dict.fromkeys((run[0], run[-1])))) for run in spans)


def _letters(key: str) -> str:
    return "".join(letter if letter.isalnum() else " " for letter in key).strip()


def _initial(key: str) -> str:
    first = _letters(key)[:1]
    return first.upper() if first.isalpha() else "#"
