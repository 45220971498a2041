"""A record on paper: its areas, and each element's number and label beside its values."""

from exchange.exporting.finding_aid.records import Field, Record
from exchange.exporting.printing.book import LEFT, RIGHT, Book
from exchange.exporting.printing.lines import RULE, Run, set_lines
from exchange.exporting.printing.styles import AREA, CENTRE, LABEL, REMARK, RUBRIC, TEXT

NUMBER_WIDTH, VALUES_AT = 28, LEFT + 160  # in points


def print_records(book: Book, records: list[Record], left: float, inherited: str) -> None:
    for record in records:
        if len(records) > 1:
            book.keep(90)
            book.write(record.description.centre.name, CENTRE, above=10)
        print_record(book, record, left, inherited)


def print_record(book: Book, record: Record, left: float, inherited: str) -> None:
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
