import pytest

from descriptions.method import elements as el
from history.models import ChangeSet
from tables.catalogue import TERM_TABLES
from tables.models import Term
from tests.administration.pages import TERMS, press_undo, text


@pytest.fixture
def client(administrator_client):
    return administrator_client


def act(client, action, *terms):
    ticked = {"action": action, "index": 0, "_selected_action": [term.pk for term in terms]}
    return client.post(f"{TERMS}?table={terms[0].table}", ticked, follow=True)


def status(term):
    return Term.objects.get(pk=term.pk).status


def test_all_29_tables_are_listed_and_open(client):
    rows = client.get(TERMS).context["rows"]
    assert len(rows) == 29 and sum(row["count"] for row in rows) == 236
    assert all(row["elements"] for row in rows)
    assert {client.get(row["address"]).status_code for row in rows} == {200}


def test_a_long_table_takes_few_queries(client, archive, django_assert_max_num_queries):
    for number in range(30):
        archive.term("places", f"Carrer {number}")
    with django_assert_max_num_queries(6):
        assert "Carrer 29" in client.get(f"{TERMS}?table=places").text


def test_an_archives_own_terms_are_listed_alphabetically(client, archive):
    for name in ("Zona Franca", "Àger", "barri vell"):
        archive.term("places", name)
    listed = client.get(f"{TERMS}?table=places").context["page"]
    assert [term.name for term in listed] == ["Àger", "barri vell", "Zona Franca"]


def test_a_term_is_found_by_a_variant_without_accents(client, archive):
    archive.term("places", "Vil·la Olímpica", variants="Nova Icària")
    assert "Vil·la Olímpica" in client.get(TERMS, {"q": "icaria", "status": ""}).text
    assert "No term matches" in client.get(TERMS, {"q": "icaria\0", "status": "retired"}).text


def test_adding_a_term_is_recorded_and_can_be_undone(client, administrator):
    fields = {"name": " Dipòsit  nord", "definition": "Nau 2", "status": "accepted"}
    saved = client.post(f"{TERMS}add/?table=buildings", fields, follow=True)
    assert Term.objects.get(table="buildings").name == "Dipòsit nord"
    assert ChangeSet.objects.get().user == administrator
    press_undo(client, saved)
    assert not Term.objects.filter(table="buildings").exists()


def test_a_spelling_that_is_taken_is_refused_and_what_was_typed_stays(client):
    fields = {"name": "PAPER", "definition": "A long definition", "status": "accepted"}
    refused = text(client.post(f"{TERMS}add/?table=supports", fields))
    assert "already stands for “Paper”" in refused and "A long definition" in refused


def test_renaming_a_term_reaches_its_cards(client, archive):
    card = archive.file()
    fields = {"name": "Urbanisme i obres", "status": "accepted"}
    client.post(f"{TERMS}{archive.producer.pk}/change/", fields)
    assert archive.read(card).get(el.producers) == ("Urbanisme i obres",)
    change = client.get(f"/admin/history/changeset/{ChangeSet.objects.latest('pk').pk}/change/")
    assert "Serveis tècnics → Urbanisme i obres" in change.text


def test_a_term_in_use_cannot_be_deleted_and_the_page_says_what_uses_it(client, archive):
    archive.file()
    page = text(client.post(f"{TERMS}{archive.producer.pk}/delete/"))
    assert "cannot be deleted" in page and "Values on cards: <strong>1<" in page
    assert status(archive.producer) == "accepted"


def test_an_unused_term_is_deleted_and_comes_back(client, archive):
    deleted = client.post(f"{TERMS}{archive.producer.pk}/delete/", follow=True)
    assert not Term.objects.filter(table="producers").exists()
    press_undo(client, deleted)
    assert status(archive.producer) == "accepted"


def test_djangos_own_bulk_deletion_is_off(client, archive):
    act(client, "delete_selected", archive.producer)
    assert status(archive.producer) == "accepted"


def test_proposals_are_announced_approved_and_rejected(client, archive, archivist):
    good, bad = (
        archive.term("supports", name, status="proposed", proposed_by=archivist)
        for name in ("Suro", "Paperr")
    )
    card = archive.file(values={"2.6.1": "Paperr"})
    assert "2 proposed terms are waiting" in client.get("/admin/").text
    act(client, "approve", good)
    act(client, "reject", bad)
    assert status(good) == "accepted" and not Term.objects.filter(pk=bad.pk).exists()
    assert [kept.value for kept in archive.read(card).card.kept] == ["Paperr"]
    assert "Only a proposed term" in act(client, "reject", good).text


def test_retiring_several_terms_is_one_change_set(client, archive):
    terms = [archive.producer, archive.term("producers", "Alcaldia")]
    retired = act(client, "retire", *terms)
    assert list(map(status, terms)) == ["retired"] * 2
    press_undo(client, retired)
    assert list(map(status, terms)) == ["accepted"] * 2


def test_the_levels_cannot_be_added_to_retired_or_renamed(client):
    level = Term.objects.get(table="levels", name="Sèrie")
    assert client.get(f"{TERMS}add/?table=levels").status_code == 404
    assert "The method fixes" in act(client, "retire", level).text
    client.post(f"{TERMS}{level.pk}/change/", {"name": "Other", "variants": "Serie documental"})
    level.refresh_from_db()
    assert (level.name, level.status, level.variants) == ("Sèrie", "accepted", "Serie documental")


def test_merging_proposes_the_commonest_term_and_returns_whence_it_came(client, archive):
    archive.file()
    rare = archive.term("producers", "Arquitectura")
    address = f"{TERMS}merge/?term={rare.pk}&term={archive.producer.pk}"
    assert client.get(address).context["form"]["into"].value() == "Serveis tècnics"
    assert client.get(f"{address}&into=Obres").context["form"]["into"].value() == "Obres"
    assert client.get(f"{address}&back=//example.org/").context["home"].startswith(TERMS)
    assert client.post(f"{address}&back=/imports/", {"into": "Arquitectura"}).url == "/imports/"


def test_merging_moves_the_cards_and_can_be_undone(client, archive):
    card, stays = archive.file(), archive.term("producers", "Urbanisme")
    address = act(client, "merge", archive.producer, stays).redirect_chain[-1][0]
    assert "The closest are: Urbanisme" in client.post(address, {"into": "Urbanism"}).text
    merged = client.post(address, {"into": "urbanisme"}, follow=True)
    assert archive.read(card).get(el.producers) == ("Urbanisme",)
    assert Term.objects.get(table="producers").variants == "Serveis tècnics"
    press_undo(client, merged)
    assert archive.read(card).get(el.producers) == ("Serveis tècnics",)


@pytest.mark.parametrize(
    "address",
    [
        "?table=nothing",
        "add/",
        "x/change/",
        f"{10**30}/change/",
        "0/delete/",
        "export/?table=fonds",
    ],
)
def test_a_bad_address_is_not_found(client, address):
    assert client.get(TERMS + address).status_code == 404


@pytest.mark.parametrize("query", ["p=99", "p=x", "o=7", "colour=red", "e=1", "status=%00"])
def test_a_bad_filter_leads_back_to_a_list(client, query):
    response = client.get(f"{TERMS}?table={next(iter(TERM_TABLES))}&{query}", follow=True)
    assert response.status_code == 200 and "masthead" in response.text
