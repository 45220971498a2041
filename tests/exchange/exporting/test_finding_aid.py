import re
from datetime import UTC, datetime

import pytest
from django.core.exceptions import ValidationError
from django.utils import translation
from lxml import etree

from descriptions.actions.delete import delete_card, deleted_cards, restore_card
from exchange.exporting.finding_aid import as_pdf, levels
from exchange.exporting.norms import ISADG, NODAC
from history.models import ChangeSet
from tables.models import Term
from tests.exchange.exporting.outputs import (
    NORMS,
    F,
    as_html,
    as_xml,
    export,
    pdf_text,
    poppler,
    said,
    store,
    valid,
)


def test_each_norm_has_its_own_numbers_and_order(archive):
    file = archive.file()

    def identity(norm):
        return [dt.text_content() for dt in as_html(norm, file).xpath("(//dl)[1]//dt")]

    with translation.override("ca"):
        assert identity("nodac") == [
            *("1.1 Codi de referència", "1.2 Nivell de descripció", "1.3 Títol"),
            *("1.4 Data(es)", "1.5 Volum i suport"),
        ]
    with translation.override("es"):
        assert identity("isadg") == [
            *("3.1.1 Código(s) de referencia", "3.1.2 Título", "3.1.3 Fecha(s)"),
            *("3.1.4 Nivel de descripción", "3.1.5 Volumen y soporte de la unidad de descripción"),
        ]


def test_each_norm_has_seven_areas_and_twenty_six_elements():
    assert len(ISADG.labels) == len(NODAC.labels) == 7 + 26


def test_nodacs_labels_are_those_of_the_published_crosswalk(shared):
    text = (shared / "exchange.md").read_text(encoding="utf-8")
    published = dict(re.findall(r"^\|.+?\|.+?\| (\d\.\d) (.+?) \|", text, re.M))
    with translation.override("ca"):
        assert {n: str(label) for n, label in NODAC.labels.items() if "." in n} == published


@pytest.mark.parametrize("norm", NORMS)
def test_levels_nest_and_an_entry_without_a_card_is_still_one(archive, norm):
    archive.card(7, {"2.3.1": "Memòria"}, inside=archive.file())
    archive.entry("Z1", "Buida", archive.fonds)

    outline = [
        (len(heading.xpath("ancestor::f:level", namespaces=F)), heading.text)
        for heading in as_xml(norm).iterfind(".//f:heading", F)
    ]
    assert outline == [
        *((1, "Fons Municipal Contemporani"), (2, "Urbanisme"), (3, "Obres majors")),
        *((4, "Llicència d'obres"), (5, "Memòria"), (2, "Buida")),
    ]
    page = as_html(norm)
    headings = page.xpath("//section/header/*[2]")
    assert [(int(heading.tag[1]) - 1, heading.text) for heading in headings] == outline
    assert page.xpath("//nav//@href") == [f"#{anchor}" for anchor in page.xpath("//section/@id")]
    bookmarks = poppler("pdftohtml", export(norm, "pdf"), "-xml", "-stdout", "-i", "-", "out")
    items = list(etree.fromstring(bookmarks.encode()).iter("item"))[1:]
    assert [len(item.xpath("ancestor::outline")) for item in items] == [d for d, _ in outline]
    assert items[3].text == "97/715 Llicència d'obres"


def test_the_levels_above_a_card_are_its_context(archive):
    document = archive.card(7, {"2.3.1": "Memòria"}, inside=archive.file())
    above = ["Fons Municipal Contemporani", "Urbanisme", "Obres majors", "Llicència d'obres"]

    xml = as_xml("isadg", document)
    assert xml.xpath("f:context/f:heading/text()", namespaces=F) == above
    assert xml.xpath("//f:description/@id", namespaces=F) == [str(document.uuid)]
    page = as_html("isadg", document)
    assert [item.text.strip() for item in page.xpath("//ol[@class='context']/li")] == above
    text = pdf_text(export("isadg", "pdf", document))
    assert all(title in text for title in above)


def test_the_pdfs_contents_give_the_page_on_which_each_level_starts(archive):
    for number in range(8):
        archive.file(str(number), {"2.3.1": f"Obra{number}"})

    pages = poppler("pdftotext", export("nodac", "pdf"), "-layout", "-", "-").split("\f")
    listed = re.findall(r"(Obra\d) +1997-2000 +(\d+)", pages[1])
    assert len(listed) == 8
    for title, page in listed:
        assert re.search(rf"^ *{title}$", pages[int(page) - 1], re.M)


def test_long_contents_list_only_the_chart(archive, monkeypatch):
    archive.file()
    monkeypatch.setattr(levels, "UNITS_IN_CONTENTS", 1)
    assert as_html("isadg").xpath("//nav//*[@class='code']/text()") == ["FMC", "Q100", "Q127"]


def test_each_centres_description_of_an_entry_is_named(archive):
    other = Term.objects.filter(table="centres").exclude(code__endswith="/AMDS").first()
    archive.card(1, {"1.1.1": other.code})
    first = archive.read(archive.series_card).centre
    assert as_html("isadg").xpath("//section/p[@class='centre']/text()") == [first.name, other.name]


@pytest.mark.parametrize(
    ("start", "end", "shown", "normal", "years"),
    [
        ("30.10.1997", "05.12.2000", "30.10.1997-05.12.2000", "1997-10-30/2000-12-05", "1997-2000"),
        ("00.08.1997", "00.08.1997", "00.08.1997", "1997-08", "1997"),
        ("[00.00.0985]", "", "[00.00.0985]-", "0985/..", "[985]-"),
        ("", "00.00.1900", "-00.00.1900", "../1900", "-1900"),
    ],
)
def test_dates(archive, start, end, shown, normal, years):
    card = archive.card(7, {"2.4.1": start, "2.4.2": end})
    document = as_xml("nodac", card)
    assert said(document, card, "1.4") == [shown]
    assert document.xpath("//@normal") == [normal]
    assert document.xpath("f:level/f:heading/@years", namespaces=F) == [years]


def test_the_history_says_who_described_a_card_and_when(archive, archivist, administrator):
    def on(day):  # late enough in the evening to be the next day in Barcelona
        last = ChangeSet.objects.order_by("pk").last()
        ChangeSet.objects.filter(pk=last.pk).update(made_at=datetime(2024, 5, day, 23, tzinfo=UTC))

    file = archive.file(by=archivist)
    on(1)
    for day, by in ((2, archivist), (3, administrator), (4, archivist)):
        archive.edit(file, {"4.2": f"Nota {day}"}, by=by)
        on(day)
    delete_card(file.uuid, by=administrator)
    restore_card(deleted_cards().first().pk, by=administrator)

    isadg = as_xml("isadg")
    assert said(isadg, file, "3.7.1") == ["archivist", "administrator", "archivist"]
    assert said(isadg, file, "3.7.3") == ["02.05.2024", "05.05.2024"]
    signed = ["archivist, 02.05.2024", "administrator, 04.05.2024", "archivist, 05.05.2024"]
    assert said(as_xml("nodac"), file, "7.1") == signed


def test_whoever_imported_a_card_is_not_named_as_its_author(archive):
    text = as_html("isadg", store(archive, 7, {})).text_content()
    assert "Imported by: Command line" in text
    assert "Described by" not in text


@pytest.mark.parametrize("norm", NORMS)
def test_a_fonds_with_nothing_in_it_still_exports(archive, norm):
    archive.entry("BUIT", "Fons buit")
    assert as_xml(norm, fonds="BUIT").findtext(".//f:heading", namespaces=F) == "Fons buit"
    assert as_html(norm, fonds="BUIT").findtext(".//h1") == "Fons buit"
    assert "Fons buit" in pdf_text(export(norm, "pdf", fonds="BUIT"))


def test_the_html_refers_to_nothing_outside_itself(archive):
    page = as_html("isadg")
    assert all(link.startswith(("#", "data:")) for _e, _a, link, _p in page.iterlinks())
    assert page.xpath("//script") == []


def test_the_schema_refuses_a_number_that_neither_norm_has(archive):
    with pytest.raises(etree.DocumentInvalid, match=r"3\.6\.2"):
        valid(export("isadg", "xml").replace(b'number="3.1.1"', b'number="3.6.2"'))


def test_too_large_a_pdf_is_refused_with_a_remedy(archive, monkeypatch):
    archive.file()
    monkeypatch.setattr(as_pdf, "MOST_CARDS", 1)
    with pytest.raises(ValidationError, match=r"at most 1 cards.*one series at a time"):
        export("isadg", "pdf")
