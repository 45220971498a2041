import json

import pytest
from django.urls import reverse
from lxml import html

from exchange.exporting.finding_aid import as_pdf
from tests.exchange.exporting.outputs import valid


def test_the_norms_tab_shows_the_one_card(archive, reader_client):
    file = archive.file()
    document = archive.card(7, {"2.3.1": "<b>Memòria</b>"}, inside=file)

    page = html.fromstring(
        reader_client.get(reverse("card-norm", args=[document.uuid, "nodac"])).text
    )
    shown = {
        " ".join(row.find("dt").text_content().split()): " ".join(
            row.find("dd").text_content().split()
        )
        for row in page.xpath("//dl[@class='elements']/div")
    }
    assert shown["1.3 Title"] == "<b>Memòria</b>"
    assert shown["2.1 Name(s) of the producer(s)"] == "Serveis tècnics inherited from 97/715"
    assert page.xpath("//nav[@class='tabs']/a[@aria-current]/text()") == ["NODAC"]


@pytest.mark.parametrize(
    ("format", "query", "disposition", "media_type"),
    [
        ("isadg", "", 'inline; filename="fmc-q127-97-715-isadg.html"', "text/html; charset=utf-8"),
        ("nodac", "?as=xml", 'attachment; filename="fmc-q127-97-715-nodac.xml"', "application/xml"),
        ("isadg", "?as=pdf", 'attachment; filename="fmc-q127-97-715-isadg.pdf"', "application/pdf"),
        ("json", "", 'attachment; filename="fmc-q127-97-715.json"', "application/json"),
    ],
)
def test_a_reader_downloads_a_card(archive, reader_client, format, query, disposition, media_type):
    response = reader_client.get(reverse("card-export", args=[archive.file().uuid, format]) + query)
    assert response.streaming
    assert response["Content-Disposition"] == disposition
    assert response["Content-Type"] == media_type
    assert int(response["Content-Length"]) == len(response.getvalue()) > 0


def test_an_entry_without_a_card_downloads_its_branch(archive, reader_client):
    file = archive.file()
    archive.file(entry=archive.fonds)
    ids = [str(archive.series_card.uuid), str(file.uuid)]

    def download(format, query=""):
        address = reverse("entry-export", args=[archive.section.pk, format]) + query
        return reader_client.get(address).getvalue()

    assert [card["id"] for card in json.loads(download("json"))] == ids
    assert valid(download("isadg", "?as=xml")).xpath("//@id") == ids


def test_a_code_cannot_shape_the_files_name(archive, reader_client):
    entry = archive.entry('../Col·lecció "à"; x=\\' + "y" * 70, "Nom", archive.fonds)
    response = reader_client.get(reverse("entry-export", args=[entry.pk, "json"]))
    response.getvalue()
    assert response["Content-Disposition"] == (
        f'attachment; filename="fmc-colleccio-a-x-{"y" * 62}.json"'
    )


def test_only_those_signed_in_get_anything(archive, client):
    uuid = archive.series_card.uuid
    for name, key in (
        ("card-norm", uuid),
        ("card-export", uuid),
        ("entry-export", archive.fonds.pk),
    ):
        response = client.get(reverse(name, args=[key, "isadg"]))
        assert response.url.startswith(reverse("accounts:sign-in"))


def test_what_does_not_exist_is_not_found(archive, reader_client):
    uuid, nobody = archive.series_card.uuid, "01930000-0000-7000-8000-000000000000"
    for address in (
        reverse("card-norm", args=[uuid, "json"]),
        reverse("card-norm", args=[nobody, "isadg"]),
        reverse("card-export", args=[uuid, "marc"]),
        reverse("card-export", args=[uuid, "json"]) + "?as=pdf",
        reverse("card-export", args=[nobody, "json"]),
        reverse("entry-export", args=[10**30, "json"]),
    ):
        assert reader_client.get(address).status_code == 404, address


def test_a_refusal_is_a_page_that_says_why(archive, reader_client, monkeypatch):
    monkeypatch.setattr(as_pdf, "MOST_CARDS", 0)
    address = reverse("entry-export", args=[archive.fonds.pk, "isadg"]) + "?as=pdf"
    response = reader_client.get(address)
    assert response.status_code == 409
    assert "Export one series at a time" in response.text
