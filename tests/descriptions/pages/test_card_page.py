import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from descriptions.actions.terms import propose_term
from descriptions.cards import WORDING, Kept, new_uuid
from descriptions.storage.writer import write_cards
from history.models import Action
from history.recording import change_set
from tables.catalogue import TABLES
from tests.browsing import add_files, address, visit


def value_of(page, code):
    return page.at(f"//*[@class='area']//dt[span='{code}']/../dd")[0]


def test_a_card_shows_its_place_state_reference_code_and_values(archive, reader_client):
    page = visit(reader_client, address(archive.file()))
    assert page.heading == "Llicència d'obres"
    assert page.at("//*[@class='breadcrumb']/li") == [
        "Fons Municipal Contemporani",
        "Urbanisme",
        "Obres majors",
    ]
    assert page.texts("card-head__reference") == ["ESP724/CAT/0801930008/AMDS/FMC/Q127/97-715"]
    assert page.texts("badge--complete") == ["Complete"]
    assert value_of(page, "2.4.1") == "30.10.1997"
    assert page.texts("missing") == []


def test_an_inherited_value_names_its_source(archive, reader_client):
    file = archive.file()
    page = visit(reader_client, address(archive.card(3, {"2.3.1": "Façana"}, inside=file)))
    assert value_of(page, "2.3.4") == "Serveis tècnics inherited from 97/715"
    assert address(file) in page.root.xpath("//*[@class='value-note']/a/@href")


def test_a_draft_lists_what_it_lacks(archive, archivist_client):
    file = archive.file(values={"2.3.1": "", "2.9.1": ""})
    page = visit(archivist_client, address(file))
    assert page.heading == "Untitled"
    assert page.at("//*[@class='missing']/li") == ["2.3.1 Title", "2.9 Descriptors"]
    form, anchor = page.link("Title").split("#")
    assert visit(archivist_client, form).root.get_element_by_id(anchor).name == "2.3.1"


def test_kept_values_are_shown_apart_from_original_wordings(archive, reader_client):
    file = archive.read(archive.file()).card
    file.kept = (
        Kept("2.6.1", "Suport", "Paperr", "not-in-table"),
        Kept(None, "Prestatge", "4 bis", "unknown-column"),
        Kept("2.4.1", "Data", "tardor del 97", WORDING),
    )
    with change_set(Action.EDIT, archive.by) as changeset:
        write_cards([file], changeset)
    page = visit(reader_client, address(file))
    assert page.at("//*[@class='elements kept']//dd") == ["Paperr", "4 bis"]
    assert "Column “Prestatge”" in page.text
    assert value_of(page, "2.4.1") == "30.10.1997 originally “tardor del 97”"
    kept = visit(reader_client, reverse("quality", args=["kept"]))
    assert sorted(kept.at("//q")) == ["4 bis", "Paperr"]


def test_a_proposed_term_is_marked(archive, archivist, archivist_client):
    propose_term(TABLES["supports"], "Suro", by=archivist)
    file = archive.file(values={"2.6.1": "Suro"})
    assert value_of(visit(archivist_client, address(file)), "2.6.1") == "Suro Proposed"


@pytest.mark.parametrize("name", ["card", "card-contents", "card-history", "card-move"])
def test_markup_in_a_value_stays_text(archive, archivist_client, name):
    title = '<b id="planted">Obres</b> & "més"'
    page = visit(archivist_client, address(archive.file(values={"2.3.1": title}), name))
    assert page.heading == title
    assert page.root.xpath("//*[@id='planted']") == []


def test_an_entry_without_a_card_lists_what_it_holds(archive, archivist_client):
    page = visit(archivist_client, reverse("entry", args=[archive.section.pk]))
    assert page.heading == "Urbanisme"
    assert page.texts("row-link") == ["Obres majors"]
    describe = page.root.xpath("//a[normalize-space()='Describe']/@href")
    assert describe == [f"{reverse('card-new')}?entry={archive.section.pk}&format=1"]


def test_an_entry_opens_at_the_card_of_the_users_centre(archive, archivist, archivist_client):
    other = archive.term("centres", "Arxiu de la Vall", code="ESP724/CAT/0/AV")
    theirs = archive.card(1, {"1.1.1": other.code})
    archivist.centres.set([other])
    page = visit(archivist_client, reverse("entry", args=[archive.series.pk]))
    assert page.path == address(theirs)
    assert len(page.at("//nav[@aria-label='Cards by centre']/a")) == 2


def test_contents_are_paged_both_ways(archive, reader_client):
    add_files(archive, range(1, 61))
    card = visit(reader_client, address(archive.series_card))
    assert len(card.texts("row-link")) == 10
    first = card.follow("See all the contents")
    second = first.follow("Next")
    assert first.texts("row-link") + second.texts("row-link") == [f"Obra {n}" for n in range(1, 61)]
    assert "Next" not in second.controls
    back = second.follow("Previous")
    assert back.texts("row-link") == first.texts("row-link")
    assert "Previous" not in back.controls


@pytest.mark.parametrize("role", ["archivist", "administrator"])
def test_every_link_on_a_card_leads_somewhere(archive, request, role):
    client = request.getfixturevalue(f"{role}_client")
    file = archive.file()
    pages = [address(file), address(archive.series_card), reverse("entry", args=[archive.fonds.pk])]
    links = {link for url in pages for link in visit(client, url).root.xpath("//a/@href")}
    assert "" not in links
    for link in links - {"#pane"}:
        if "as=pdf" not in link:
            assert client.get(link, follow=True).status_code == 200, link


def test_what_does_not_exist_is_not_found(archive, reader_client):
    assert reader_client.get(reverse("card", args=[new_uuid()])).status_code == 404
    assert reader_client.get(reverse("entry", args=[10**30])).status_code == 404


def queries_for(client, url):
    with CaptureQueriesContext(connection) as queries:
        assert client.get(url).status_code == 200
    return len(queries)


def test_opening_a_card_takes_the_same_queries_in_a_larger_deeper_archive(
    archive, archivist_client
):
    file = archive.file()
    photograph = archive.card(3, inside=file)
    deep = archive.entry("Q128", "Enderrocs", archive.series, "Subsèrie")
    urls = [address(archive.series_card), address(file), address(photograph)]
    assert [queries_for(archivist_client, url) for url in urls] == [19, 16, 18]
    add_files(archive, range(300))
    for _more in range(5):
        archive.card(7, inside=file)
    for number in range(4):
        deep = archive.entry(f"Q127.{number}", "Subsèrie", deep, "Subsèrie")
    file = archive.file("1/1", entry=deep)
    archive.card(3, inside=file)
    urls[1] = address(file)
    assert [queries_for(archivist_client, url) for url in urls] == [19, 16, 18]
