"""The manual's example cards and the real files, with the results that their READMEs state."""

import csv
from collections import Counter

import pytest

from classification.models import Entry
from descriptions.method import elements as el
from tables.folding import key_of


def test_the_example_cards_give_the_stated_result(run, shared):
    report = run.file(shared / "method/example-cards.csv", add_terms=True)
    cards = {card["format"]: card for card in run.cards()}
    assert run.counts(report) == (8, 0, 0, 0)
    assert [cards[format]["state"] for format in range(8)] == [
        *("complete", "complete", "complete", "minimum"),
        *("complete", "draft", "complete", "complete"),
    ]
    above_info = [one for one in report.findings_json() if one["severity"] != "info"]
    assert [(one["row"], one["element"], one["code"]) for one in above_info] == [
        (5, "1.4.2", "not-in-table"),
        (7, "2.6.1", "not-in-table"),
        (7, "3.1", "not-in-table"),
        (9, "4.2.6", "not-in-format"),
    ]
    assert above_info[0]["suggestions"][0] == "Positius fotogràfics"
    assert above_info[1]["suggestions"][0] == "Suport magnètic"
    assert {f for f in cards if cards[f]["parent"] == cards[2]["id"]} == {3, 6, 7}
    assert cards[3]["inherited"]["2.3.4"] == ["Serveis de control de l’edificació"]
    assert cards[1]["elements"]["1.3.3"] == "Q126"
    assert cards[7]["reference_code"] == "ESP724/CAT/0801930008/AMDS/FMC/Q127/001997LM00715/14"


@pytest.mark.parametrize("add_terms", [True, False])
def test_no_cell_of_the_example_cards_is_lost(run, shared, add_terms):
    path = shared / "method/example-cards.csv"
    run.file(path, add_terms=add_terms)
    cards = {str(card["format"]): card for card in run.cards()}
    for row in csv.DictReader(path.open(encoding="utf-8")):
        card = cards[row.pop("format")]
        for column, cell in row.items():
            code = column.split()[0]
            own = card["elements"].get(code, [])
            held = [own] if isinstance(own, str) else own
            held = key_of(
                " ".join(held + [k["value"] for k in card["kept"] if k["element"] == code])
            )
            assert all(key_of(part) in held for part in cell.split(";")), (card["format"], column)


@pytest.mark.parametrize(
    ("file", "count"),
    [
        ("inventories/ca_poblenou_cataleg_fotos.csv", 2321),
        ("inventories/es_rionegro_fondos.xlsx", 2588),
        ("inventories/fr_ad92_affiches.csv", 809),
        ("inventories/atom_example_isad.csv", 2),
        ("inventories/es_ugt_andalucia.csv", 6),
        ("ead/atom273_strathclyde_wyllie.xml", 18 + 1),
        ("ead/aspace_iisg_braunthal.xml", 401 + 1),
        ("ead/fr_ad84_caderousse.xml", 1596 + 1),
        ("ead/fr_ad66_rossello.xml", 1),
        ("ead/ead3_ncsu_oxford_station.xml", 190 + 1),
    ],
)
def test_a_real_file_imports_whole_and_again_changes_nothing(run, shared, file, count):
    path = shared / "samples" / file
    assert run.counts(run.file(path, fonds="X", add_terms=True)) == (count, 0, 0, 0)
    again = run.file(path, fonds="X", add_terms=True)
    assert (run.counts(again), again.changeset) == ((0, 0, count, 0), None)


def test_poblenous_reference_is_a_classification_code(run, shared):
    path = shared / "samples/inventories/ca_poblenou_cataleg_fotos.csv"
    run.file(path, fonds="X", add_terms=True, defaults={"format": "3"})
    cards = run.cards()
    assert (cards[0]["elements"]["1.3.1"], cards[0]["elements"]["2.4.2"]) == ("3.1", "[00.00.1900]")
    assert [card["elements"]["1.1.2"] for card in cards].count("2933") == 3
    assert {(card["format"], card["parent"]) for card in cards} == {(3, None)}


def test_rionegros_hierarchy_comes_from_its_path(run, shared):
    run.file(shared / "samples/inventories/es_rionegro_fondos.xlsx")
    described = run.described()
    assert Counter(one.card.format for one in described) == {0: 1, 1: 4, 2: 2583}
    assert described[0].entry.code == "AHR"
    folder = next(one for one in described if one.parent)
    assert folder.title.startswith("Carpeta") and folder.parent.title.startswith("Caja")


def test_atoms_template_keeps_its_levels_lists_and_dates(run, shared):
    run.file(shared / "samples/inventories/es_ugt_andalucia.csv", add_terms=True)
    assert run.column("2.1")[:3] == ["Fons", "Secció", "Sèrie"]
    congress = run.described()[3]
    assert congress.reference_code.endswith("/AL/01.01/ADUGTAL1")
    assert congress.dates == "24.05.1986-25.05.1986"
    assert congress.get(el.producers) == ("Unión Provincial de Almería",)
    assert Entry.objects.count() == 3
