"""Sound inputs for the fuzzer. Words like `qz12` are markers, which must not be lost."""

import io
from datetime import datetime

import xlsxwriter
import xlwt

from tests.exchange.date_wording.test_reading import EXACT, LOSSY, REFUSED, spellings
from tests.exchange.iarxiu import packages
from tests.fuzz.mutation import zipped

DATES = [text for table in (EXACT, LOSSY, REFUSED) for text, _meaning in spellings(table)]

QUERIES = [
    'q=obres "llicència d\'obres" -mercat urbanitz* fira OR 97/715 «serveis tècnics»*',
    "q=ESP724/CAT/0801930008/AMDS/FMC/Q127/97-715/14&sort=archive",
    "q=col·lecció 30.10.1997 l'Eixample&sort=title&state=complete&format=2&level=Expedient",
    "q=obres&from=1990&to=5/2001&fonds=1&series=3&subject=239&centre=5&term=1&sort=oldest",
    "element=2.3.1&test=contains&value=obres&element=2.4.1&test=is&value=30.10.1997&sort=newest",
    "element=2.9.1&test=lacks&value=OBRES&element=1.3.1&test=filled&value=&producer=Serveis",
    "element=2.7.2&test=is&value=1 expedient&element=4.2&test=empty&sort=changed&q=-obres",
]

TABLE = [
    ["id", "parent", "format", "1.1.5", "1.3.1", "Títol", "Dates", "2.7.2", "2.9.1", "Caixa"],
    ["a", "", 2, "97/1", "Q127", "Plànol qz1", datetime(1970, 5, 3), "2 caixes", "OBRES", 12.5],
    ["b", "a", 7, "", "", 'qz2; "dit" així\nqz3', "ca. 1900", "", "OBRES; qz4", "qz5"],
    ["c", "", 3, "", "Q127 E1", "Façana qz6", "1920-1925", "1 foto", "", 7],
]


def _as_text(cell):
    return f"{cell:%d/%m/%Y}" if isinstance(cell, datetime) else str(cell)


def delimited(separator=";", encoding="utf-8"):
    def quoted(text):
        return '"' + text.replace('"', '""') + '"' if set(text) & set(';,"\n') else text

    lines = (separator.join(quoted(_as_text(cell)) for cell in row) for row in TABLE)
    return "\r\n".join(lines).encode(encoding)


def xlsx():
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True, "default_date_format": "d/m/yyyy"}) as book:
        book.set_properties({"created": datetime(2020, 1, 1)})
        sheet = book.add_worksheet("Fons")
        sheet.merge_range("K2:K3", "Dipòsit")
        for number, row in enumerate(TABLE):
            sheet.write_row(number, 0, row)
        for row, code in enumerate(("0.00", '"EXP "00-000', "[h]:mm:ss", "mmm-yy", "0%"), 1):
            sheet.write(row, 11, 97.5, book.add_format({"num_format": code}))
        sheet.write_formula("M2", "=1+1", None, 2)
        sheet.write_rich_string("M3", "qz7 ", book.add_format({"bold": True}), "qz8")
    return zipped(packages.members(file.getvalue()))


def xls():
    book, file = xlwt.Workbook(), io.BytesIO()
    sheet, dated = book.add_sheet("Fons"), xlwt.easyxf(num_format_str="d/m/yyyy")
    sheet.write_merge(1, 2, 10, 10, "Dipòsit")
    for number, row in enumerate(TABLE):
        for column, cell in enumerate(row):
            sheet.write(number, column, cell, *[dated] * isinstance(cell, datetime))
    book.save(file)
    return file.getvalue()


def ods():
    def cell(value):
        typed = ""
        if isinstance(value, datetime):
            typed = f'office:value-type="date" office:date-value="{value:%Y-%m-%d}"'
        elif not isinstance(value, str):
            typed = f'office:value-type="float" office:value="{value}"'
        return f"<table:table-cell {typed}><text:p>{_as_text(value)}</text:p></table:table-cell>"

    rows = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in TABLE)
    content = f"""<?xml version="1.0"?>
    <office:document-content xmlns:office="urn:o" xmlns:table="urn:t" xmlns:text="urn:x">
    <table:table table:name="Fons">{rows}<table:table-row table:number-rows-repeated="2">
    <table:table-cell table:number-columns-repeated="3" table:number-rows-spanned="2">
    <text:p>a<text:s text:c="2"/>b</text:p></table:table-cell><table:covered-table-cell/>
    <table:table-cell office:value-type="time" office:time-value="PT01H24M03S">
    <text:p>1:24</text:p></table:table-cell></table:table-row></table:table></office:document-content>"""
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": kind, "content.xml": content})


def web_page():
    rows = ("<tr>" + "".join(f"<td>{_as_text(cell)}</td>" for cell in row) for row in TABLE)
    last = "<tr><td rowspan=2 colspan=3>Dip&ograve;sit<br>&#233;<tr><td>qz9"
    return f"<html><meta charset=utf-8><table>{''.join(rows)}{last}</table></html>".encode()


def texts():
    return [delimited(), delimited(",", "cp1252"), delimited("\t", "utf-16")]


def spreadsheets():
    return [*texts(), xlsx(), xlsx(), xls(), ods(), web_page()]


EAD_2002 = """<?xml version="1.0" encoding="UTF-8"?>
<ead xmlns="urn:isbn:1-931666-22-9"><eadheader><eadid>E1</eadid></eadheader>
<archdesc level="fonds"><did><unitid>FP</unitid><unittitle>Fons qz1</unittitle>
<unitdate normal="1900/1950" certainty="approximate">ca. 1900-1950</unitdate>
<origination><corpname>qz2</corpname></origination>
<langmaterial><language langcode="cat"/></langmaterial>
<physdesc><extent unit="caixes">12</extent><dimensions>9 x 12 cm</dimensions></physdesc></did>
<scopecontent><head>Abast</head><p>qz3 <emph>qz4</emph><lb/></p>
<list><item>qz5</item></list></scopecontent>
<dsc><c01 level="series" id="s1"><did><unitid>S1</unitid><unittitle>qz6</unittitle></did>
<c02 level="file"><did><unitid>1</unitid><unittitle>qz7, <unitdate>1936</unitdate></unittitle>
<container type="box">3</container><dao href="a.jpg"/></did>
<controlaccess><subject>qz8</subject><persname>qz9</persname></controlaccess>
<odd audience="internal"><p>qz10</p></odd>
<c03 level="item"><did><unittitle>qz11</unittitle><unitdate normal="19360719"/></did></c03>
</c02></c01></dsc></archdesc></ead>"""

EAD_3 = """<?xml version="1.0" encoding="UTF-8"?>
<ead xmlns="http://ead3.archivists.org/schema/"><control><recordid>E3</recordid></control>
<archdesc level="collection"><did><unitid>FQ</unitid><unittitle>qz1</unittitle>
<unitdatestructured><dateset><datesingle standarddate="1901-05">maig 1901</datesingle>
<daterange><fromdate standarddate="1910" notbefore="1905">1910</fromdate>
<todate standarddate="1920"/>
</daterange></dateset></unitdatestructured><physdescstructured coverage="whole">
<quantity>3</quantity><unittype>caixes</unittype></physdescstructured></did>
<dsc><c level="otherlevel" otherlevel="lligall" audience="internal"><did><unittitle>qz2</unittitle>
<langmaterial><languageset><language langcode="spa">qz3</language></languageset></langmaterial>
</did>
<controlaccess><geogname><part>qz4</part><part>qz5</part></geogname></controlaccess>
<bioghist><chronlist><chronitem><datesingle>1950</datesingle><event>qz6</event></chronitem></chronlist>
</bioghist></c></dsc></archdesc></ead>"""

FINDING_AIDS = [EAD_2002.encode(), EAD_3.encode()]


def transfer_packages():
    one = zipped(packages.members(packages.package()))
    return [one, packages.mets(href=None), zipped({"a.zip": one, "nota.txt": "nota"})]
