"""The declarations, against the method's own tables."""

import csv

import pytest

from descriptions.method import AREAS, BY_CODE, ELEMENTS, IN_FORMAT, under
from descriptions.method.formats import LEVELS
from tables.catalogue import TABLES


@pytest.fixture
def read(shared):
    def rows(name):
        with (shared / "method" / name).open(encoding="utf-8", newline="") as file:
            return list(csv.DictReader(file))

    return rows


def as_row(element):
    minimum = "O" if all(element.rule(f) == "O" for f in range(8)) else "R" * element.in_minimum
    return {
        "code": element.code,
        "name": element.catalan,
        "kind": element.kind,
        "multivalued": "yes" * element.many,
        "searchable": "yes" * element.searchable,
        "table": element.support_table.name if element.table else "",
        "M": minimum,
    } | {f"F{format}": element.rule(format) for format in range(8)}


def test_every_cell_of_the_table_of_elements(read):
    assert [as_row(element) for element in BY_CODE.values()] == read("elements.csv")
    assert (len(AREAS), len(ELEMENTS)) == (4, 93)


def test_every_cell_of_the_table_of_tables(read):
    declared = [
        {
            "table": table.name,
            "kind": "validated" if table.validated else "auxiliary",
            "elements": " ".join(e.code for e in ELEMENTS if e.table == table.key),
        }
        for table in TABLES.values()
    ]
    assert declared == read("tables.csv")


def test_each_format_lists_its_elements_in_the_manuals_order(read):
    valued = [row for row in read("elements.csv") if row["kind"] not in ("area", "heading")]
    for format in range(8):
        codes = [row["code"] for row in valued if row[f"F{format}"]]
        assert [element.code for element in IN_FORMAT[format]] == codes


def test_the_formats_share_out_the_manuals_levels(read):
    listed = {row["term"] for row in read("terms.csv") if row["table"] == "Nivells"}
    assert {level.value for levels in LEVELS.values() for level in levels} == listed
    assert [len(LEVELS[format]) for format in range(8)] == [1, 6, 4, 1, 1, 1, 1, 1]


def test_a_heading_holds_only_its_own_subfields():
    assert [element.code for element in under(BY_CODE["2.7"])] == ["2.7.1", "2.7.2"]
    assert under(BY_CODE["2.1"]) == ()  # not 2.10 or 2.11
