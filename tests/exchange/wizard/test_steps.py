"""From the file to the review."""

from datetime import timedelta
from io import BytesIO

import pytest
import xlsxwriter
from django.core.management import call_command
from django.utils import timezone

from classification.models import Entry
from exchange.wizard.models import Upload
from jobs.models import Job
from stores.areas import IMPORTS

ROWS = "Títol,Data\nActes,1970\nBans,1971\n"
EAD = (
    "<ead><archdesc level='fonds'><did><unitid>VILA</unitid><unittitle>Vila</unittitle></did>"
    "<dsc><c level='file'><did><unittitle>Actes</unittitle></did></c></dsc></archdesc></ead>"
)


def workbook(sheets):
    file = BytesIO()
    with xlsxwriter.Workbook(file) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    return file.getvalue()


def test_the_sheet_header_columns_and_defaults_are_the_users_to_choose(wizard):
    sheets = {
        "Vell": [["Títol", "Data"], ["Esborrany", "1900"]],
        "Bo": [["Títol", "Data"], ["Què", "Quan", "Qui"], ["Platja", "3/5/1970", "Anna"]],
    }
    wizard.send_file(workbook(sheets), "fotos.xlsx")
    assert wizard.page.context["fonds_form"]["fonds"].value() == "new"
    wizard.press("Continue", {"code": "FOT", "name": "Fotos", "sheet": "1", "header-1": "2"})
    shown = [(column.name, column.samples) for _n, column, _ in wizard.page.context["columns"]]
    assert shown == [("Què", ["Platja"]), ("Quan", ["3/5/1970"]), ("Qui", ["Anna"])]
    wizard.press("Continue", {"target-0": "2.3.1", "target-1": "dates", "target-2": "keep"})
    wizard.press("Review the file", {"format": "3", "3.1": "Transferència"})
    assert wizard.counts() == [1, 0, 0, 0] and not Entry.objects.exists()
    wizard.press("Import 1 row")
    (card,) = wizard.units()
    assert [card["elements"][code] for code in ("1.2.2", "2.3.1", "2.4.1", "3.1")] == [
        *("Fotos", "Platja", "03.05.1970", "Transferència")
    ]
    assert (card["format"], [kept["value"] for kept in card["kept"]]) == (3, ["Anna"])


def test_each_step_says_what_it_lacks(wizard, fonds):
    wizard.send_file(workbook({"A": [["Títol"], ["Actes"]], "B": [["Títol"], ["Bans"]]}), "a.xlsx")
    assert "Choose the fonds" in wizard.press("Continue").text
    taken = {"fonds": "new", "code": "fmc"}
    assert "has this code already" in wizard.press("Continue", taken).text
    assert "at least one sheet" in wizard.press("Continue", {"fonds": fonds, "sheet": []}).text
    wizard.press("Continue", {"sheet": ["0", "1"]})
    assert "at least one column" in wizard.press("Continue", {"target-0": "keep"}).text
    wizard.press("Continue", {"target-0": "2.3.1"}).press("Review the file")
    assert wizard.counts() == [2, 0, 0, 0] and "rows 2 (A), 2 (B)" in wizard.text


def test_a_finding_aid_needs_no_sheet_or_columns(wizard):
    assert wizard.send_file(EAD, "vila.xml").step == "defaults"
    wizard.press("Review the file").press("Import 2 rows")
    assert wizard.column("1.2.1") == ["VILA"]
    wizard.send_file(EAD.replace("Actes", "Actes del ple"), "vila.xml").press("Review it with")
    assert wizard.counts() == [0, 1, 1, 0]


@pytest.mark.parametrize("steps", [["Review the file"], ["Continue", "Continue", "Review the"]])
def test_an_export_comes_back_with_or_without_the_steps(wizard, archive, tmp_path, steps):
    archive.file()
    call_command("export", "csv", "-o", tmp_path / "tot.csv", verbosity=0)
    exported = (tmp_path / "tot.csv").read_text("utf-8")
    wizard.send_file(exported.replace("Llicència d'obres", "Enderroc"))
    for label in steps:
        wizard.press(label)
    assert wizard.counts() == [0, 1, 1, 0]
    wizard.press("Import 1 row")
    assert [(one["elements"]["2.3.1"], one["kept"]) for one in wizard.units()] == [("Enderroc", [])]


@pytest.mark.parametrize(
    ("content", "cause"),
    [(b"", "empty"), (b"\n\n", "no rows"), (b"PK\x03\x04 trencat", "damaged"), (ROWS * 9, "Split")],
    ids=range(4),
)
def test_a_file_that_cannot_be_used_is_refused_and_not_kept(
    wizard, uploads_folder, monkeypatch, content, cause
):
    monkeypatch.setattr("exchange.limits.FILE_BYTES", 100)
    assert cause in wizard.send_file(content).page.context["refusal"]
    assert not Upload.objects.exists() and not list(IMPORTS.files())


def test_a_large_file_is_opened_in_a_job(wizard, monkeypatch):
    monkeypatch.setattr("exchange.wizard.preview._QUICK_BYTES", 5)
    assert "Opening the file" in wizard.send_file(ROWS, wait=False).text
    assert wizard.wait().step == "sheets"
    assert "damaged" in wizard.send_file(b"PK\x03\x04 trencat").text


def test_a_broken_finding_aid_says_why_in_its_review(wizard):
    wizard.send_file(EAD[:-9], "vila.xml").press("Review the file")
    assert "cannot be imported like this" in wizard.text and Job.objects.get().error in wizard.text


def test_files_are_discarded_by_hand_and_after_a_month(wizard, fonds, uploads_folder):
    wizard.send_file(ROWS).press("Discard this file")
    wizard.review(ROWS, fonds).press("Import 2 rows")
    result = wizard.address
    assert len({file.name.partition(".")[0] for file in IMPORTS.files()}) == 1
    Upload.objects.update(changed_at=timezone.now() - timedelta(days=31))
    wizard.open("/imports/")
    assert not Upload.objects.exists() and not list(IMPORTS.files())
    wizard.open(f"{result}undo/").press("Undo the import")
    assert wizard.units() == []
