import pytest

from administration import changesets
from descriptions.models import Card
from history.models import ChangeSet
from jobs.worker import run_pending
from tests.administration.pages import text

CHANGESETS = "/admin/history/changeset/"


@pytest.fixture
def client(administrator_client):
    return administrator_client


@pytest.fixture
def creation(archive, archivist):
    """A card, and the address of the change set that created it."""
    card = archive.file(by=archivist)
    return card, f"{CHANGESETS}{ChangeSet.objects.latest('pk').pk}/"


def test_change_sets_are_listed_and_filtered(client, creation, django_assert_max_num_queries):
    with django_assert_max_num_queries(5):
        assert len(client.get(CHANGESETS).context["page"]) == ChangeSet.objects.count()
    assert len(client.get(CHANGESETS, {"q": "archivist", "action": ""}).context["page"]) == 1
    assert len(client.get(CHANGESETS, {"action": "chart"}).context["page"]) == 3
    for pk in ChangeSet.objects.values_list("pk", flat=True):
        assert client.get(f"{CHANGESETS}{pk}/change/").status_code == 200


def test_a_change_set_is_undone_once_and_only_by_post(client, creation):
    card, address = creation
    assert str(card.uuid) in client.get(f"{address}undo/", follow=True).text
    assert "Undone" in client.post(f"{address}undo/", follow=True).text
    assert not Card.objects.filter(pk=card.pk).exists()
    assert "already been undone" in client.post(f"{address}undo/", follow=True).text


@pytest.mark.parametrize("as_a_job", [False, True])
def test_a_card_edited_since_is_named_and_left(client, archive, creation, monkeypatch, as_a_job):
    card, address = creation
    archive.edit(card, {"2.3.1": "Corregida"})
    monkeypatch.setattr(changesets, "MOST_CHANGES_WITHOUT_A_JOB", 0 if as_a_job else 10)
    page = client.post(f"{address}undo/", follow=True)
    if as_a_job:
        assert "Waiting its turn" in page.text and "Cancel the job" not in page.text
        run_pending()
        page = client.get(f"{address}change/")
    assert "These were left as they are" in text(page)
    assert archive.read(card).title == "Corregida"


def test_history_cannot_be_added_to_or_deleted(client, creation):
    assert client.post(f"{CHANGESETS}add/").status_code == 404
    assert client.post(f"{creation[1]}delete/").status_code == 404
