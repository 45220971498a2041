import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from descriptions.search.criteria import PARAMETERS
from tables import vocabulary
from tables.catalogue import TABLES
from tests.browsing import add_files, visit

ODD = ['"', "-", "*", " OR ", "l'", "\x00", "%s", "'", "\\", "(", ":*", " ", "/", "NEAR", "1" * 30]
SENSIBLE = ["obres", "97/715", "2.3.1", "is", "lacks", "1997", "7", "title", "FMC/Q127", "<b>"]
texts = st.lists(st.sampled_from(ODD + SENSIBLE) | st.text(max_size=3), max_size=5).map("".join)


@pytest.fixture
def search(reader_client):
    return lambda text="", **more: visit(reader_client, reverse("search"), q=text, **more)


def test_a_hit_shows_its_matches_and_its_place(archive, search):
    archive.card(6, {"2.3.1": "Plànol de Gràcia"}, inside=archive.file())
    page = search("planols GRACIA serveis")
    assert page.at("//mark") == ["Plànol", "Gràcia", "Serveis"]
    assert page.texts("result__place") == [
        "Fons Municipal Contemporani › Urbanisme › Obres majors › Llicència d'obres"
    ]


def test_a_facet_narrows_and_its_chip_widens_again(archive, search):
    archive.file(values={"2.3.1": "Mercat"})
    archive.card(7, {"2.3.1": "Mercat"})
    narrow = search("mercat").follow("Serveis tècnics 1")
    assert narrow.texts("found__total") == ["1 card"]
    assert narrow.follow("Remove").texts("found__total") == ["2 cards"]


def test_an_empty_result_offers_a_way_on(archive, search):
    archive.file(values={"2.3.1": "Mercat"})
    narrow = search("mercat", fonds=archive.entry("VAP", "Vapor Rovira").pk)
    assert "No card matches “mercat”" in narrow.text
    assert narrow.follow("Remove all the filters").texts("result__title") == ["Mercat"]
    assert search("mercta").follow("mercat").texts("result__title") == ["Mercat"]
    assert "This is not a date" in search(to="ahir").text


def test_an_entry_without_a_card_is_found_in_the_chart(archive, search):
    assert search("urbanisme").link("Urbanisme") == reverse("entry", args=[archive.section.pk])


def test_results_are_paged_in_a_fixed_number_of_queries(archive, search):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            search("FMC", format=2)
        return len(captured)

    add_files(archive, range(25))
    few = queries()
    add_files(archive, range(25, 60))
    assert queries() == few
    first = search("obra", format=2)
    second = first.follow("Next")
    assert first.texts("found__total") == ["60 cards"]
    assert len(set(first.texts("result__title") + second.texts("result__title"))) == 50
    assert len(search("obra", format=2, page=10**17).texts("result__title")) == 10


@settings(suppress_health_check=list(HealthCheck), max_examples=25)
@given(texts, st.lists(st.tuples(st.sampled_from([*PARAMETERS, "page"]), texts), max_size=3))
def test_no_query_causes_an_error_page(archive, reader_client, text, more):
    for query in ([("q", text), ("element", "2.3.1"), ("test", "lacks"), ("value", text)], more):
        assert reader_client.get(reverse("search"), query, follow=True).status_code == 200


def test_nor_does_a_very_long_one(archive, search):
    for text in ("a" * 10**5, "a-" * 4_000, "zz " * 3_000, '"a b" ' * 1_000):
        assert len(search(text).texts("empty")) == 1


def test_a_saved_search_belongs_to_its_user(archive, search, reader, archivist_client):
    archive.file()
    saved = search("obres", format=2).press("Save", name="Expedients")
    assert saved.link("Expedients") == "/search/?q=obres&format=2"
    assert "Choose another name" in search("llicencia").press("Save", name="Expedients").message
    forget = reverse("search-forget", args=[reader.saved_searches.get().pk])
    assert archivist_client.post(forget).status_code == 404
    assert "Expedients" not in visit(archivist_client, reverse("search")).text
    saved.press("Remove: Expedients")
    assert not reader.saved_searches.exists()


def test_terms_are_browsed_with_their_cards(archive, reader_client):
    archive.card(7, inside=archive.file())
    archive.term("producers", "Àrea de cultura", variants="Cultura")
    page = visit(reader_client, reverse("terms", args=["producers"]))
    listed = ["Àrea de cultura 0", "Cultura → Àrea de cultura 0", "Serveis tècnics 2"]
    assert page.texts("option") == listed
    assert page.follow("Serveis tècnics").texts("found__total") == ["2 cards"]
    supports = visit(reader_client, reverse("terms", args=["supports"]), q="PAPER\x00")
    assert supports.follow("Paper 1").texts("found__total") == ["1 card"]


def test_type_ahead_in_a_long_table(archive, monkeypatch):
    for name in ("Vila, Àngel", "Àngel Puig", "Amat, Pere", "Vilanova, Anna"):
        archive.term("names", name)
    names = TABLES["names"]
    assert list(map(str, vocabulary.type_ahead(names, "angel"))) == ["Àngel Puig", "Vila, Àngel"]
    assert list(map(str, vocabulary.type_ahead(names, "", 2))) == ["Amat, Pere", "Àngel Puig"]
    monkeypatch.setattr(vocabulary, "_LONG", 2)
    assert vocabulary.guesses(names, "Vilanoba, Ana") == ("Vilanova, Anna",)
