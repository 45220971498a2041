"""Publishing from the pages and from the command line."""

import io
import json
import re

import pytest
from django.core.management import CommandError, call_command

from descriptions.bulk import starting
from descriptions.models import Card
from descriptions.publishing import views
from descriptions.publishing.models import Record
from descriptions.storage.writer import write_cards
from history.models import Action, ChangeSet
from history.recording import change_set
from jobs.worker import run_next
from tests.publishing import publish

RESTRICTED = {"3.3.1": "Sotmès a condicions de reserva particulars"}


def published():
    return set(Card.objects.filter(published=True).values_list("title", flat=True))


def run(*arguments):
    out, err = io.StringIO(), io.StringIO()
    call_command(*map(str, arguments), stdout=out, stderr=err)
    return out.getvalue(), err.getvalue()


@pytest.fixture
def cards(archive):
    def card(title, format, values=None, **options):
        return archive.card(format, {"2.3.1": title} | (values or {}), **options)

    free, closed = card("free", 2), card("closed", 2, RESTRICTED)
    internal = card("internal", 7)
    internal.internal = True
    with change_set(Action.EDIT, archive.by) as changeset:
        write_cards([internal], changeset)
    return {
        "free": free,
        "closed": closed,
        "internal": internal,
        "in free": card("in free", 7, inside=free),
        "in closed": card("in closed", 7, inside=closed),
    }


def test_the_command_leaves_restricted_cards_says_so_and_can_be_undone(cards):
    out, err = run("publish", "--fonds", "fmc")
    assert published() == {None, "free", "in free"}  # the series' card has no title
    assert "Cards published: 3 of 6." in out
    assert "restricted: 2" in err
    assert str(cards["in closed"].uuid) in err
    assert "internal use: 1" in err
    assert "catalogue is closed" in err
    assert Record.objects.count() == 3

    run("undo", re.search(r"aida undo (\d+)", out)[1])
    assert published() == set()

    report = json.loads(run("publish", "--fonds", "FMC", "--include-restricted", "--json")[0])
    assert (report["published"], report["restricted"], report["internal"]) == (5, 0, 1)
    assert ChangeSet.objects.get(pk=report["changeset"]).action == Action.PUBLISH
    run("publish", "--card", cards["internal"].uuid)
    assert "internal" not in published()
    run("publish", "--card", cards["internal"].uuid, "--include-restricted")
    assert "internal" in published()

    assert "Cards withdrawn: 6 of 6." in run("publish", "--fonds", "FMC", "--withdraw")[0]
    assert "undo" not in run("publish", "--fonds", "FMC", "--withdraw")[0]
    assert Record.objects.filter(deleted=True).count() == 6


def test_a_card_is_published_with_what_is_below_it_or_alone(archive, cards):
    run("publish", "--card", cards["free"].uuid)
    assert published() == {"free", "in free"}
    run("publish", "--card", cards["free"].uuid, "--withdraw", "--only")
    assert published() == {"in free"}
    assert "above: 1" in run("publish", "--card", cards["in free"].uuid)[1]
    run("publish", "--card", archive.series_card.uuid, "--only")
    assert published() == {None, "in free"}
    run("publish", "--card", archive.series_card.uuid)
    assert published() == {None, "free", "in free"}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [(["--fonds", "NO"], "no fonds “NO”.*FMC"), (["--card", "x"], "no card “x”"), ([], "required")],
)
def test_the_command_names_what_it_cannot_find(archive, arguments, message):
    with pytest.raises(CommandError, match=message):
        run("publish", *arguments)


def test_the_page_asks_about_restricted_cards_first(archive, cards, archivist_client):
    chosen = {"below": archive.series.pk, "back": f"/cards/{cards['free'].uuid}/"}
    asked = archivist_client.post("/publishing/publish/", chosen).text
    assert "3 cards will be published" in asked
    assert "2 cards have restricted access" in asked
    assert "1 is for internal use" in asked
    assert published() == set()

    done = archivist_client.post("/publishing/publish/", chosen | {"confirmed": ""}, follow=True)
    assert published() == {None, "free", "in free"}
    assert "3 cards published." in done.text
    assert "Public once the catalogue opens" in done.text

    answer = {"confirmed": "", "restricted": "include"}
    done = archivist_client.post("/publishing/publish/", chosen | answer, follow=True)
    assert published() == {None, "free", "in free", "closed", "in closed"}
    archivist_client.post(re.search(r'action="([^"]*undo[^"]*)"', done.text)[1])
    assert published() == {None, "free", "in free"}

    archivist_client.post("/publishing/withdraw/", {"card": cards["free"].uuid, "confirmed": ""})
    page = archivist_client.get(f"/cards/{cards['in free'].uuid}/").text
    assert "Published, but hidden" in page
    assert re.search(f"not published: <a href=./cards/{cards['free'].uuid}/", page)


def test_only_a_centres_archivists_publish_its_cards(
    archive, cards, archivist, archivist_client, reader_client, client
):
    chosen = {"below": archive.series.pk, "confirmed": ""}
    assert reader_client.post("/publishing/publish/", chosen).status_code == 403
    assert "sign-in" in client.post("/publishing/publish/", chosen).url
    archivist.centres.clear()
    assert "6 belong to other centres" in archivist_client.get("/publishing/publish/", chosen).text
    archivist_client.post("/publishing/publish/", chosen)
    assert published() == set()
    publish(cards["free"])
    archivist_client.post("/publishing/withdraw/", chosen)
    assert published() == {"free"}


def test_a_long_selection_is_previewed_and_published_by_jobs(
    archive, cards, archivist_client, monkeypatch
):
    monkeypatch.setattr(starting, "LONG", 2)
    monkeypatch.setattr(views, "LONG", 2)
    chosen = {"below": archive.fonds.pk}
    assert "may have restricted" in archivist_client.get("/publishing/publish/", chosen).text
    preview = archivist_client.post("/publishing/publish/", chosen | {"confirmed": ""}).url
    assert run_next().status == "done"
    assert "not plainly free" in archivist_client.get(preview).text
    assert published() == set()
    archivist_client.post(f"{preview}apply/")
    assert run_next().status == "done"
    assert published() == {None, "free", "in free"}
