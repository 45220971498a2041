"""`pdf`: cover, contents, the fonds' description by a norm, the chart, the units and indexes."""

from dataclasses import replace
from typing import BinaryIO

from django.db.models import Exists, OuterRef, Q
from django.utils.formats import number_format
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from classification.levels import Level
from descriptions.description import Description
from descriptions.models import TermLink
from exchange.exporting import reach, walk
from exchange.exporting.finding_aid.printed import print_records
from exchange.exporting.finding_aid.records import Recorder
from exchange.exporting.norms import NORMS
from exchange.exporting.paper import front
from exchange.exporting.paper.cards import write_cards
from exchange.exporting.paper.dating import dates_of
from exchange.exporting.paper.indexes import Index, indexes
from exchange.exporting.paper.outline import Branch, outline
from exchange.exporting.paper.units import UnitPrinter
from exchange.exporting.printing.book import LEFT, RIGHT, Book, check_size
from exchange.exporting.printing.lines import ACCENT, Face, Run, Style, set_lines
from exchange.exporting.printing.styles import CENTRE, FACTS
from exchange.exporting.scope import Scope
from exchange.exporting.walk import Stop

MOST_CARDS = 50_000
_IN_CONTENTS = 30  # with more sections than this, only the chart lists them
_UNITS_BOOKMARKED = 300
_HEADINGS = tuple(Style(Face.SERIF_BOLD, size, ACCENT) for size in (18, 16, 13.5, 11.5))


def write_inventory(
    scope: Scope, file: BinaryIO, norm: str = "nodac", detail: str = "usual"
) -> int:
    holdings = walk.holdings(scope)
    cards = sum(holdings.values())
    check_size(cards, MOST_CARDS)
    if cards == 1 and reach.top_unit(scope):  # there is nothing to list
        return write_cards(scope, file)
    _Inventory(scope, file, norm, list(holdings), cards).print(full=detail == "full")
    return cards


class _Inventory:
    def __init__(
        self, scope: Scope, file: BinaryIO, norm: str, centres: list[str], cards: int
    ) -> None:
        self._scope, self._norm, self._cards = scope, NORMS[norm], cards
        self._branches = outline(scope)
        if reach.top_unit(scope):
            self._paths = [walk.path(scope)]
        else:
            tops = (replace(scope, selection=None, entry_id=e.pk) for e in reach.top_entries(scope))
            self._paths = [walk.path(top) for top in tops]
        self._cover = self._cover_for(centres)
        self._book = Book(
            file, title=self._cover.title, subject=_("Inventory"), author="; ".join(centres)
        )
        self._indexes = [index for index in indexes() if self._has_terms(index)]

    def print(self, *, full: bool) -> None:
        book, branches = self._book, self._branches.values()
        described = [stop for path in self._paths for stop in path if stop.cards and stop.entry]
        described = [stop for stop in described if stop.depth == 0 or self._is_top(stop)]
        description = _("Description according to %(norm)s") % {"norm": self._norm.name}
        sections = [one for one in branches if one.depth == self._first_depth and not one.is_empty]
        parts = [("description", description, 0)] * bool(described)
        parts += [("chart", _("Classification chart"), 0)] * (len(branches) > 1)
        parts += [("units", _("Inventory"), 0)]
        if len(sections) <= _IN_CONTENTS:
            parts += [(one.anchor, _line(one), 1) for one in sections]
        parts += [(index.anchor, index.title, 0) for index in self._indexes]

        front.print_cover(book, self._cover)
        front.print_contents(book, parts)
        if described:
            front.open_part(book, "description", description)
            self._describe(described)
        if len(branches) > 1:
            front.open_part(book, "chart", _("Classification chart"))
            front.print_chart(book, branches)
        front.open_part(book, "units", _("Inventory"))
        self._list(UnitPrinter(book, full=full))
        for index in self._indexes:
            front.open_part(book, index.anchor, index.title)
            index.print(book)
        book.close()
        self._scope.remarks.extend(book.remarks)

    @property
    def _first_depth(self) -> int:
        """Of the entries that get a heading. A single top entry has had the cover."""
        return int(len(self._paths) == 1)

    def _is_top(self, stop: Stop) -> bool:
        return any(stop is path[-1] for path in self._paths)

    def _cover_for(self, centres: list[str]) -> front.Cover:
        scope, (*above, top) = self._scope, self._paths[0]
        units = sum(one.units for one in self._branches.values() if not one.depth)
        if len(self._paths) > 1:
            above, title, facts = [], _("Units of several fonds"), []
        elif top.entry:
            title, facts = top.entry.name, [top.entry.code, self._branches[top.entry.pk].years]
        else:
            one, units = top.cards[0], self._cards
            title, facts = one.label, [one.card.number, dates_of(one)]
        counted = ngettext("%(count)s unit", "%(count)s units", units)
        facts.append(counted % {"count": number_format(units, force_grouping=True)})
        notes = [_("A selection: it does not list every unit.")] * bool(scope.selection)
        notes += [] if scope.public else [_("Working copy: it may hold internal information.")]
        names = [stop.entry.name if stop.entry else stop.cards[0].label for stop in above]
        return front.Cover(centres, names, title, " · ".join(filter(None, facts)), notes)

    def _has_terms(self, index: Index) -> bool:
        codes = [element.code for element in index.elements if element.linked]
        used = Q(Exists(TermLink.objects.filter(card=OuterRef("pk"), element__in=codes)))
        for element in index.elements:
            used |= Q() if element.linked else Q(**{f"{element.name}__isnull": False})
        return reach.cards_in(self._scope).filter(used).exists()

    def _describe(self, stops: list[Stop]) -> None:
        recorder, book = Recorder(self._norm, public=self._scope.public), self._book
        for stop in stops:
            book.keep(150)
            book.write(stop.cards[0].label, _HEADINGS[1], above=14 * (stop is not stops[0]))
            print_records(book, list(recorder.records(stop.cards)), LEFT, f"({_('inherited')})")

    def _list(self, printer: UnitPrinter) -> None:
        marks_units = self._cards <= _UNITS_BOOKMARKED
        top = self._paths[0][-1]
        outermost, marked = top.depth + bool(top.entry), 0
        for batch in walk.walk(self._scope, relations=False):
            for stop in batch:
                if stop.entry:
                    branch, outermost = self._branches[stop.entry.pk], stop.depth + 1
                    marked = branch.depth + 1 - self._first_depth
                    self._entry(branch, stop, printer)
                    continue
                one, depth = stop.cards[0], stop.depth - outermost
                line = f"{one.card.number} {one.title}".strip() or one.label
                mark = (f"c{one.card.pk}", line, marked + 1) if marks_units and not depth else None
                self._note(one, printer.unit(one, depth, mark))

    def _entry(self, branch: Branch, stop: Stop, printer: UnitPrinter) -> None:
        book, entry, rank = self._book, branch.entry, branch.depth - self._first_depth
        if rank < 0:
            book.anchor(branch.anchor)
        elif not branch.is_empty:
            style = _HEADINGS[min(rank + self._first_depth, len(_HEADINGS) - 1)]
            title = set_lines([Run(entry.name, style)], RIGHT - LEFT)
            level = str(Level(entry.level).label) if entry.level else ""
            book.space(22 if rank < 1 else 16)
            book.keep(sum(line.height for line in title) + (110 if stop.cards else 150))
            book.bookmark(branch.anchor, _line(branch), rank + 1)
            book.name_section(_line(branch))
            facts = (level, entry.code * (entry.code != entry.name), branch.years)
            book.write(" · ".join(filter(None, facts)), FACTS)
            book.columns([(LEFT, title)])
            book.space(2)
        printer.enter(stop.cards)
        for one in stop.cards:
            self._note(one, book.page)
            if branch.depth and len(stop.cards) > 1:
                book.write(one.centre.name, CENTRE._replace(size=9.5), above=4)
            if branch.depth:  # the others have been described in full
                printer.grouping(one)

    def _note(self, one: Description, page: int) -> None:
        for index in self._indexes:
            index.note(one, page)


def _line(branch: Branch) -> str:
    return " ".join(dict.fromkeys((branch.entry.code, branch.entry.name)))
