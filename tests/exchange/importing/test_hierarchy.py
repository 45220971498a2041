import random

import pytest

from classification.models import Entry
from classification.nested_sets import misnumbered
from descriptions.models import Card

TREE = {"Govern": "F", "Actes": "Govern", "Ple": "Actes", "Acta": "Ple"}


@pytest.mark.parametrize("seed", range(3))
def test_a_parent_column_in_any_order(run, seed):
    rows = ["1||Govern|Secció", "2|1|Actes|series", "3|2|Ple|Expediente", "4|3|Acta|item"]
    random.Random(seed).shuffle(rows)
    run("\n".join(["id|parent|Títol|Nivell", *rows]))
    assert run.tree() == TREE
    assert not list(misnumbered(Card.objects.all())) + list(misnumbered(Entry.objects.all()))


@pytest.mark.parametrize(
    "text",
    [
        "Codi|Títol|Nivell\n1|Govern|Secció\n1.1|Actes|Sèrie\n1.1.1|Ple|\n1.1.1.1|Acta|",
        "On|Nivell\nGovern|Secció\nGovern > Actes|Sèrie\nGovern > Actes > Ple|\n"
        "Govern > Actes > Ple > Acta|",
        "Títol|Nivell\nGovern|Secció\nActes|Sèrie\nPle|Expedient\nActa|Document",
    ],
    ids=["dotted codes", "paths", "outline"],
)
def test_other_ways_to_write_a_hierarchy(run, text):
    run(text)
    assert run.tree() == TREE
    assert [card["format"] for card in run.cards()] == [1, 1, 2, 7]


@pytest.mark.parametrize(
    "text",
    [
        "Secció|Sèrie|Títol\nGovern|Actes|Ple\nGovern|Bans|Ban\ngovern|Actes|Junta",
        "Ruta|Títol\nGovern / Actes|Ple\nGovern / Bans|Ban\ngovern / Actes|Junta",
    ],
)
def test_names_of_levels_build_the_chart(run, text):
    run(text, add_terms=True)
    assert run.tree() == {"Ple": "Actes", "Ban": "Bans", "Junta": "Actes"}
    assert run.column("1.3.1") == ["1.1", "1.2", "1.1"]


def test_a_document_finds_its_file_by_number_in_the_file_or_the_archive(run, archive):
    archive.file("97/1", {"2.3.1": "Antic"})
    report = run(
        """format|1.3.1|1.1.5|2.3.1
        7||97/2|Carta
        2|Q127|97/2|Nou
        3|Q127|97/1|Foto
        3|Q100|97/1|D'una altra sèrie""",
        fonds="FMC",
    )
    tree = run.tree()
    assert (tree["Carta"], tree["Foto"], tree["D'una altra sèrie"]) == ("Nou", "Antic", "Urbanisme")
    assert run.found(report) == []


def test_a_document_is_not_put_in_one_of_two_files_with_its_number(run):
    report = run("format|1.1.5|2.3.1\n2|1|a\n2|1|b\n7|1|c")
    assert run.tree()["c"] == "F"
    assert run.found(report) == [(3, "1.1.5", "duplicate"), (4, "1.1.5", "duplicate")]


def test_a_parent_may_be_a_stored_card_an_earlier_row_or_an_entry(run, archive):
    file = archive.file(values={"2.3.1": "Antic"})
    run("id|Títol\nk1|Importat", fonds="FMC")
    run(f"parent|Títol\n{file.uuid}|a\nk1|b\nQ127|c", fonds="FMC", name="b.csv")
    assert [run.tree()[title] for title in "abc"] == ["Antic", "Importat", "Obres majors"]


@pytest.mark.parametrize(
    ("rows", "errors"),
    [
        ("2|9|b\n3|2|c", [(3, None, "unknown-parent"), (4, None, "unknown-parent")]),
        ("2|3|b\n3|2|c", [(3, None, "cycle"), (4, None, "cycle")]),
        ("1||b\n3|3|c", [(3, None, "duplicate"), (4, None, "cycle")]),
    ],
)
def test_an_error_stops_everything_unless_skipped(run, rows, errors):
    text = f"id|parent|Títol\n1||a\n{rows}"
    report = run(text)
    assert (run.found(report), run.counts(report), report.stopped) == (errors, (0, 0, 0, 3), True)
    assert not Entry.objects.exists()
    assert run.counts(run(text, skip_errors=True)) == (1, 0, 0, 2)


def test_nesting_has_a_limit(run):
    rows = "\n".join(f"{n}|{n - 1 if n > 1 else ''}|x" for n in range(1, 2001))
    assert (52, None, "too-deep") in run.found(run(f"id|parent|Títol\n{rows}"))


def test_the_format_follows_from_level_and_type(run):
    run(
        """2.3.1|2.1|1.4.1|1.4.2|1.3.1
        a|Document|Fotogràfic||
        b|Document||Plànols|
        c||Sonor||
        d|Document|||
        e|Reportatge fotogràfic|Fotogràfic||"""
    )
    assert {c["elements"]["2.3.1"]: c["format"] for c in run.cards()} == {
        "a": 3,
        "b": 6,
        "c": 5,
        "d": 7,
        "e": 2,
    }


def test_a_name_that_disagrees_with_the_chart_is_a_warning(run, archive):
    report = run("1.2.1|1.2.2|1.3.1|1.3.2|2.3.1\nFMC|Un altre|Q127|Obres menors|a", fonds="")
    assert run.found(report) == [(2, "1.3.2", "chart-disagrees"), (2, "1.2.2", "chart-disagrees")]
    assert run.column("1.3.2")[-1] == "Obres majors"
    assert run.kept()[-1] == [("1.3.2", "Obres menors"), ("1.2.2", "Un altre")]


def test_a_code_that_the_chart_lacks_is_kept_aside_or_added(run, archive):
    text = "1.3.1|1.3.2|2.3.1\nQ127.1|Torres|a\nQ100 E40|Urbanisme. Espais|b"
    assert run.found(run(text, fonds="FMC")) == [(row, "1.3.1", "not-in-table") for row in (2, 3)]
    assert run.counts(run(text, fonds="FMC", add_terms=True)) == (0, 2, 0, 0)
    assert run.column("1.3.1")[1:] == ["Q127.1", "Q100 E40"]
    assert run.kept()[1:] == [[], []]
    assert Entry.objects.get(code="Q127.1").parent == archive.series


def test_a_series_inside_a_series_becomes_a_subseries_and_says_so(run):
    run("id|parent|title|level\n1||a|series\n2|1|b|series")
    assert (run.column("2.1"), run.kept()[1]) == (["Sèrie", "Subsèrie"], [("2.1", "series")])


EAD = """<ead><archdesc level="fonds"><did><unitid>{code}</unitid>
<unittitle>{title}</unittitle></did>
<dsc><c level="series" audience="internal"><did><unittitle>Secreta</unittitle></did>
<c level="file"><did><unitid>9</unitid><unittitle>Nou</unittitle></did></c>
<c level="file"><did><unitid>2</unitid><unittitle>Dos</unittitle></did></c></c>
<c level="item"><did><unittitle>Carta</unittitle></did>
<scopecontent audience="internal"><p>Reservat</p></scopecontent></c></dsc></archdesc></ead>"""


def test_a_finding_aid_keeps_its_order_and_what_is_internal(run, tmp_path):
    path = tmp_path / "a.xml"
    path.write_text(EAD.format(code="FP", title="Família Puig"), "utf-8")
    run.file(path)
    cards = {one.title: one for one in run.described()}
    series = cards["Secreta"].entry
    assert [card.title for card in Card.objects.units_in(series.pk)] == ["Nou", "Dos"]
    assert (series.withheld, series.code, series.fonds.code) == (True, "1", "FP")
    assert {title for title, one in cards.items() if one.card.internal} == {"Secreta", "Nou", "Dos"}
    assert [kept.value for kept in cards["Carta"].card.kept] == ["Reservat"]


def test_a_second_finding_aid_does_not_overwrite_the_fonds(run, tmp_path):
    for name, title in (("a.xml", "Família Puig"), ("b.xml", "Fàbrica Roca")):
        (tmp_path / name).write_text(EAD.format(code=name, title=title), "utf-8")
        assert run.counts(run.file(tmp_path / name, fonds="F")) == (5, 0, 0, 0)
    assert run.tree()["Fàbrica Roca"] == "Família Puig"
