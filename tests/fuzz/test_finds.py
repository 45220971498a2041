"""Inputs that a reader once got wrong."""

import pytest

from exchange.ead import read_ead
from exchange.sheets import UnreadableFile
from tests.exchange.iarxiu.packages import members
from tests.fuzz import seeds
from tests.fuzz.mutation import zipped


def changed(package, name, old, new):
    parts = members(package)
    assert old in parts[name]
    return zipped(parts | {name: parts[name].replace(old, new)})


def test_a_workbook_that_has_lost_its_styles_does_not_give_dates_as_numbers(cells_of):
    parts = members(seeds.xlsx())
    del parts["xl/styles.xml"]
    with pytest.raises(UnreadableFile, match="damaged"):
        cells_of(zipped(parts))
    sheet = "<worksheet><sheetData><row><c><v>1970</v></c></row></sheetData></worksheet>"
    assert cells_of(zipped(parts | {"xl/worksheets/sheet1.xml": sheet})) == [["1970"]]


def test_an_ods_row_that_is_repeated_no_times_is_still_there(cells_of):
    book = changed(seeds.ods(), "content.xml", b'rows-repeated="2"', b'rows-repeated="0"')
    assert cells_of(book)[-1][0] == "a  b"


def test_a_text_box_that_is_anchored_to_an_ods_cell_is_not_its_value(cells_of):
    title = "<text:p>Façana qz6</text:p>".encode()
    box = b"<draw:frame><draw:text-box><text:p>Revisar</text:p></draw:text-box></draw:frame>"
    assert cells_of(changed(seeds.ods(), "content.xml", title, box + title)) == cells_of(
        seeds.ods()
    )


def test_what_a_language_tag_says_beyond_its_code_is_kept(saved):
    said = "Català, amb fórmules en llatí"
    text = seeds.EAD_2002.replace('langcode="cat"/>', f'langcode="cat">{said}</language>')
    fields = {one.element: one.values for one in next(read_ead(saved(text.encode()))).fields}
    assert (fields["2.6.5"], fields["4.2"]) == (["Català"], [said])


def test_stray_text_in_a_set_of_languages_is_kept(saved):
    text = (
        '<ead><archdesc level="fonds"><did><langmaterial><languageset><language langcode="cat"/>'
        "<p>Amb glosses</p></languageset></langmaterial></did></archdesc></ead>"
    )
    fields = {one.element: one.values for one in next(read_ead(saved(text.encode()))).fields}
    assert fields["2.6.5"] == ["Català"] and "Amb glosses" in fields["4.2"][0]
