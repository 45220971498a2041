"""The lines of a result: each card with why it was found, and where it is."""

from typing import NamedTuple

from django.utils.safestring import SafeString

from classification.models import Entry
from descriptions.method import elements as el
from descriptions.pages.rows import Row
from descriptions.pages.trails import card_hits, entry_hits
from descriptions.search.highlighting import Excerpt, Highlighter, opening
from descriptions.surroundings import describe_each


class Line(NamedTuple):
    row: Row
    title: SafeString
    code: SafeString
    place: list[tuple[str, SafeString]]  # the address and the name of each thing above it
    excerpts: list[Excerpt]


def card_lines(pks: list[int], highlighter: Highlighter) -> list[Line]:
    described = list(describe_each(pks))
    places: dict[str, tuple[str, SafeString]] = {}
    lines = []
    for one, (row, above) in zip(described, card_hits(described), strict=True):
        excerpts = highlighter.excerpts(one)
        if not excerpts and (summary := one.first(el.summary)):
            excerpts = [Excerpt("", opening(summary))]
        lines.append(_line(row, above, highlighter, places)._replace(excerpts=excerpts))
    return lines


def entry_lines(entries: list[Entry], highlighter: Highlighter) -> list[Line]:
    return [_line(row, above, highlighter, {}) for row, above in entry_hits(entries)]


def _line(
    row: Row, above: list[Row], highlighter: Highlighter, known: dict[str, tuple[str, SafeString]]
) -> Line:
    for step in above:
        if step.node not in known:
            known[step.node] = (step.url, highlighter.mark(_shortened(step.name), el.entry_name))
    code = highlighter.mark(row.code, el.file_number)
    return Line(row, highlighter.mark(row.name), code, [known[step.node] for step in above], [])


def _shortened(name: str) -> str:
    return name if len(name) <= 60 else f"{name[:59].rstrip()}…"
