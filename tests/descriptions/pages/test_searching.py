import pytest
from django.urls import reverse

from tests.browsing import add_files, visit


@pytest.fixture
def search(reader_client):
    return lambda text, **more: visit(reader_client, reverse("search"), q=text, **more)


def test_accents_are_ignored_and_a_hit_shows_its_place(archive, search):
    archive.card(6, {"2.3.1": "Plànol de Gràcia"}, inside=archive.file())
    page = search("planol GRACIA")
    assert page.texts("hit__title") == ["Plànol de Gràcia"]
    assert page.texts("hit__place") == [
        "Fons Municipal Contemporani › Urbanisme › Obres majors › Llicència d'obres"
    ]


def test_a_fonds_narrows_the_search_and_an_empty_result_offers_to_widen_it(archive, search):
    archive.file(values={"2.3.1": "Mercat"})
    mill = archive.entry("VAP", "Vapor Rovira")
    narrow = search("mercat", fonds=mill.pk)
    assert "No card matches “mercat”" in narrow.text
    assert narrow.follow("Search all the fonds").texts("hit__title") == ["Mercat"]


def test_an_entry_without_a_card_is_found_in_the_chart(archive, search):
    assert search("urbanisme").link("Urbanisme") == reverse("entry", args=[archive.section.pk])


def test_results_are_paged(archive, search):
    add_files(archive, range(30))
    first = search("FMC")
    second = first.follow("Next")
    assert "31 cards" in first.text
    assert len(set(first.texts("hit__title") + second.texts("hit__title"))) == 32  # and the fonds
    assert search("FMC", page=99).texts("hit__title") == second.texts("hit__title")


@pytest.mark.parametrize("text", ["", '"', "a AND (", "*", "\x00", "<b>x</b>", "zz " * 3000])
def test_odd_queries_give_the_empty_state(archive, search, text):
    page = search(text, page="-1", fonds="²")
    assert len(page.texts("empty")) == 1


def test_a_page_of_results_takes_a_fixed_number_of_queries(
    archive, search, django_assert_num_queries
):
    add_files(archive, range(30))
    with django_assert_num_queries(13):
        search("obra")
