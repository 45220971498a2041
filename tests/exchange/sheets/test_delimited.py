import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from exchange import limits
from exchange.sheets import Faulty, UnreadableFile, open_workbook

TABLE = [
    ["Codi", "Títol", "Data"],
    ["001", "L’Aliança, «ACCIÓ»; col·lecció", "1985"],
    ["002", 'Cartes "privades"\ndel cònsol', "març 1976"],
]


def as_text(rows, separator=",", end="\r\n"):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator="\r\n").writerows(rows)
    return text.getvalue().replace("\r\n", end)


@pytest.fixture(scope="module")
def opened(tmp_path_factory):
    path = tmp_path_factory.mktemp("text") / "inventory.xlsx"

    def opened(content):
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return open_workbook(path)

    return opened


@pytest.fixture(scope="module")
def read(opened):
    return lambda content: [row.cells for row in opened(content).sheets[0].rows()]


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize(
    "codec", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_every_encoding_and_separator_gives_the_same_rows(read, codec, separator):
    assert read(as_text(TABLE, separator).encode(codec)) == TABLE


@pytest.mark.parametrize("end", ["\n", "\r", "\r\n"])
@pytest.mark.parametrize("padding", ["", "\x1a", "\0\0\0", "\n\n,,\n"])
def test_line_ends_and_padding_change_nothing(read, end, padding):
    assert read(as_text(TABLE, end=end) + padding) == TABLE


@pytest.mark.parametrize("codec", ["cp850", "mac_roman"])
def test_excels_other_code_pages_are_recognised_and_reported(opened, codec):
    workbook = opened("Títol;Lloc\nCessió de la plaça;Gràcia\n".encode(codec))
    assert list(workbook.sheets[0].rows())[1].cells == ["Cessió de la plaça", "Gràcia"]
    assert "does not state its character encoding" in workbook.notes[0]


def test_a_late_windows_byte_spoils_neither_itself_nor_the_rest(opened):
    start = "Títol,Lloc\n" + "Carta,Łódź\n" * 100_000
    workbook = opened(start.encode() + "Plànol,Gràcia\n".encode("cp1252"))
    rows = list(workbook.sheets[0].rows())
    assert (rows[1].cells, rows[-1].cells) == (["Carta", "Łódź"], ["Plànol", "Gràcia"])
    assert "mixes" in workbook.notes[0]


def test_a_utf8_row_in_a_windows_file_is_read(read):
    mixed = "Títol,Població\nPlànol,Gràcia\n".encode("cp1252") + "Sèrie,Reus\n".encode()
    assert read(mixed)[1:] == [["Plànol", "Gràcia"], ["Sèrie", "Reus"]]


def test_text_encoded_twice_is_repaired_and_sound_text_is_not_touched(read):
    garbled = "Sèrie d’obres,Gràcia".encode().decode("cp1252")
    assert read(f"{garbled}\n«IRMÃ»,château") == [
        ["Sèrie d’obres", "Gràcia"],
        ["«IRMÃ»", "château"],
    ]


def test_letters_already_lost_are_reported(opened):
    assert "lost" in opened("a,b\nT\ufffdtol,c").notes[0]


def test_an_unknown_code_page_is_refused(read):
    with pytest.raises(UnreadableFile, match="encoding"):
        read("Название,Дата\nПисьмо,1900".encode("cp1251"))


def test_rows_have_the_numbers_that_a_spreadsheet_shows(opened):
    sheet = opened('sep=;\na;b\n\n"two\nlines";c,d,e\n---;---\nx').sheets[0]
    expected = [(1, ["a", "b"]), (3, ["two\nlines", "c,d,e"]), (5, ["x"])]
    assert list(sheet.rows()) == list(sheet.rows()) == expected


@pytest.mark.parametrize(
    ("text", "last"),
    [
        ("Títol;Metres\nActes, cartes, plànols;4,5\nLlibres, mapes;0,5", ["Llibres, mapes", "0,5"]),
        ("Autor\nPuig, Joan\nSerra, Maria", ["Serra, Maria"]),
        ("Inventari, 1990\n\nA;B;C\n1;2;3\n4;5", ["4", "5"]),
        ('A, B\n1, "x, y"', ["1", "x, y"]),
        ("A,B\n1,a|b|c|d\n2,e|f|g|h", ["2", "e|f|g|h"]),
        ('A\tB\n"Avui" del dia 3\tdisc de 12"', ['"Avui" del dia 3', 'disc de 12"']),
        ('A,B\nNULL,="007"', ["", "007"]),
        ("A,B\n x\u00a0,Se\u0300rie", ["x", "Sèrie"]),
        ("N,Any\n1.0,1984\n2.0,1985.0", ["2", "1985"]),
        ("Codi,Nom\n2,Economia\n2.1,Pesca\n2.0,General", ["2.0", "General"]),
    ],
)
def test_cells_as_people_write_them(read, text, last):
    assert read(text)[-1] == last


def test_an_error_saved_as_text_is_not_taken_for_a_value(read):
    assert isinstance(read("A,B\n1,#REF!")[1][1], Faulty)


@pytest.mark.parametrize("rest", ["", "\n3,c", '\n3,"c, d"\n4,e'])
def test_an_unclosed_quote_is_refused_with_its_line(read, rest):
    with pytest.raises(UnreadableFile, match="line 4 "):
        read('A,B\n1,"a\nb"\n2,"open' + rest)


@pytest.mark.parametrize(
    ("limit", "message"),
    [("ROWS", "rows"), ("COLUMNS", "columns"), ("FILE_BYTES", "MB"), ("CELLS", "columns")],
)
def test_limits(read, monkeypatch, limit, message):
    monkeypatch.setattr(limits, limit, 2)
    with pytest.raises(UnreadableFile, match=message):
        read(as_text(TABLE))


@pytest.mark.parametrize("quote", ["", '"'])
def test_an_enormous_cell_is_refused(read, quote):
    with pytest.raises(UnreadableFile, match="characters"):
        read(f"A,B\n1,{quote}{'x' * (limits.CELL_CHARACTERS + 1)}{quote}")


@pytest.mark.parametrize(
    ("name", "count"),
    [
        ("inventories/ca_poblenou_cataleg_fotos.csv", 2321),
        ("inventories/es_rionegro_fondos.xlsx", 2588),
        ("inventories/fr_ad92_affiches.csv", 809),
        ("inventories/atom_example_isad.csv", 2),
        ("inventories/es_ugt_andalucia.csv", 6),
        ("charts/ca_caib_quadre_funcional.csv", 255),
    ],
)
def test_real_files_have_their_stated_rows_and_a_header(shared, name, count):
    assert len(list(open_workbook(shared / "samples" / name).sheets[0].rows())) == count + 1


cells = st.text('abcàçñ·’ ,;|\t"\n', min_size=1, max_size=12).map(lambda text: f"a{text}z")


@given(
    st.lists(st.lists(cells, min_size=3, max_size=3), max_size=6),
    st.sampled_from(",;\t|"),
    st.sampled_from(["utf-8", "utf-16", "cp1252"]),
)
def test_any_table_comes_back(read, rows, separator, codec):
    table = [["Codi", "Títol", "Data"], *rows]
    assert read(as_text(table, separator).encode(codec)) == table


@given(st.binary(max_size=200) | st.text("a,;\"\r\n\0='").map(str.encode))
def test_any_bytes_are_read_or_refused(read, content):
    try:
        rows = read(content)
    except UnreadableFile as error:
        assert str(error)
    else:
        assert all(row[-1] and "\0" not in "".join(row) for row in rows)
