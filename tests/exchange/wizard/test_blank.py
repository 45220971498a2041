"""Blank templates, filled in with the manual's example cards."""

import csv
from io import BytesIO

import openpyxl
import pytest
from django.core.management import CommandError, call_command
from openpyxl.utils.cell import range_to_tuple

from accounts.models import User
from descriptions.method import Format
from descriptions.models import Card
from exchange.importing.inventory import import_inventory
from exchange.importing.options import Options


def drop_downs(book):
    sheet = book.worksheets[0]
    lists = {}
    for rule in sheet.data_validations.dataValidation:
        name, (_, first, _, last) = range_to_tuple(rule.formula1)
        heading = sheet.cell(1, next(iter(rule.sqref.ranges)).min_col).value
        lists[heading] = [book[name].cell(row, 1).value for row in range(first, last + 1)]
    return lists


def saved(book):
    book.save(file := BytesIO())
    return file.getvalue()


def test_a_template_has_its_formats_elements_and_their_terms(wizard, archive):
    book = wizard.workbook("/imports/templates/3/")
    lists = {name.split()[0]: values for name, values in drop_downs(book).items()}
    assert lists["format"] + lists["1.2.1"] + lists["1.5.1"] == ["3", "FMC", "Dipòsit central"]
    assert "Paper" in lists["2.6.1"] and "Textual" not in lists["1.4.1"]
    title = next(cell for cell in book.active[1] if cell.value.startswith("2.3.1"))
    assert title.value.endswith("*") and "For example" in title.comment.text
    assert wizard.client.get("/imports/templates/8/").status_code == 404


def test_every_filled_template_imports_as_the_manuals_cards_do(wizard, shared, tmp_path):
    with (shared / "method/example-cards.csv").open(encoding="utf-8") as file:
        rows = [{k.split()[0]: v for k, v in row.items()} for row in csv.DictReader(file)]
    wizard.client.cookies["django_language"] = "ca"
    for row in rows:
        book = wizard.workbook(f"/imports/templates/{row['format']}/")
        book.active.append([row.get(cell.value.split()[0]) or None for cell in book.active[1]])
        book.save(path := tmp_path / f"{row['format']}.xlsx")
        report = import_inventory(path, Options(add_terms=True), by=User.command_line())
        assert report.created == 1
        assert "no-element" not in {one.finding.code for one in report.findings}
    assert dict(Card.objects.values_list("format", "state")) == {
        **dict.fromkeys(Format.values, "complete"),
        **{3: "minimum", 5: "draft"},
    }


def test_the_sheets_name_gives_the_format_that_a_row_leaves_out(wizard, fonds):
    book = wizard.workbook("/imports/templates/5/")
    book.active.append(["Pregó" if c.value.startswith("2.3.1") else None for c in book.active[1]])
    wizard.review(saved(book), fonds, name="sons.xlsx").press("Import 1 row")
    assert [card["format"] for card in wizard.units()] == [5]


def test_the_command_writes_a_template(db, tmp_path):
    call_command("import_template", "2", "-o", tmp_path / "a.xlsx")
    assert drop_downs(openpyxl.load_workbook(tmp_path / "a.xlsx"))["format"] == ["2"]
    with pytest.raises(CommandError):
        call_command("import_template", "2", "-o", tmp_path / "no" / "a.xlsx")
