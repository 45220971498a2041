import openpyxl
import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from hypothesis import given
from hypothesis import strategies as st

from descriptions.method import ELEMENTS
from descriptions.models import Card
from exchange.importing.headers.columns import recognise, recognise_all
from exchange.targets import target_choices
from tables.folding import fold
from tables.models import Term


@pytest.mark.parametrize(
    ("name", "target"),
    [
        *[(name, "2.3.1") for name in ("2.3.1", "TITOL", "2.3.1 Títol", "Títol (2.3.1)", "Titre")],
        *[(name, "2.3.1") for name in ("3.1.2 Title", "1.3 Títol", "Título")],
        *[(name, "dates") for name in ("Data", "Fechas extremas", "1.4 Data(es)", "eventDates")],
        ("3.1.2 Data d’ingrés", "3.1.2"),
        ("2.1 Nom del productor", "2.3.4"),
        ("2.10", "2.10"),
        ("Nº expedient", "1.1.5"),
        ("Signatura", "1.5.4"),
        ("Caixa", "1.5.2"),
        ("Data (inici)", "2.4.1"),
        ("Data (dd/mm/aaaa)", "dates"),
        ("DATA_INI", "2.4.1"),
        ("Codi class.", "1.3.1"),
        ("dc.title", "2.3.1"),
        ("Matèria 2", "2.9.1"),
        ("Data 3", None),
        ("Id document", None),
        ("Data de naixement", None),
        ("Data de naixement (any)", None),
    ],
)
def test_columns_are_recognised(name, target):
    assert recognise(name) == target


@given(st.sampled_from(ELEMENTS), st.sampled_from([str.upper, str.lower, fold, " {} ".format]))
def test_an_element_is_known_by_its_code_and_name_however_they_are_cased(element, respell):
    assert recognise(respell(f"{element.code} {element.catalan}")) == element.code


@given(st.lists(st.sampled_from([*"()[]._- º", "2.3.1", "3.1", "Data", "isad", "é"])).map("".join))
def test_any_column_name_gives_a_target_or_none(name):
    assert recognise(name) in {None, *target_choices()}


def test_a_date_spread_over_three_columns_is_one_date(run):
    run("Títol|Any|Mes|Dia\na|1931|4|14\nb|1932|maig|\nc|1933||7\nd|1934|2|31")
    assert run.column("2.4.1") == ["14.04.1931", "00.05.1932", "00.00.1933", None]
    assert run.kept() == [[], [], [(None, "7")], [("2.4.1", "31.02.1934")]]


def test_a_count_takes_its_unit_from_its_column_and_languages_are_told_apart(run):
    run("Títol|Nº de folios|Llengua\na|230|Català i castellà\nb|3 planos|Català, amb notes")
    assert run.column("2.7.2") == [["230 folios"], ["3 planos"]]
    assert run.column("2.6.5") == [["Català", "Castellà"], ["Català, amb notes"]]


def test_a_second_column_of_codes_is_not_joined_to_the_first(run):
    run("Número de orden|Código|Título\n1|100.02|Actas")
    assert (run.column("1.1.5"), run.kept()) == (["1"], [[(None, "100.02")]])


def test_a_series_column_names_the_entry_that_the_code_adds(run):
    run("Codi de classificació|Sèrie|Títol\n01.02|Actes del ple|Llibre", add_terms=True)
    assert (run.column("1.3.1"), run.column("1.3.2")) == (["01.02"], ["Actes del ple"])


def test_isads_bare_numbers_are_not_taken_for_aidas():
    assert recognise_all(["3.1.2", "3.1.3", "3.1.4"]) == ["2.3.1", "dates", "2.1"]
    assert recognise_all(["3.1.2", "2.3.1"]) == ["3.1.2", "2.3.1"]


def test_format_is_the_cards_or_the_dimensions_by_its_values(run):
    run("Títol|Format\nPlaça|9 x 13 cm")
    run("Títol|Format\nRiu|3", name="b.csv")
    assert [(c["format"], c["elements"].get("2.6.2")) for c in run.cards()] == [
        (2, ["9 x 13 cm"]),
        (3, None),
    ]


def test_one_date_column_fills_both_and_keeps_lost_wording(run):
    report = run("Títol|Data\na|1936-1939\nb|Tardor 1938\nc|Anys 70\nd|1950-")
    assert run.column("2.4.1") == ["00.00.1936", "00.00.1938", None, "00.00.1950"]
    assert run.column("2.4.2") == ["00.00.1939", "00.00.1938", None, None]
    assert run.kept() == [[], *([("2.4.1", text)] for text in ("Tardor 1938", "Anys 70", "1950-"))]
    assert run.found(report) == [(4, "2.4.1", "unreadable")]


def test_the_day_comes_first_unless_the_column_proves_otherwise(run):
    run("Títol|Data inicial|Data final\na|3/5/1970|4/6/1971\nb|12/25/1970|")
    assert run.column("2.4.1") == ["05.03.1970", "25.12.1970"]
    assert run.column("2.4.2") == ["06.04.1971", None]


def test_a_column_with_both_orders_is_flagged(run):
    report = run("Títol|Data\na|3/5/1970\nb|12/25/1970\nc|25/12/1970")
    assert run.found(report) == [(2, "2.4.1", "doubtful-date"), (3, "2.4.1", "unreadable")]


def test_an_end_before_the_start_is_kept_aside(run):
    report = run("2.3.1|2.4.1|2.4.2\na|1990|1980")
    assert (run.column("2.4.2"), run.kept()) == ([None], [[("2.4.2", "00.00.1980")]])
    assert run.found(report) == [(2, "2.4.2", "date-order")]


def test_several_columns_feed_one_element(run):
    run(
        "Títol|Caixa|Carpeta|Notes|Observacions|Idioma|Llengua|Suport|Suport\n"
        "a|3|7|Una|Dues|ca¦es|Català; Llatí|Paper|Pergamí"
    )
    [card] = run.cards()
    assert card["elements"]["1.5.2"] == "Caixa 3; Carpeta 7"
    assert card["elements"]["4.2"] == "Una\n\nDues"
    assert card["elements"]["2.6.5"] == ["Català", "Castellà", "Llatí"]
    assert card["kept"] == [{"element": "2.6.1", "column": "Suport (2)", "value": "Pergamí"}]


def test_a_column_without_an_element_is_kept_aside(run):
    report = run("Títol|Data|Preu\na|1900|3 ptes.|fora")
    assert [(k["column"], k["value"]) for k in run.cards()[0]["kept"]] == [
        ("Preu", "3 ptes."),
        ("D", "fora"),
    ]
    assert run.found(report) == [(1, None, "no-element")] * 2


def test_only_the_archives_own_tables_grow(run):
    before = Term.objects.count()
    text = "2.3.1|2.3.4|2.6.1\na|L'Alcaldia|Plàstic\nb|l’alcaldía|paper"
    assert run(text, add_terms=True).new_terms == {"producers": 1}
    assert Term.objects.count() == before + 1
    assert run.column("2.3.4") == [["L'Alcaldia"]] * 2
    assert run.column("2.6.1") == [None, "Paper"]


def test_an_element_with_a_kept_value_does_not_inherit(run):
    run("format|1.1.5|3.1\n2|1|Compra\n7|1|Regal\n7|1|")
    assert [card["inherited"].get("3.1") for card in run.cards()] == [None, None, "Compra"]


def test_decisions_apply_to_every_spelling_of_a_value(run):
    decisions = {
        "2.6.1": {
            "CD/paper": {"action": "use", "value": "Paper"},
            "CD": {"action": "add"},
        },
        "2.3.4": {"Ningú": {"action": "keep"}},
    }
    text = "Títol|Suport|Productor\na|cd/Paper|Ningú\nb|CD|"
    run(text, decisions=decisions, add_terms=True)
    assert run.column("2.6.1") == ["Paper", "CD"]
    assert run.kept() == [[("2.6.1", "cd/Paper"), ("2.3.4", "Ningú")], []]


def test_problems_are_grouped_by_value(run):
    report = run("Títol|Suport\na|CD/paper\nb|CD/Paper\nc|Fusta", dry_run=True)
    unknown = [one for one in report.problems() if one.finding.code == "not-in-table"]
    assert [(one.finding.value, one.count, one.rows) for one in unknown] == [
        ("CD/paper", 2, [2, 3]),
        ("Fusta", 1, [4]),
    ]
    assert unknown[0].finding.suggestions[0] == "Paper"


def test_map_and_set(run):
    options = {
        "columns": {"A": "Títol", "2": "2.6.1"},
        "defaults": {"format": "3", "Suport": "VHS"},
    }
    run("Plaça 1900|Paper\nRiu 1910|", **options)
    assert run.column("2.3.1") == ["Plaça 1900", "Riu 1910"]
    assert (run.column("2.6.1"), run.column("2.1")) == (["Paper", "VHS"], ["Document"] * 2)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"columns": {"Nom": "2.3.1"}}, "no column “Nom”"),
        ({"columns": {"Títol": "9.9"}}, "not an element"),
        ({"defaults": {"Preu": "3"}}, "not an element"),
        ({"centre": "ZZ"}, "no centre"),
        ({"sheets": ["Full 9"]}, "no sheet"),
        ({"fonds": ""}, "which fonds"),
    ],
)
def test_a_wrong_option_is_refused_with_its_cause(run, options, message):
    with pytest.raises(ValidationError, match=message):
        run("Títol|Data\na|1900", **options)


def test_a_workbook_with_instructions_and_a_sheet_a_year(run, tmp_path):
    book = openpyxl.Workbook()
    book.active.title = "Instruccions"
    book.active.append(["Ompliu una fila per expedient."])
    for year in (1990, 1991):
        sheet = book.create_sheet(str(year))
        sheet.append([f"Inventari de {year}"])
        sheet.append(["format", "Codi de classificació", "Metres lineals", "Data inicial"])
        sheet.append([1, f"A{year}", 1.234, year])
    book.save(tmp_path / "a.xlsx")
    report = run.file(tmp_path / "a.xlsx", fonds="F")
    assert run.column("2.7.1") == ["1,234 m.l."] * 2
    assert (run.column("2.4.1"), run.column("2.4.2")) == (["00.00.1990", "00.00.1991"], [None] * 2)
    assert run.found(report) == [(None, None, "sheet-skipped")]


def test_an_archivist_imports_only_cards_and_only_into_their_centres(run, archive, archivist):
    text = "1.1.1|1.3.1|2.3.1|2.1\n|Q127|a|Expedient\nAMDG|Q127|b|Expedient\n|Q999|c|Sèrie"
    report = run(text, fonds="FMC", by=archivist, skip_errors=True)
    assert run.found(report) == [(3, "1.1.1", "not-allowed"), (4, "1.3.1", "not-in-table")]
    assert Card.objects.filter(format=2).get().centre.short_code == "AMDS"
    with pytest.raises(PermissionDenied):
        run(text, fonds="FMC", by=archivist, add_terms=True)
