import io
import zipfile
from datetime import datetime, time

import openpyxl
import pytest
import xlsxwriter
import xlwt
from hypothesis import given
from hypothesis import strategies as st

from exchange import limits
from exchange.sheets import CalendarDate, Faulty, Number, UnreadableFile, open_workbook

MAY_3 = datetime(1970, 5, 3)
FORMATTED = [
    (1985.0, "General", "1985"),
    (1985, "#,##0.00", "1985"),
    (1.234, "General", "1.234"),
    (0.1 + 0.2, "General", "0.3"),
    (1.1, "0.00", "1.10"),
    (7, "0000", "0007"),
    (12345, "000", "12345"),
    (97015, '"EXP "00-000', "EXP 97-015"),
    (0.25, "0%", "25%"),
    (3, '0" days"', "3 days"),
    (MAY_3, "mm/dd/yy", "03.05.1970"),
    (MAY_3, '[$-403]d "de" mmmm "de" yyyy;@', "03.05.1970"),
    (datetime(1970, 5, 1), "mmm-yy", "00.05.1970"),
    (datetime(1970, 1, 1), "yyyy", "1970"),
    (datetime(2019, 11, 4), "d-mmm", "04-nov"),
    (datetime(1970, 5, 3, 14, 30), "dd/mm/yyyy hh:mm", "03.05.1970 14:30"),
    (datetime(1900, 2, 3), "dd/mm/yyyy", "03.02.1900"),
    (time(0, 24, 3), "mm:ss", "0:24:03"),
    (1.5, "[h]:mm:ss", "36:00:00"),
    (True, "General", "TRUE"),
    ("NULL", "General", ""),
]


@pytest.fixture(scope="module")
def opened(tmp_path_factory):
    path = tmp_path_factory.mktemp("books") / "inventory.csv"

    def opened(content):
        path.write_bytes(content)
        return open_workbook(path)

    return opened


@pytest.fixture(scope="module")
def read(opened):
    return lambda content: list(opened(content).sheets[0].rows())


def xlsx(fill, **options):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True, **options}) as book:
        fill(book, book.add_worksheet("Fons"))
    return file.getvalue()


def saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def zipped(parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return file.getvalue()


def with_sheet(xml):
    with zipfile.ZipFile(io.BytesIO(xlsx(lambda book, sheet: None))) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    return zipped(parts | {"xl/worksheets/sheet1.xml": xml})


def ods(rows, styles=""):
    content = f"""<office:document-content>{styles}<table:table table:name="Buit"/>
        <table:table table:name="Fons" table:style-name="t">{rows}</table:table>
        </office:document-content>"""
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": kind, "content.xml": content})


def formatted_xlsx(book, sheet):
    for row, (value, code, _text) in enumerate(FORMATTED):
        sheet.write(row, 0, value, book.add_format({"num_format": code}))
        sheet.write(row, 1, "x")


def formatted_xls():
    book = xlwt.Workbook()
    sheet = book.add_sheet("Fons")
    for row, (value, code, _text) in enumerate(FORMATTED):
        sheet.write(row, 0, value, xlwt.easyxf(num_format_str=code))
        sheet.write(row, 1, "x")
    return saved(book)


@pytest.mark.parametrize("make", [lambda: xlsx(formatted_xlsx), formatted_xls])
def test_a_cell_is_read_by_its_format(read, make):
    cells = [row.cells[0] for row in read(make())]
    assert cells == [text for _value, _code, text in FORMATTED]
    assert [type(cells[index]) for index in (0, 2, 10)] == [str, Number, CalendarDate]


def test_dates_counted_from_1904(read):
    def fill(book, sheet):
        sheet.write(0, 0, MAY_3, book.add_format({"num_format": 14}))

    assert read(xlsx(fill, date_1904=True)) == [(1, ["03.05.1970"])]


def test_only_vertical_merges_repeat_their_value(read):
    def fill(book, sheet):
        sheet.merge_range("A1:C1", "Inventari")
        sheet.merge_range("A2:A4", "Caixa 1")
        for row, title in ((1, "Actes"), (2, "Cartes"), (4, "Plànols")):
            sheet.write(row, 1, title)

    old = xlwt.Workbook()
    sheet = old.add_sheet("Fons")
    sheet.merge_range = lambda *_: None
    sheet.write_merge(0, 0, 0, 2, "Inventari")
    sheet.write_merge(1, 3, 0, 0, "Caixa 1")
    fill(old, sheet)
    page = """<html><table><tr><th colspan=3>Inventari<tr><td rowspan=3>Caixa 1<td>Actes
        <tr><td><b>Car</b>tes<tr><tr><td><td>Pl&agrave;nols</table>"""
    for content in (xlsx(fill), saved(old), page.encode()):
        assert read(content) == [
            (1, ["Inventari"]),
            (2, ["Caixa 1", "Actes"]),
            (3, ["Caixa 1", "Cartes"]),
            (5, ["", "Plànols"]),
        ]


def test_errors_and_formulas_without_a_result_do_not_vanish(read):
    book = openpyxl.Workbook()
    book.active.append(["#REF!", '=A1&"x"', "a"])
    error, formula, _text = read(saved(book))[0].cells
    assert (error, formula) == ("#REF!", '=A1&"x"')
    assert "error" in error.reason
    assert "formula" in formula.reason


def test_xlsx_as_other_programs_write_it(read):
    sheet = """<x:worksheet xmlns:x="urn:x"><x:sheetData>
      <x:row><x:c t="inlineStr"><x:is><x:r><x:rPr><x:b/></x:rPr><x:t>a_x000D_
b</x:t></x:r><x:r><x:t> c</x:t></x:r><x:rPh><x:t>no</x:t></x:rPh></x:is></x:c>
        <x:c/> <x:c t="str"><x:f>""</x:f><x:v></x:v></x:c>
        <x:c t="d"><x:v>1850-05-03T00:00:00</x:v></x:c> <x:c><x:f>1+1</x:f><x:v>2</x:v></x:c>
      </x:row></x:sheetData>
      <x:extLst><xm:f xmlns:xm="urn:m">A1:A9</xm:f></x:extLst></x:worksheet>"""
    assert read(with_sheet(sheet)) == [(1, ["a\nb c", "", "", "03.05.1850", "2"])]


def test_formatted_empty_rows_and_a_stray_cell_are_passed_over(read):
    empty = "".join(f'<row r="{n}" s="1"><c r="A{n}" s="1"/></row>' for n in range(2, 100_000))
    sheet = f"""<worksheet><sheetData><row r="1"><c r="A1"><v>1</v></c></row>{empty}
        <row r="1048576"><c r="XFD1048576"><v>2</v></c></row></sheetData></worksheet>"""
    first, last = read(with_sheet(sheet))
    assert (first, last.number, last.cells[16_383]) == ((1, ["1"]), 1_048_576, "2")


def test_the_result_does_not_depend_on_where_blocks_end(read, monkeypatch):
    def fill(book, sheet):
        sheet.merge_range("A1:A300", "Caixa")
        sheet.write_column(0, 1, range(300))

    monkeypatch.setattr("exchange.sheets.package._BLOCK", 7)
    assert read(xlsx(fill)) == [(n + 1, ["Caixa", str(n)]) for n in range(300)]


def test_many_distinct_texts_keep_their_places(read, monkeypatch):
    monkeypatch.setattr("exchange.sheets.xlsx._KEPT_AS_STRINGS", 2)
    texts = ["à", "b", "ç", "#N/A", "é"]
    cells = read(xlsx(lambda book, sheet: sheet.write_row(0, 0, texts)))[0].cells
    assert cells == texts
    assert isinstance(cells[3], Faulty)


def test_sheets_are_listed_with_whether_they_are_hidden(opened):
    workbook = opened(xlsx(lambda book, sheet: book.add_worksheet("Llistes").hide()))
    assert [(s.name, s.hidden) for s in workbook.sheets] == [("Fons", False), ("Llistes", True)]


def cell(shown, attributes=""):
    return f"<table:table-cell {attributes}><text:p>{shown}</text:p></table:table-cell>"


@pytest.mark.parametrize(
    ("kind", "value", "shown", "text"),
    [
        ("float", "1985", "1.985,00", "1985"),
        ("float", "7", "0007", "0007"),
        ("float", "97015", "EXP 97-015", "EXP 97-015"),
        ("float", "1.1", "1,10", "1.10"),
        ("float", "1.234", "1,2", "1.234"),
        ("date", "1970-05-03", "05/03/70", "03.05.1970"),
        ("date", "1850-05-03", "3 de maig de 1850", "03.05.1850"),
        ("date", "1974-07-01", "juil.-74", "00.07.1974"),
        ("date", "1974-01-01", "1974", "1974"),
        ("date", "2019-11-04", "04-nov", "04-nov"),
        ("time", "PT00H24M03S", "24:03", "0:24:03"),
        ("boolean", "true", "CERT", "TRUE"),
    ],
)
def test_an_ods_cell_is_read_by_what_it_shows(opened, kind, value, shown, text):
    name = "value" if kind == "float" else f"{kind}-value"
    content = cell(shown, f'office:value-type="{kind}" office:{name}="{value}"')
    sheet = opened(ods(f"<table:table-row>{content}</table:table-row>")).sheets[1]
    assert list(sheet.rows()) == [(1, [text])]


def test_ods_repeats_merges_and_comments(opened):
    rows = f"""<table:table-row>{cell("Caixa", 'table:number-rows-spanned="2"')}
        <table:table-cell><office:annotation><text:p>no</text:p></office:annotation>
          <text:p>a<text:s text:c="2"/>b</text:p><text:p>c</text:p></table:table-cell>
        <table:table-cell table:number-columns-repeated="16000"/></table:table-row>
      <table:table-row><table:covered-table-cell/>{cell("d", 'table:number-columns-repeated="2"')}
        </table:table-row>
      <table:table-row table:number-rows-repeated="1000000"><table:table-cell/></table:table-row>
      <table:table-row>{cell("e")}</table:table-row>"""
    hidden = (
        '<style:style style:name="t"><style:table-properties table:display="false"/></style:style>'
    )
    empty, sheet = opened(ods(rows, hidden)).sheets
    assert (list(empty.rows()), empty.hidden, sheet.hidden) == ([], False, True)
    assert list(sheet.rows()) == [
        (1, ["Caixa", "a  b\nc"]),
        (2, ["Caixa", "d", "d"]),
        (1_000_003, ["e"]),
    ]


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: b"", "empty"),
        (lambda: b"%PDF-1.7 ...", "PDF"),
        (lambda: bytes(range(256)), "neither text nor"),
        (lambda: b'<?xml version="1.0"?><Workbook><Table></Table></Workbook>', "XML"),
        (lambda: b"<!DOCTYPE html><html><p>Sign in", "without a table"),
        (lambda: zipped({"a.csv": "a,b"}), "ZIP"),
        (lambda: b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password"),
        (lambda: xlsx(formatted_xlsx)[:-100], "damaged"),
        (lambda: formatted_xls()[:1500], "damaged"),
        (lambda: with_sheet("<worksheet><sheetData><row>"), "damaged"),
        (lambda: with_sheet('<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>'), "damaged"),
        (lambda: with_sheet("<a>" * 201 + "</a>" * 201), "nests"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_cause(read, make, message):
    with pytest.raises(UnreadableFile, match=message):
        read(make())


def test_a_file_that_expands_too_far_is_refused_on_opening(opened, monkeypatch):
    monkeypatch.setattr(limits, "EXPANDED_BYTES", limits.MEGABYTE)
    with pytest.raises(UnreadableFile, match="more than 1 MB"):
        opened(with_sheet(" " * 2 * limits.MEGABYTE))


def test_a_missing_file_is_refused(tmp_path):
    with pytest.raises(UnreadableFile, match="cannot be opened"):
        open_workbook(tmp_path / "missing.csv")


def changed(content, changes):
    content = bytearray(content)
    for place, byte in changes:
        content[place % len(content)] = byte
    return bytes(content)


changes = st.lists(st.tuples(st.integers(0, 10**6), st.integers(0, 255)), min_size=1, max_size=4)
SHEET = b"""<worksheet><sheetData><row r="2"><c r="B2" t="s"><v>0</v></c><c s="0"><v>1.5</v></c>
    </row></sheetData><mergeCell ref="B2:B3"/></worksheet>"""
DATED = cell("3/5/70", 'office:value-type="date" office:date-value="1970-05-03"')
DAMAGE = {
    "xlsx": lambda each, whole=xlsx(formatted_xlsx): changed(whole, each),  # noqa: B008
    "xls": lambda each, whole=formatted_xls(): changed(whole, each),  # noqa: B008
    "sheet": lambda each: with_sheet(changed(SHEET, each)),
    "ods": lambda each: ods(
        changed(f"<table:table-row>{DATED}</table:table-row>".encode(), each).decode("latin-1")
    ),
}


@pytest.mark.parametrize("kind", DAMAGE)
@given(changes=changes)
def test_a_damaged_workbook_is_read_or_refused(opened, kind, changes):
    try:
        rows = [row for sheet in opened(DAMAGE[kind](changes)).sheets for row in sheet.rows()]
    except UnreadableFile as error:
        assert str(error)
    else:
        assert all(isinstance(text, str) for row in rows for text in row.cells)
