import pytest
from hypothesis import given
from hypothesis import strategies as st

from exchange.sheets import Row, find_header, open_workbook

KNOWN = {"títol", "data", "caixa", "fons", "sèrie", "nivell", "data inicial", "data final"}
KNOWN |= {"2.3.1", "2.4.1", "1.1.1", "2.1"}
DATA = "1|Actes|1950\n2|Cartes|1951\n3|Plànols|1952"


def rows(text):
    lines = enumerate(text.split("\n"), 1)
    return [Row(number, line.rstrip("|").split("|")) for number, line in lines if line]


def header(text, number=None):
    return find_header(rows(text), lambda name: name.lower() in KNOWN, number)


@pytest.mark.parametrize(
    ("text", "number", "names"),
    [
        (f"Caixa|Títol|Data\n{DATA}", 1, "Caixa|Títol|Data"),
        (f"Inventari\nFons|Ajuntament\n\nCaixa|Títol|Data\n{DATA}", 4, "Caixa|Títol|Data"),
        (f"Poseu-hi|el que|calgui\nCaixa|Títol|Data\n{DATA}", 2, "Caixa|Títol|Data"),
        (f"Ordre|Títol|Quan\n{DATA}", 1, "Ordre|Títol|Quan"),
        (f"Inventari\nOrdre|Què|Quan\n{DATA}", 2, "Ordre|Què|Quan"),
        (f"|2.3.1|2.4.1\nCaixa|Títol|Quan\n{DATA}", 2, "Caixa|2.3.1|2.4.1"),
        (f"1.1.1|2.3.1|2.4.1\nCaixa|Títol|Data\n{DATA}", 2, "1.1.1|2.3.1|2.4.1"),
        ("Títol|Data\nTítol|inicial|final\nActes|1950|1951", 2, "Títol|Data inicial|Data final"),
        (f"Data||data|Data\n{DATA}", 1, "Data|B|data (2)|Data (3)"),
        ("Títol\nActes\nCartes", 1, "Títol"),
        ("Caixa|Títol|Data", 1, "Caixa|Títol|Data"),
        ("Nivell|Títol|Tipus\nFons|Ajuntament|Caixa\nSèrie|Actes|Caixa", 1, "Nivell|Títol|Tipus"),
        ("Nivell|Títol\nFons|Caixa\nx|y\nz|w\nu|v", 1, "Nivell|Títol"),
        (DATA, 0, "A|B|C"),
        ("1|Població\n1.1.1|Censos\n2.1|Pesca", 0, "A|B"),
        ("Fons|Ajuntament|1900\nSèrie|Actes|1950\nSèrie|Cartes|1951", 0, "A|B|C"),
        ("1|Actes|Capsa\n2|Cartes|Capsa\n3|Fons|Caixa\n4|Mapes|Capsa", 0, "A|B|C"),
    ],
)
def test_the_header_is_found(text, number, names):
    found = header(text)
    assert (found.number, "|".join(found.names)) == (number, names)


def test_titles_are_given_apart_and_a_guess_is_not_certain():
    found = header(f"Inventari\nOrdre|Què|Quan\n{DATA}")
    assert (found.above, found.certain) == ([(1, ["Inventari"])], False)


def test_the_user_may_pick_the_row_or_none():
    text = f"Caixa|Títol|Data\n{DATA}"
    assert header(text, 2).names == ["1", "Actes", "1950"]
    assert header(text, 0).names == ["A", "B", "C"]


def test_a_repeated_header_and_a_late_column():
    found = header(f"Caixa|Títol|Data\n{DATA}")
    assert found.repeats(Row(50, ["CAIXA", "Títol", "Data"]))
    assert not found.repeats(Row(51, ["Caixa", "Títol", "1950"]))
    assert found.name(27) == "AB"


def test_a_real_chart_has_no_header_though_its_codes_look_like_elements(shared):
    sheet = open_workbook(shared / "samples/charts/ca_poblenou_carpetes.csv").sheets[0]
    assert find_header(sheet.rows(), KNOWN.__contains__).number == 0


words = st.sampled_from(["", "Data", "data", "Data (2)", "B", "1950", "Títol", "2.3.1"])


@given(st.lists(st.lists(words, min_size=1, max_size=6), max_size=6))
def test_names_are_always_distinct(table):
    found = header("\n".join("|".join(cells) for cells in table if any(cells)))
    names = [found.name(column).casefold() for column in range(8)]
    assert all(names)
    assert len(set(names)) == 8
