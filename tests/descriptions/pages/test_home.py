from django.urls import reverse

from classification.models import FondsGroup
from descriptions.actions.charts import save_in_chart
from descriptions.actions.delete import delete_card
from descriptions.actions.terms import propose_term
from tables.catalogue import TABLES
from tests.archive import AMDS
from tests.browsing import add_files, address, visit


def test_an_empty_archive_says_what_to_do(administrator_client, archivist_client):
    assert visit(administrator_client, "/").link("New fonds") == reverse("fonds-new")
    assert "Ask an administrator" in visit(archivist_client, reverse("archive")).text


def test_the_fonds_follow_the_organisation_chart_with_dates_and_extent(archive, reader_client):
    private = FondsGroup(name="Fons privats")
    save_in_chart(private, by=archive.by)
    firms = FondsGroup(name="Empreses", parent=private)
    save_in_chart(firms, by=archive.by)
    mill = archive.entry("AVR", "Vapor Rovira")
    mill.group = firms
    save_in_chart(mill, by=archive.by)
    values = {"1.1.1": AMDS, "2.4.1": "00.00.1868", "2.4.2": "31.12.1983", "2.7.1": "38 m.l."}
    archive.card(0, values, entry=mill)
    assert visit(reader_client, "/").at("//tbody/tr") == [
        "Fons Municipal Contemporani FMC 1",
        "Fons privats › Empreses",
        "Vapor Rovira AVR 1868–1983 38 m.l. 1",
    ]


def test_recent_cards_are_the_users_own_latest_first(archive, archivist, archivist_client):
    first, _second, gone = (archive.file(n, {"2.3.1": f"Obra {n}"}, by=archivist) for n in "123")
    archive.file("4", {"2.3.1": "D'un altre"})
    archive.edit(first, {"2.3.1": "Obra corregida"}, by=archivist)
    delete_card(gone.uuid, by=archivist)
    assert visit(archivist_client, "/").texts("hit__title") == ["Obra corregida", "Obra 2"]


def test_drafts_are_counted_and_lead_to_what_they_lack(archive, archivist_client):
    archive.file()
    draft = archive.file("98/1", {"2.3.1": "Enderroc", "2.4.2": ""})
    missing = visit(archivist_client, "/").follow("Drafts 2")
    page = missing.follow("Fill in… End date")
    assert page.texts("hit__title") == ["Enderroc"]
    assert page.link("Edit : Enderroc") == f"{address(draft, 'card-edit')}#e-2.4.2"
    empty = archive.entry("VAP", "Vapor Rovira")
    assert "Nothing is waiting" in visit(archivist_client, missing.path, fonds=empty.pk).text


def test_proposals_reach_administrators_only(
    archive, archivist, archivist_client, administrator_client
):
    propose_term(TABLES["supports"], "Suro", by=archivist)
    assert "Proposed terms" not in visit(archivist_client, "/").text
    listing = visit(administrator_client, "/").follow("Proposed terms to approve 1")
    assert "Suro" in listing.text
    assert "Paper" not in listing.text


def test_the_home_page_takes_a_fixed_number_of_queries(
    archive, archivist, archivist_client, django_assert_num_queries
):
    add_files(archive, range(40))
    for number in range(4):
        archive.card(7, entry=archive.entry(f"F{number}", "Un altre fons"), by=archivist)
    visit(archivist_client, "/")  # the first visit brings the counts up to date
    with django_assert_num_queries(20):
        visit(archivist_client, "/")
