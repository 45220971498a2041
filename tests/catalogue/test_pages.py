import io
import threading

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import translation
from lxml import etree, html
from PIL import Image

from catalogue import browsing, crawlers, inventories, rates
from catalogue.models import Catalogue
from catalogue.plain_dates import span_in_words
from descriptions.method import elements as el
from descriptions.publishing.rules import PUBLIC_ELEMENTS
from exchange.exporting import orders
from tests.installation import eventually
from tests.publishing import publish, publish_all

ADMIN = "/admin/catalogue/catalogue/"


def address(card):
    return f"/catalogue/cards/{card.uuid}/"


def downloaded(response):
    assert response.status_code == 200
    return b"".join(response.streaming_content).decode()


def test_it_is_closed_until_an_administrator_opens_it(
    archive, client, reader_client, archivist_client, administrator_client
):
    file = archive.file()
    publish(file)
    pages = ["/catalogue/", "/catalogue/?q=obres", "/catalogue/search/", address(file)]
    pages += [f"/catalogue/entries/{archive.fonds.pk}/", f"{address(file)}files/ead"]
    pages += ["/sitemap.xml", "/catalogue/sitemap-0.xml", "/oai?verb=Identify"]
    closed = [*pages, "/catalogue/logo.png", "/catalogue/language/es/"]
    assert {client.get(page).status_code for page in closed} == {404}
    assert client.get("/robots.txt").text == "User-agent: *\nDisallow: /\n"
    assert "the catalogue is closed" in reader_client.get(address(file)).text

    assert archivist_client.post(ADMIN, {"opened": "on"}).status_code == 403
    administrator_client.post(ADMIN, {"opened": "on", "archive_name": "Arxiu <de> prova"})
    client.cookies.clear()
    assert {client.get(page).status_code for page in pages} == {200}
    assert "Arxiu &lt;de&gt; prova" in client.get("/catalogue/").text
    assert "Sitemap: http://testserver/catalogue/sitemap.xml" in client.get("/robots.txt").text
    assert not client.cookies

    administrator_client.post(ADMIN, {})
    assert client.get("/catalogue/").status_code == 404


def test_a_card_is_read_in_plain_words_and_cited(archive, client, opened, settings):
    settings.SITE_URL = "https://arxiu.example"
    file = archive.file()
    values = {"1.1.4": "14", "2.3.1": "Plànol <b>", "2.3.2": "Cerdà, I.", "1.5.4": "P-7"}
    plan = archive.card(6, values | {"2.4.1": "00.08.1997", "2.4.2": "00.08.1997"}, inside=file)
    publish_all()
    page = html.fromstring(client.get(address(plan)).text)
    assert page.xpath("string(//h1)") == "Plànol <b>"
    assert page.xpath("string(//*[@id='citation'])") == (
        "Cerdà, I. «Plànol <b>», August 1997. Arxiu del Districte de Sants-Montjuïc,"
        " Fons Municipal Contemporani, Obres majors. Call number: P-7."
        f" ESP724/CAT/0801930008/AMDS/FMC/Q127/97-715/14. https://arxiu.example{address(plan)}"
    )
    [inherited] = page.xpath("//a[.='Serveis tècnics']/@href")
    assert client.get(inherited).context["results"].total >= 2


def test_every_public_element_of_text_is_on_the_page(archive, client, opened):
    texts = [e for e in PUBLIC_ELEMENTS if e.kind in ("text", "prose") and e is not el.file_number]
    cards = {}
    for format in (0, 1, 2, 4, 6, 7):
        values = {e.code: f"<{e.name}>" for e in texts if format in e.formats}
        entry = {0: archive.fonds, 1: archive.section}.get(format)
        cards[archive.card(format, values, entry=entry)] = values.values()
    publish_all()
    for card, values in cards.items():
        shown = html.fromstring(client.get(address(card)).text).text_content()
        assert [value for value in values if value not in shown] == []


@pytest.mark.parametrize(
    ("language", "start", "end", "words"),
    [
        ("ca", "08.03.1926", "01.08.1929", "8 de març de 1926 – 1 d'agost de 1929"),
        ("ca", "00.00.[0986]", "00.00.[0986]", "986 (probable)"),
        ("es", "00.05.1970", "", "mayo de 1970 – …"),
        ("en", "29.02.1904", "29.02.1904", "29 February 1904"),
        ("en", "05.00.1904", "05.00.1904", "1904"),
        ("en", "", "", ""),
    ],
)
def test_dates_in_words(language, start, end, words):
    with translation.override(language):
        assert span_in_words(start, end) == words


def test_a_series_is_paged_in_a_fixed_number_of_queries(
    archive, client, opened, monkeypatch, django_assert_max_num_queries
):
    monkeypatch.setattr(browsing, "UNITS_A_PAGE", 2)
    files = [archive.file(str(number), {"2.3.1": f"File {number}"}) for number in range(1, 7)]
    publish(*files[:2], *files[3:])
    start, query, seen = f"/catalogue/entries/{archive.series.pk}/", [""], []
    while query:
        with django_assert_max_num_queries(10):
            page = html.fromstring(client.get(start + query[0].removesuffix("#contents")).text)
        seen += page.xpath("//li[@class='line']//a/text()")
        query = page.xpath("//a[@rel='next']/@href")
    assert seen == ["File 1", "File 2", "File 4", "File 5", "File 6"]
    with CaptureQueriesContext(connection) as for_one:
        assert "1 result" in client.get("/catalogue/?q=file+4").text
    with django_assert_max_num_queries(len(for_one) + 2):
        assert "5 results" in client.get("/catalogue/?q=file").text


def test_nonsense_gets_an_answer(archive, client, opened):
    publish(archive.file())
    huge = "9" * 40
    searches = [
        "q=%00%ff%22(",
        f"page={huge}",
        "page=400",
        "from=ahir",
        f"fonds={huge}",
        "format=9",
    ]
    for query in (*searches, "q=" + "a+" * 3000, "element=9&test=x&value=1"):
        assert client.get(f"/catalogue/search/?{query}").status_code == 200, query
    assert (
        client.get(f"/catalogue/entries/{archive.series.pk}/?of=units&after=%00").status_code == 200
    )
    for path in (f"entries/{huge}/", f"sitemap-{huge}.xml", "language/xx/"):
        assert client.get(f"/catalogue/{path}").status_code == 404, path
    assert client.get(f"/catalogue/entries/{archive.fonds.pk}/files/json").status_code == 404


def test_the_language_link_leads_only_back_into_the_catalogue(db, client, opened):
    response = client.get("/catalogue/language/es/?next=/catalogue/?q=a", follow=True)
    assert "No se ha encontrado nada" in response.text
    assert client.get("/catalogue/language/ca/?next=//elsewhere.example/").url == "/catalogue/"


def test_the_logo_is_drawn_anew_and_nothing_else_is_taken(administrator_client, client, opened):
    def upload(content):
        file = io.BytesIO(content)
        file.name = "logo.png"
        return administrator_client.post(ADMIN, {"new_logo": file})

    picture = io.BytesIO()
    Image.new("RGB", (3000, 300), "red").save(picture, "JPEG", comment=b"<script>")
    for refused in (b"<svg onload='alert(1)'/>", picture.getvalue()[:700]):
        assert "Save the logo as a PNG" in upload(refused).text
    assert client.get("/catalogue/logo.png").status_code == 404

    assert upload(picture.getvalue() + b"<script>").status_code == 302
    administrator_client.post(ADMIN, {"archive_name": "It keeps its logo"})
    served = client.get("/catalogue/logo.png")
    assert (served["Content-Type"], served["X-Content-Type-Options"]) == ("image/png", "nosniff")
    assert b"<script>" not in served.content
    assert Image.open(io.BytesIO(served.content)).size == (960, 96)
    assert Catalogue.current().logo_digest in client.get("/catalogue/").text
    administrator_client.post(ADMIN, {"no_logo": "on"})
    assert client.get("/catalogue/logo.png").status_code == 404


def test_a_long_sitemap_comes_in_parts(archive, client, opened, monkeypatch):
    def places(path):
        return etree.fromstring(client.get(path).content).xpath("//*[local-name()='loc']/text()")

    cards = [archive.card(7) for _ in range(5)]
    publish(*cards[1:])
    expected = [f"http://testserver{path}" for path in ("/catalogue/", *map(address, cards[1:]))]
    monkeypatch.setattr(crawlers, "KEYS_A_PART", cards[-1].pk + 1)
    assert places("/sitemap.xml") == expected
    monkeypatch.setattr(crawlers, "KEYS_A_PART", cards[-1].pk - 1)
    parts = places("/sitemap.xml")
    assert len(parts) == 2
    assert [place for part in parts for place in places(part)] == expected


def test_a_reader_who_asks_too_fast_waits_and_nobody_else_does(
    db, client, reader_client, opened, settings, monkeypatch
):
    def ask(reader, path="/catalogue/", **headers):
        return client.get(path, REMOTE_ADDR=reader, **headers)

    settings.PUBLIC_RATE, now = 3, [1_000.0]
    monkeypatch.setattr(rates, "monotonic", lambda: now[0])
    assert [ask("2001:db8::1").status_code for _ in range(3)] == [200] * 3
    refused = ask("2001:db8::2", "/oai?verb=Identify", HTTP_X_FORWARDED_FOR="192.0.2.9")
    assert (refused.status_code, refused["Retry-After"]) == (429, "20")
    assert ask("192.0.2.1").status_code == 200
    assert reader_client.get("/catalogue/", REMOTE_ADDR="2001:db8::1").status_code == 200
    now[0] += 20
    assert [ask("2001:db8::1").status_code for _ in range(2)] == [200, 429]


def test_an_inventory_is_written_once_and_never_served_stale(archive, client, opened, monkeypatch):
    written, write = [], inventories._write
    monkeypatch.setattr(inventories, "_write", lambda *what: written.append(write(*what)))
    first, second = archive.file("1", {"2.3.1": "First"}), archive.file("2", {"2.3.1": "Second"})
    publish(first, second)
    path = f"/catalogue/entries/{archive.fonds.pk}/files/ead"
    assert "Second" in downloaded(client.get(path))
    archive.edit(archive.file("3"), {"2.3.1": "Work goes on"})
    assert "Second" in downloaded(client.get(path))
    assert len(written) == 1
    publish(second, published=False)
    assert "Second" not in downloaded(client.get(path))
    archive.edit(first, {"2.3.1": "Corrected"})
    assert "Corrected" in downloaded(client.get(path))


@pytest.mark.django_db(transaction=True)
def test_a_long_inventory_is_written_apart_one_at_a_time(archive, client, opened, monkeypatch):
    go_on, started, write = threading.Event(), [], inventories._write

    def slow(order, path):
        started.append(order)
        go_on.wait(30)
        write(order, path)

    monkeypatch.setattr(inventories, "_write", slow)
    monkeypatch.setattr(orders, "QUICK", 1)
    publish(archive.file("1"), archive.file("2"))
    fonds, series = (
        f"/catalogue/entries/{e.pk}/files/ead" for e in (archive.fonds, archive.series)
    )
    assert [client.get(path).status_code for path in (fonds, fonds, series)] == [202] * 3
    go_on.set()
    eventually(lambda: not inventories._long.locked())
    assert len(started) == 1
    assert "Llicència" in downloaded(client.get(fonds))
    monkeypatch.setattr(inventories, "MOST_CARDS", 1)
    assert "too long for one file" in client.get(series).text
