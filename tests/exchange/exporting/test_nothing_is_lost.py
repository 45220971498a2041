import csv
import itertools
import re

import pytest
from django.urls import reverse
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree, html

from descriptions.cards import WORDING, Kept
from exchange.exporting.characters import escaped, legible, quoted
from exchange.exporting.printing.lines import Face, Run, Style, drawable, set_lines, width_of
from tests.archive import AMDS
from tests.exchange.exporting.outputs import (
    NORMS,
    F,
    as_html,
    as_json,
    as_xml,
    export,
    pdf_text,
    said,
    store,
)

LEVELS = ["Fons", "Subsèrie", "Expedient", *["Document"] * 5]


@pytest.fixture
def marked(archive, shared):
    """A card of each format with a different marker in every element that the manual gives it."""
    with (shared / "method/elements.csv").open(encoding="utf-8-sig") as file:
        elements = list(csv.DictReader(file))
    serial = itertools.count(1101)

    def markers(element):
        numbers = [next(serial) for _ in range(2 if element["multivalued"] == "yes" else 1)]
        dated = element["kind"] in ("date", "period")
        return [f"07.03.{number}" if dated else f"MARCA{number}X" for number in numbers]

    subseries = archive.entry("Q127.1", "Rehabilitacions", archive.series, "Subsèrie")
    cards = []
    for format in range(8):
        values = {
            element["code"]: markers(element)
            for element in elements
            if element[f"F{format}"]
            and element["kind"] not in ("area", "heading", "chart", "derived")
        } | {"2.1": [LEVELS[format]]}
        if format < 2:
            values["1.1.1"] = [AMDS]
        kept = (
            Kept("2.6.1", "Suport", f"MARCA{next(serial)}X", "not-in-table"),
            Kept(None, f"MARCA{next(serial)}X", f"MARCA{next(serial)}X", "no-element"),
            Kept("2.4.1", "Data", f"MARCA{next(serial)}X", WORDING),
        )
        entry = subseries if format else archive.fonds
        cards.append((store(archive, format, values, entry=entry, kept=kept), values, kept))
    assert any(len(held) == 2 for held in cards[2][1].values())
    return cards


def every_marker(values, kept):
    return [*itertools.chain(*values.values()), *(one.value for one in kept), kept[1].column]


@pytest.mark.parametrize("norm", NORMS)
def test_every_element_of_every_format_is_in_every_output(marked, norm, reader_client):
    outputs = {
        "html": as_html(norm).find("body").text_content(),
        "xml": etree.tostring(as_xml(norm), encoding="unicode"),
        "pdf": pdf_text(export(norm, "pdf")),
        "json": export("json", "json").decode(),
    }
    chart = ["FMC", "Fons Municipal Contemporani", "Q127.1", "Rehabilitacions", "Obres majors"]
    for card, values, kept in marked:
        tab = reader_client.get(reverse("card-norm", args=[card.uuid, norm])).content
        shown = html.fromstring(tab).xpath("//dl[@class='elements']")
        wanted = every_marker(values, kept)
        assert [m for m in wanted if not any(m in dl.text_content() for dl in shown)] == []
        for name, text in outputs.items():
            assert [marker for marker in wanted + chart if marker not in text] == [], name


@pytest.mark.parametrize("norm", NORMS)
def test_the_xml_holds_each_element_under_its_aida_code(marked, norm):
    document = as_xml(norm)
    codes = set()
    for card in as_json():
        found = {}
        path = "//f:description[@id=$id]//f:value[@aida][not(@keptAside)]"
        for value in document.xpath(path, namespaces=F, id=card["id"]):
            found.setdefault(value.get("aida"), []).append(value.text)
        expected = card["elements"].items()
        assert found == {code: v if isinstance(v, list) else [v] for code, v in expected}
        codes |= found.keys()
    assert len(codes) == 92  # all but 2.3.10, for these files hold nothing


def published_crosswalk(shared, codes):
    """AIDA code -> (ISAD(G) number, NODAC number), read from the table in exchange.md."""
    text = (shared / "exchange.md").read_text(encoding="utf-8")
    places = {}
    for cell, isadg, nodac in re.findall(r"^\| (.+?) \| (3\.\d\.\d) \| (\d\.\d) ", text, re.M):
        if cell.startswith("the rest of 2.6"):
            rest = [code for code in codes if code.startswith("2.6.")]
            places = dict.fromkeys(rest, (isadg, nodac)) | places
        for first, last in re.findall(r"(\d(?:\.\d+)+)(?: to (\d(?:\.\d+)+))?", cell):
            if first in codes:
                for code in codes[codes.index(first) : codes.index(last or first) + 1]:
                    places[code] = (isadg, nodac)
    return places


@pytest.mark.parametrize(("norm", "column"), [("isadg", 0), ("nodac", 1)])
def test_each_element_goes_where_the_published_crosswalk_says(marked, shared, norm, column):
    with (shared / "method/elements.csv").open(encoding="utf-8-sig") as file:
        codes = [r["code"] for r in csv.DictReader(file) if r["kind"] not in ("area", "heading")]
    places, notes = published_crosswalk(shared, codes), ("3.6.1", "6.1")
    titles = {"1.2.2": "0", "1.3.2": "1"}
    for value in as_xml(norm).xpath("//f:value[@aida][not(@keptAside)]", namespaces=F):
        element = value.getparent()
        code, format = value.get("aida"), element.getparent().getparent().get("format")
        expected = places.get(code, notes) if titles.get(code, format) == format else notes
        assert element.get("number") == expected[column], code
        assert expected != notes or value.get("label"), code


def test_an_inherited_value_is_shown_as_inherited_even_without_its_file(archive):
    file = archive.file()
    photograph = archive.card(3, {"2.3.1": "Vista aèria"}, inside=file)

    document = as_xml("isadg", photograph)
    assert said(document, photograph, "3.2.1") == ["Serveis tècnics"]
    assert set(document.xpath("//@inheritedFrom")) == {str(file.uuid)}
    for text in (as_html("isadg", photograph).text_content(), pdf_text(export("isadg", "pdf"))):
        assert "Serveis tècnics (inherited)" in text
        assert "Building: Dipòsit central (inherited)" in text


def test_kept_aside_values_are_labelled_in_the_notes(archive):
    kept = (
        Kept("2.6.1", "Suport", "Paperr", "not-in-table"),
        Kept(None, "Capsa", "12", "no-element"),
        Kept("2.4.1", "Data", "cap al 1900", WORDING),
    )
    card = store(archive, 7, {}, kept=kept, internal=True)

    notes = as_html("nodac", card).xpath("//div[dt/span='6.1']/dd")
    assert [note.text_content() for note in notes] == [
        "Kept aside (Support): Paperr",
        "Kept aside (Capsa): 12",
        "Original wording (Start date): cap al 1900",
        "For internal use",
        "State of the card: Draft",
    ]


def test_a_number_with_a_slash_is_given_as_written(archive):
    file = archive.file("97/715")
    assert said(as_xml("isadg"), file, "3.1.1") == [f"{AMDS}/FMC/Q127/97-715", "97/715"]


AWKWARD = 'R&D <b>a</b> ]]> &amp; "q" #set *x* $y$ \\ (z <img src=x> {{ 1 }} %s'


@pytest.mark.parametrize("norm", NORMS)
def test_markup_and_control_characters_stay_text(archive, norm):
    entry = archive.entry('A"<&', AWKWARD, archive.fonds)
    kept = (Kept(None, '<c>"&\x02', "one\x01two\x0bthree\ufffe", "no-element"),)
    card = store(archive, 7, {"2.3.1": [AWKWARD], "1.1.4": ["<1>"]}, entry=entry, kept=kept)

    document = as_xml(norm, card)
    assert document.xpath("//f:value[@aida='2.3.1']/text()", namespaces=F) == [AWKWARD]
    assert document.xpath("//f:value[@keptAside]/text()", namespaces=F) == ["one␁two\nthree\ufffd"]
    assert document.xpath("//f:context/*[2]/@code", namespaces=F) == ['A"<&']
    page = as_html(norm, card)
    assert page.findtext(".//h1") == AWKWARD
    assert page.xpath("//img") == []
    assert AWKWARD in " ".join(pdf_text(export(norm, "pdf", card)).split())
    assert as_json(card)[0]["kept"][0]["value"] == kept[0].value


def test_a_pdf_sets_text_longer_than_a_page_and_names_letters_it_cannot_draw(archive):
    words = [f"mot{number}" for number in range(3_000)]
    values = {"2.3.1": ["Ŀlengües Ωμέγα 中 " * 100], "2.5.1": [" ".join(words)], "4.2": ["W" * 900]}
    text = pdf_text(export("isadg", "pdf", store(archive, 7, values)))

    assert re.findall(r"mot\d+", text) == words
    assert text.count("W") == 900
    assert "Ŀlengües" in text
    assert "[U+4E2D]" in text


@given(st.text(st.characters()))
def test_any_text_comes_back_from_xml(text):
    element = etree.fromstring(f"<a b={quoted(text)}>{escaped(text)}</a>".encode())
    assert (element.text or "") == element.get("b") == legible(text)


@given(st.lists(st.text(st.characters(), max_size=200), max_size=3), st.integers(30, 400))
def test_lines_hold_all_the_text_and_fit_their_measure(texts, measure):
    style = Style(Face.SANS, 10)
    lines = set_lines([Run(text, style) for text in texts], measure)

    written = ["".join(run.text for run in line.runs) for line in lines]
    expected = "".join(drawable(text, style.face) for text in texts)
    assert "".join(written).replace(" ", "") == re.sub("[ \n]", "", expected)
    assert all(width_of(line, style) <= measure + 0.01 for line in written)
