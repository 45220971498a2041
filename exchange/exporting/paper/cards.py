"""`cards`: each card in full under AIDA's own codes, on a page of its own."""

from typing import BinaryIO

from django.utils.translation import gettext as _

from descriptions.description import Description
from descriptions.method import AREAS, BY_CODE, Format, State, under
from exchange.exporting import reach, walk
from exchange.exporting.finding_aid.printed import print_record
from exchange.exporting.finding_aid.records import Field, Record, Rubric, Section
from exchange.exporting.finding_aid.statements import Statement
from exchange.exporting.paper.dating import dates_of
from exchange.exporting.printing.book import LEFT, Book, check_size
from exchange.exporting.printing.lines import ACCENT, Face, Style
from exchange.exporting.printing.styles import CENTRE, FACTS, RUBRIC
from exchange.exporting.scope import Scope

MOST_CARDS = 5_000
_TITLE = Style(Face.SERIF_BOLD, 18)


def write_cards(scope: Scope, file: BinaryIO) -> int:
    if not (count := walk.count(scope)):
        raise reach.nothing_in(scope)
    check_size(count, MOST_CARDS)
    centres = "; ".join(walk.holdings(scope))
    book = Book(file, title=scope.name.title, subject=_("cards").capitalize(), author=centres)
    for batch in walk.walk(scope, holders=False):
        for one in walk.cards_of(batch):
            if not book.at_top:
                book.turn_page()
            _head(book, one, public=scope.public)
            print_record(book, _record(one), LEFT, f"({_('inherited')})")
    book.close()
    scope.remarks.extend(book.remarks)
    return count


def _head(book: Book, one: Description, *, public: bool) -> None:
    card = one.card
    book.bookmark(f"c{card.pk}", f"{card.number} {one.title}".strip() or one.label, 0)
    book.name_section(one.reference_code)
    book.write(one.centre.name, CENTRE)
    book.rule(ACCENT, 2, above=5, below=8)
    state = "" if public or card.state == State.COMPLETE else str(State(card.state).label)
    facts = (str(Format(card.format).label), card.number, dates_of(one), state)
    book.write(" · ".join(filter(None, facts)), FACTS)
    book.write(one.title or _("Untitled"), _TITLE, above=2)
    book.write(one.reference_code, RUBRIC, above=2)
    if one.parent:
        book.write(f"{_('It is part of')}: {one.parent.label}", RUBRIC)
    book.space(6)


def _record(one: Description) -> Record:
    own, sections = one.elements, []
    for area in AREAS:
        fields = []
        for element in under(area):
            values, source = one.inherited.get(element) or (own.get(element, ()), None)
            if values:
                statement = Statement(values, element=element, source=source)
                fields.append(Field(Rubric(element.code, element.label), [statement]))
        sections.append(Section(Rubric(area.code, area.label), fields))
    aside = [
        Field(
            Rubric(
                kept.element or "", BY_CODE[kept.element].label if kept.element else kept.column
            ),
            [Statement((kept.value,))],
        )
        for kept in one.card.kept
    ]
    sections.append(Section(Rubric("", _("Kept aside")), aside))
    return Record(one, [section for section in sections if section.fields])
