"""The manual's eight example cards, imported and then exported."""

import csv

import pytest
from django.core.management import call_command

from descriptions.models import Card
from tests.archive import AMDS
from tests.exchange.exporting.outputs import NORMS, F, as_html, as_xml, export, pdf_text, said


@pytest.fixture
def examples(db, shared):
    path = shared / "method/example-cards.csv"
    call_command("import_inventory", str(path), "--add-terms")
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def squeezed(text):
    return "".join(text.replace("’", "'").casefold().split())


@pytest.mark.parametrize("norm", NORMS)
def test_every_cell_reaches_the_finding_aid(examples, norm):
    document, page = as_xml(norm), squeezed(as_html(norm).text_content())
    for row in examples:
        path = "//f:description[@format=$format]"
        [description] = document.xpath(path, namespaces=F, format=row.pop("format"))
        held = squeezed("".join(description.itertext()))
        pieces = [squeezed(piece) for cell in row.values() for piece in cell.split(";")]
        assert [piece for piece in pieces if piece not in held or piece not in page] == []


def test_the_examples_by_nodac(examples):
    document = as_xml("nodac")
    series, photograph, sound = (Card.objects.get(format=format) for format in (1, 3, 5))

    assert said(document, series, "1.1") == [f"{AMDS}/FMC/Q127"]
    assert said(document, series, "1.5") == ["75 m.l.", "525 caixes"]
    assert said(document, series, "3.2") == ["Conservació permanent", "Q127.01"]
    assert said(document, photograph, "2.1") == ["Serveis de control de l’edificació"]
    assert {"Magnètic", "Transferència 35/2002"} <= set(said(document, sound, "6.1"))
    above = "//f:level[f:description/@format=3]/ancestor::f:level/f:heading/@code"
    assert document.xpath(above, namespaces=F) == ["FMC", "Q126", "Q127", "001997LM00715"]
    assert "Llicències urbanístiques" in pdf_text(export("nodac", "pdf"))
