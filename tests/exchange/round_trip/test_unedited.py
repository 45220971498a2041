"""An export changes nothing in its own archive, and gives the same cards in an empty one."""

import zipfile

import pytest
from hypothesis import HealthCheck, example, given, settings
from hypothesis import strategies as st

from classification.models import Subdivision
from descriptions.actions.charts import save_in_chart
from descriptions.cards import Kept
from descriptions.method import elements as el
from exchange.exporting.scope import Scope, of_card
from exchange.round_trip import escapes
from exchange.round_trip.checks import marks_in
from exchange.round_trip.columns import kept_in
from exchange.round_trip.places import standing_in
from exchange.sheets import open_workbook, writing
from tests.archive import Archive
from tests.exchange.exporting.outputs import store
from tests.publishing import publish_all

AWKWARD = [
    *("=1+1", "+34 93", "-", "@casa", "'=1", "''", "'0012", "'tis", '="0012"', "NULL", "\\N"),
    *("#REF!", "0012", "1.10", "1985.0", "1E5", "12345678901234567890", "3/12", "2020/1", "1:20"),
    *("juil-74", "TRUE", "a; b", "(a", "b)", '7"', '"a', "SÃ¨rie", "_x0041_", "{U+0041}", "{+1}"),
    *("<r>a</r>", "a|b", "a] b", "中😀", "97/715", "1997", "sep=;"),
]
RAW = [*AWKWARD, " a ", "a\r\nb\n", "a\tb", "\x01\x1b\x7f\x85", "e\u0301", "\ufeff\u200b", ""]
texts = st.lists(
    st.sampled_from(RAW) | st.text(st.characters(codec="utf-8", min_codepoint=1), max_size=4),
    min_size=1,
    max_size=3,
).map("".join)


def cards_saying(all_texts):
    archive = Archive()
    for number, text in enumerate(all_texts):
        other = all_texts[number - 1]
        given = {el.title: [text], el.summary: [text], el.call_numbers: [text, other, text]}
        values = {e.code: list(filter(None, map(e.tidy, held))) for e, held in given.items()}
        kept = (Kept(None, other, text, "no-element"), Kept("2.6.1", "Suport", other, "wording"))
        store(archive, 7, {code: held for code, held in values.items() if held}, kept=kept)


@settings(max_examples=2, suppress_health_check=list(HealthCheck))
@given(st.lists(texts, min_size=40, max_size=40))
@example(RAW)
def test_any_text_comes_back(trip, all_texts):
    trip.there_and_back(lambda: cards_saying(all_texts))


@pytest.mark.parametrize(
    "file",
    [
        "method/example-cards.csv",
        "samples/inventories/es_ugt_andalucia.csv",
        "samples/ead/atom273_strathclyde_wyllie.xml",
    ],
)
def test_a_real_file_comes_back(trip, shared, file):
    trip.there_and_back(lambda: trip.bring(shared / file, fonds="X", add_terms=True), ["csv"])


def test_what_no_element_says_comes_back(trip):
    def fill():
        archive = Archive()
        archive.section.withheld = True
        save_in_chart(archive.section, by=archive.by)
        save_in_chart(Subdivision(entry=archive.fonds, code="e.1", name="Pla. B"), by=archive.by)
        archive.file("1", {"1.3.1": "Q127 e.1", "1.5.4": "1"})
        archive.card(7, {"1.1.5": "1", "1.5.4": "1.1"})  # beside the file, not in it
        store(archive, 2, {"1.1.5": ["9"]}, pinned=True, position="!5", internal=True)
        archive.card(1, entry=archive.entry("A1", "Darrera", archive.fonds))

    trip.there_and_back(fill, ["csv"])


def test_a_text_too_long_for_a_cell_goes_on_in_others(trip):
    def fill():
        long = {"2.5.1": ["=mot " * 15_000 + "fi"], "4.2": ["😀" * 20_000]}
        store(Archive(), 7, long, kept=(Kept(None, "Notes", " x" * 30_000, "no-element"),))

    def measured(path):
        cells = [cell for row in open_workbook(path, "x").sheets[0].rows() for cell in row.cells]
        assert max(len(cell.encode("utf-16-le")) // 2 for cell in cells) <= 32_767
        return path

    trip.there_and_back(fill, through=measured)


def test_rows_past_a_sheets_limit_go_on_in_another(trip, monkeypatch):
    def fill():
        archive = Archive()
        store(archive, 7, {"2.3.1": ["Full"]}, inside=archive.file(), count=5)

    monkeypatch.setattr(writing, "XLSX_ROWS", 4)
    trip.there_and_back(fill, ["xlsx"])
    assert len(open_workbook(trip.folder / "sheet.xlsx", "x").sheets) == 3


@given(st.lists(texts | st.text("0123456789 ./:-eEapm"), min_size=1, max_size=3))
@settings(max_examples=300)
@example(["3 may"])
@example(["May 3", "5 pm", "1 e5", "Null"])
def test_what_is_plain_needs_no_care(values):
    if all(map(escapes.is_plain, values)):
        assert escapes.joined(values) == "; ".join(values)
    for value in filter(escapes.is_plain, values):
        assert escapes.guarded(escapes.escaped(value), typed=False) == value


@given(st.text() | texts)
def test_a_damaged_cell_of_aidas_own_is_no_crash(cell):
    assert marks_in(f"A{cell}") in (None, {})
    assert standing_in(f'{{"chart": [[{cell}]]}}') is None
    assert len(kept_in(cell)) == len([line for line in cell.split("\n") if line.strip()])


def test_no_cell_is_a_formula_or_a_number_in_disguise(trip):
    cards_saying(AWKWARD)
    rows = trip.sheet().rows
    assert not [cell for row in rows for cell in row.values() if cell.startswith(tuple("=+-@\t\r"))]
    titles = {row["2.3.1"] for row in rows}
    assert {"'0012", "'1.10", "'1E5", "'3/12", "'2020/1", "'1:20", "'TRUE"} <= titles
    assert {"97/715", "1997", "'tis", "a; b"} <= titles
    sheet = zipfile.ZipFile(trip.export("xlsx")).read("xl/worksheets/sheet1.xml")
    assert b"<f>" not in sheet
    assert b"<v>" not in sheet
    assert b"<t>0012</t>" in sheet


def test_semicolons_and_a_public_sheet_change_nothing_either(trip, archive):
    archive.file(values={"3.1.3": "Privat"})
    publish_all()
    assert trip.bring(trip.export("csv", separator="semicolon")) == (0, 0, 2, 0)
    assert trip.bring(trip.export("csv", Scope(trip.by, public=True))) == (0, 0, 2, 0)


def test_a_document_without_its_file_stands_alone_in_another_archive(trip):
    with trip.another_archive():
        archive = Archive()
        document = archive.card(7, {"2.3.1": "Plànol"}, inside=archive.file())
        path = trip.export("csv", of_card(document.uuid, by=trip.by))
    assert trip.bring(path) == (1, 0, 0, 0)
    assert trip.findings == [(2, None, "unknown-parent")]
    assert {code for code, *_rest in trip.contents()[1]} == {"FMC", "Q100", "Q127"}
