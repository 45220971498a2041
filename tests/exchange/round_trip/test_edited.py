"""An edited export changes the cells that were edited, and nothing that others did meanwhile."""

import pytest
from django.core.exceptions import ValidationError
from django.utils import translation

from descriptions.actions.delete import delete_card
from descriptions.actions.terms import save_term
from descriptions.actions.undo import undo
from descriptions.as_json import card_json
from descriptions.cards import Kept
from descriptions.models import Card
from descriptions.surroundings import describe_one
from tables.models import Term
from tests.exchange.exporting.outputs import store

KEPT = (Kept("2.6.1", "Suport", "Paperr", "not-in-table"), Kept(None, "Caixa", "7", "no-element"))


@pytest.fixture
def file(archive):
    return archive.file(values={"2.5.1": "Resum"})


@pytest.fixture
def document(archive, file):
    return store(archive, 7, {"2.3.1": ["Memòria"]}, inside=file, kept=KEPT)


def elements(card):
    return card_json(describe_one(uuid=card.uuid))["elements"]


@pytest.mark.parametrize("language", ["ca", "es"])
def test_only_the_edited_cells_change(trip, file, document, language):
    before = elements(file)
    with translation.override(language):
        sheet = trip.sheet()
    sheet[file].update({"2.3.1": "Nou", "2.5.1": "", "2.4.1": "1996", "3.1.2": "01/02/2003"})
    assert trip.bring(sheet) == (0, 1, 2, 0)
    del before["2.5.1"]
    assert elements(file) == before | {"2.3.1": "Nou", "2.4.1": "00.00.1996", "3.1.2": "01.02.2003"}
    assert trip.bring(sheet) == (0, 0, 3, 0)
    assert trip.findings == []


def test_the_sheet_as_exported_does_not_take_a_correction_back(trip, file):
    sheet = trip.sheet()
    sheet[file]["2.3.1"], title = "Nou", sheet[file]["2.3.1"]
    trip.bring(sheet)
    sheet[file]["2.3.1"] = title
    assert trip.bring(sheet) == (0, 0, 2, 0)
    assert trip.findings == [(3, None, "changed-meanwhile")]
    assert elements(file)["2.3.1"] == "Nou"


def test_a_cell_changed_on_both_sides_skips_its_row_only(trip, archive, file, document):
    sheet = trip.sheet()
    archive.edit(file, {"2.3.1": "De la companya"})
    sheet[file].update({"2.3.1": "Meu", "2.5.1": "Meu"})
    sheet[document]["2.3.1"] = "Meu"
    assert trip.bring(sheet) == (0, 1, 1, 1)
    assert trip.findings == [(3, "2.3.1", "changed-meanwhile")]
    assert (elements(file)["2.3.1"], elements(file)["2.5.1"]) == ("De la companya", "Resum")
    assert archive.read(document).parent.card.uuid == file.uuid


def test_changes_to_other_cells_stay_and_are_reported(trip, archive, file):
    sheet = trip.sheet()
    archive.edit(file, {"2.5.1": "", "4.2": "Nota"})
    archive.subject.name = "URBANISME"
    save_term(archive.subject, by=archive.by)
    sheet[file]["2.3.1"] = "Meu"
    assert trip.bring(sheet, add_terms=True) == (0, 1, 1, 0)
    assert trip.findings == [(3, None, "changed-meanwhile")]
    now = elements(file)
    assert [now.get(code) for code in ("2.3.1", "2.5.1", "4.2", "2.9.1")] == [
        *("Meu", None, "Nota", ["URBANISME"])
    ]


def test_a_deleted_card_is_reported_and_an_undone_one_comes_again(trip, archive, file):
    sheet = trip.sheet()
    delete_card(file.uuid, by=archive.by)
    assert trip.bring(sheet) == (0, 0, 1, 1)
    assert trip.findings == [(3, None, "changed-meanwhile")]
    sheet[file]["id"] = "01930000-0000-7000-8000-000000000000"
    assert trip.bring(sheet) == (1, 0, 1, 0)
    undo(trip.report.changeset, by=archive.by)
    assert trip.bring(sheet) == (1, 0, 1, 0)


def test_kept_aside_values_go_only_with_their_line(trip, archive, document):
    sheet = trip.sheet()
    sheet[document].update({"2.6.1": "Paper", "2.6.7": "Blau"})
    trip.bring(sheet)
    kept = archive.read(document).card.kept
    assert (kept[:2], kept[2].value, elements(document)["2.6.1"]) == (KEPT, "Blau", "Paper")

    sheet = trip.sheet()
    assert sheet[document]["aida:kept"].startswith("[2.6.1|Suport|not-in-table] Paperr\n")
    sheet[document]["aida:kept"] = "[|Caixa|no-element] 7\nA mà"
    assert trip.bring(sheet) == (0, 1, 2, 0)
    assert [one.value for one in archive.read(document).card.kept] == ["7", "A mà"]


def test_new_rows_are_created_once(trip, archive, file, document):
    sheet = trip.sheet()
    sheet.rows += [
        sheet[file] | {"id": "", "1.1.5": "98/1", "2.3.1": "Copiada"},
        {"format": "7", "1.2.1": "FMC", "1.1.5": "98/1", "2.3.1": "Pel número"},
        {"format": "7", "parent": str(file.uuid), "2.3.1": "Per l'id"},
    ]
    assert trip.bring(sheet) == (3, 0, 3, 0)
    assert dict(Card.objects.exclude(parent=None).values_list("title", "parent__title")) == {
        "Pel número": "Copiada",
        "Per l'id": "Llicència d'obres",
        "Memòria": "Llicència d'obres",
    }
    assert trip.bring(sheet) == (0, 0, 6, 0)


def test_a_card_moves_and_changes_format(trip, archive, file, document):
    other = archive.file("98/1")
    sheet = trip.sheet()
    sheet[file]["1.3.1"] = "Q100"
    sheet[document].update({"parent": str(other.uuid), "format": "6"})
    assert trip.bring(sheet) == (0, 2, 2, 0)
    assert trip.findings == []
    moved = archive.read(document)
    assert (moved.parent.card.uuid, moved.card.format, moved.card.kept) == (other.uuid, 6, KEPT)
    assert archive.read(file).entry == archive.section

    sheet = trip.sheet()
    sheet[document]["parent"] = ""
    assert trip.bring(sheet) == (0, 1, 3, 0)
    assert (archive.read(document).parent, archive.read(document).entry) == (None, archive.series)


def test_columns_may_be_removed_or_added(trip, archive, file):
    sheet, before = trip.sheet(), elements(file)
    sheet.drop(*(name for name in sheet.names if name not in ("id", "2.4.1", "aida:check")))
    sheet.header, sheet.names = [*sheet.header, "Revisat"], [*sheet.names, "Revisat"]
    sheet[file].update({"2.4.1": "01.01.1990", "Revisat": "sí"})
    assert trip.bring(sheet) == (0, 1, 1, 0)
    assert elements(file) == before | {"2.4.1": "01.01.1990"}
    assert archive.read(file).card.kept == (Kept(None, "Revisat", "sí", "no-element"),)
    assert trip.bring(sheet) == (0, 0, 2, 0)


def test_accidents_in_the_sheet_damage_nothing(trip, archive, file, document):
    archive.edit(file, {"2.3.1": "Łódź"})
    sheet = trip.sheet()
    sheet[file]["2.5.1"] = "#REF!"
    assert trip.bring(sheet.save("cp1252")) == (0, 0, 3, 0)
    assert trip.findings == [(3, "2.5.1", "unreadable"), (3, "2.3.1", "unreadable")]

    sheet = trip.sheet()
    sheet.rows[1]["id"], sheet.rows[2]["id"] = sheet.rows[2]["id"], sheet.rows[1]["id"]
    sheet.rows.append(sheet.rows[0])
    trip.bring(sheet)
    assert trip.report.stopped
    assert [code for *_where, code in trip.findings] == ["unreadable", "unreadable", "duplicate"]

    sheet.drop("id")
    with pytest.raises(ValidationError, match="has lost its column id"):
        trip.bring(sheet)


def test_an_archivist_corrects_only_in_their_centres(trip, archivist, file):
    archivist.centres.clear()
    other = Term.objects.filter(table="centres")
    archivist.centres.add(other.exclude(pk=file.centre_id)[0])
    sheet = trip.sheet()
    assert trip.bring(sheet, by=archivist) == (0, 0, 2, 0)
    sheet[file]["2.3.1"] = "Meu"
    trip.bring(sheet, by=archivist)
    assert trip.findings == [(3, "1.1.1", "not-allowed")]


def test_the_file_that_made_a_card_still_knows_it(trip, tmp_path):
    legacy = tmp_path / "inventari.csv"
    legacy.write_text("Títol,Data\nActes,1950\nComptes,1951\n", encoding="utf-8")
    trip.bring(legacy, fonds="F")
    sheet = trip.sheet()
    sheet.rows[0]["2.3.1"] = "Actes del ple"
    assert trip.bring(sheet) == (0, 1, 1, 0)
    assert trip.bring(legacy, fonds="F") == (0, 0, 2, 0)
