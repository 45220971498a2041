import pytest

from classification.models import Entry, Subdivision
from descriptions.actions.charts import save_in_chart
from descriptions.models import Card
from history.models import ChangeSet
from tests.archive import AMDS, MINIMUM

PLACE = {"1.2.1": "FMC", "1.3.1": "Q127"}
FILE = {"format": 2, "elements": PLACE | MINIMUM | {"1.1.5": "97/715"}}
KEPT = {"element": "2.6.1", "column": "Suport", "value": "Paperr"}
UMBRELLA = "Arxiu Municipal de Barcelona"


def at(card):
    return f"cards/{card['id'] if isinstance(card, dict) else card.uuid}/"


def codes(refusal):
    return {key: [one["code"] for one in errors] for key, errors in refusal["errors"].items()}


def test_a_file_and_its_document_come_back_as_the_interface_shows_them(archive, script):
    created = script.send("POST", "cards/", FILE, 201)
    file = created.json()
    elements = {"1.1.4": 14, "2.3.1": "Memòria", "2.4.1": "00.08.1997", "2.9.1": ["OBRES"]}
    document = script.post("cards/", {"format": 7, "parent": file["id"], "elements": elements}, 201)

    assert created["Location"] == f"/api/v1/cards/{file['id']}/"
    assert ChangeSet.objects.get(pk=created["Change-Set"]).user.username == "archivist"
    assert (file["state"], file["version"], file["parent"]) == ("complete", 1, None)
    assert (document["state"], document["parent"]) == ("draft", file["id"])
    assert document["reference_code"] == f"{AMDS}/FMC/Q127/97-715/14"
    assert document["elements"].items() >= (PLACE | elements | {"1.1.4": "14"}).items()
    assert document["inherited"]["2.3.4"] == ["Serveis tècnics"]
    assert script.get(at(document)) == document


def test_an_incomplete_card_is_refused_only_when_a_state_is_asked_for(archive, script):
    sent = {"format": 2, "elements": FILE["elements"] | {"2.3.1": None, "2.4.1": ""}}
    refusal = script.post("cards/", sent | {"state": "complete"}, 400)
    assert codes(refusal) == {"2.3.1": ["missing"], "2.4.1": ["missing"]}
    assert script.post("cards/", sent, 201)["state"] == "draft"


def test_an_edit_lowers_the_state_only_on_purpose(archive, script):
    file, cleared = archive.file(), {"elements": {"2.3.1": None}}
    assert codes(script.patch(at(file), cleared, 400)) == {"2.3.1": ["missing"]}
    assert script.patch(at(file), cleared | {"state": "draft"})["state"] == "draft"
    assert script.patch(at(file), {"elements": {"2.3.1": "Obres"}})["state"] == "complete"


def test_what_does_not_fit_is_refused_under_its_element_or_field(archive, script):
    cases = [
        ({"elements": {"2.4.1": "31.02.1997", "2.6.1": "Paperr"}}, {"2.4.1", "2.6.1"}),
        ({"elements": {"2.6.6": "3 min"}}, {"2.6.6"}),
        ({"elements": {"9.9": "x", "2.4": "1997", "4.2": 1.5}}, {"9.9", "2.4", "4.2"}),
        ({"elements": {"2.3.1": ["one", "two"]}}, {"2.3.1"}),
        ({"elements": {"1.2.1": "NOPE"}}, {"1.2.1"}),
        ({"elements": {"1.2.1": None}}, {"1.2.1"}),
        ({"elements": {"1.3.1": "Z9"}}, {"1.3.1"}),
        ({"parent": "01930000-0000-7000-8000-000000000000"}, {"parent"}),
        ({"parent": str(archive.series_card.uuid)}, {"parent"}),
        ({"format": 8}, {"format"}),
        ({"centre": "nowhere"}, {"centre"}),
        ({"title": "Not an element"}, {"title"}),
    ]
    for change, keys in cases:
        sent = FILE | change | {"elements": FILE["elements"] | change.get("elements", {})}
        assert script.post("cards/", sent, 400)["errors"].keys() == keys
    misspelt = script.post("cards/", FILE | {"elements": PLACE | {"2.6.1": "Paperr"}}, 400)
    assert "Paper" in misspelt["errors"]["2.6.1"][0]["suggestions"]
    assert Card.objects.count() == 1


def test_sending_back_what_was_read_changes_nothing(archive, administrators_script):
    script = administrators_script
    save_in_chart(Subdivision(entry=archive.fonds, code="E40", name="Plànols"), by=archive.by)
    file = archive.file(values={"1.3.1": "Q127 E40", "2.3.2": ["Puig; fill", "Roca"]})
    archive.card(7, {"4.2": "Una línia\n\nI una altra"}, inside=file)
    archive.card(2, {"1.1.5": "97/715-A"}, inside=file)
    archive.card(0, entry=archive.fonds)
    script.post("cards/", FILE | {"kept": [KEPT], "published": True}, 201)
    cards, changes = script.every("cards/"), ChangeSet.objects.count()

    for card in cards:
        assert script.put(at(card), card) == script.patch(at(card), card) == card
    assert (len(cards), ChangeSet.objects.count()) == (6, changes)


def test_patch_touches_only_what_it_names_and_put_clears_the_rest(archive, script):
    file = archive.file(values={"4.2": "Nota", "2.3.2": "Puig", "1.5.4": "C-1", "2.4.5": "Sants"})
    sent = {"4.2": None, "2.3.2": [], "2.4.5": "", "2.9.3": "Gràcia; Sants", "2.9.2": ["A; B"]}
    elements = script.patch(at(file), {"elements": sent})["elements"]
    assert elements.keys().isdisjoint({"4.2", "2.3.2", "2.4.5"})
    assert [elements[code] for code in ("2.9.3", "2.9.2", "1.5.4")] == [
        ["Gràcia", "Sants"],
        ["A; B"],
        ["C-1"],
    ]
    replaced = script.put(at(file), FILE)
    assert replaced["elements"].keys().isdisjoint({"2.9.3", "1.5.4"})
    assert (replaced["version"], replaced["state"]) == (3, "complete")
    assert codes(script.patch(at(file), {"elements": {"1.2.2": "Nou"}}, 400)) == {
        "1.2.2": ["read-only"]
    }


def test_kept_values_stay_until_they_are_left_out_of_the_list(archive, script):
    card = script.post("cards/", FILE | {"kept": [KEPT]}, 201)
    assert script.put(at(card), FILE)["kept"] == [KEPT]
    assert codes(script.patch(at(card), {"kept": [KEPT | {"value": "Paper"}]}, 400)).keys() == {
        "kept"
    }
    assert script.patch(at(card), {"kept": []})["kept"] == []


def test_a_stale_write_is_refused_and_changes_nothing(archive, script):
    file, edit = archive.file(), {"elements": {"2.3.1": "Meu"}}
    etag = script.send("GET", at(file))["ETag"]
    script.send("GET", at(file), status=304, If_None_Match=etag)
    archive.card(7, {"2.3.1": "Nou document"}, inside=file)
    assert script.send("GET", at(file), If_None_Match=etag)["ETag"] != etag  # 2.3.10 has grown

    fresh = script.send("PATCH", at(file), {"elements": {"2.3.1": "Seu"}}, If_Match=etag)["ETag"]
    assert fresh == script.send("GET", at(file))["ETag"]
    for method in ("PATCH", "PUT", "DELETE"):
        assert script.send(method, at(file), edit, 412, If_Match=etag).json()["version"] == 2
        script.send(method, at(file), edit | {"version": 1}, 409)
    assert script.get(at(file))["elements"]["2.3.1"] == "Seu"
    script.send("PATCH", at(file), edit, If_Match='"2"')


def test_changing_the_place_moves_the_card_and_a_refusal_takes_the_move_back(archive, script):
    first, second = archive.file("1"), archive.file("2", {"1.3.1": "Q100"})
    document = script.get(at(archive.card(7, {"1.1.4": "3"}, inside=first)))
    elsewhere = document | {"parent": str(second.uuid)}

    script.put(at(document), elsewhere | {"elements": {"2.4.1": "mai"}}, 400)
    assert script.get(at(document)) == document
    assert script.put(at(document), elsewhere)["reference_code"] == f"{AMDS}/FMC/Q100/2/3"
    refusal = script.patch(at(document), {"elements": {"1.3.1": "Q127"}}, 400)
    assert codes(refusal) == {"1.3.1": ["follows-parent"]}
    assert script.patch(at(document), {"parent": None})["reference_code"] == f"{AMDS}/FMC/Q100/3"

    archive.entry("A1", "Actes", archive.entry("ALT", "Un altre fons"))
    moved = script.patch(at(first), {"elements": {"1.2.1": "ALT", "1.3.1": "A1"}})
    assert moved["reference_code"] == f"{AMDS}/ALT/A1/1"
    script.post(at(second) + "move/", {"fonds": "ALT", "entry": "A1", "before": moved["id"]})
    order = Card.objects.units_in(Entry.objects.get(code="A1").pk).values_list("uuid", flat=True)
    assert list(order) == [second.uuid, first.uuid]
    assert "parent" in script.patch(at(first), {"parent": str(first.uuid)}, 400)["errors"]


def test_an_administrator_describes_a_new_fonds_with_cards_alone(administrators_script, script):
    fonds = {"format": 0, "elements": {"1.1.1": "AMDS", "1.2.1": "NOU", "1.2.2": "Fons nou"}}
    series = {"1.2.1": "NOU", "1.3.1": "A1", "1.3.2": "Actes", "2.1": "Sèrie"}
    script.post("cards/", fonds, 403)
    administrators_script.post("cards/", fonds | {"state": "complete"}, 400)
    assert not Entry.objects.exists()

    assert administrators_script.post("cards/", fonds, 201)["reference_code"] == f"{AMDS}/NOU"
    card = administrators_script.post("cards/", {"format": 1, "elements": series}, 201)
    assert card["elements"].items() >= (series | {"1.3.3": "NOU"}).items()


def test_an_archivist_writes_only_in_their_centres(archive, script, administrators_script):
    foreign = administrators_script.post("cards/", FILE | {"centre": UMBRELLA}, 201)
    script.post("cards/", FILE | {"centre": UMBRELLA}, 403)
    script.post("cards/", {"format": 7, "parent": foreign["id"], "elements": {}}, 403)
    script.patch(at(archive.file()), {"centre": UMBRELLA}, 403)
    script.put(at(foreign), foreign, 403)
    script.send("DELETE", at(foreign), status=403)
    for action in ("move/", "publish/", "withdraw/"):
        script.post(at(foreign) + action, status=403)
    assert script.get(at(foreign)) == foreign


def test_history_revert_deletion_and_restoration(archive, script):
    file = archive.file()
    document = archive.card(7, inside=file)
    script.patch(at(file), {"elements": {"2.3.1": "Errat"}})
    edit, creation = script.every(at(file) + "history/?page_size=1")
    assert (edit["changeset"]["user"], creation["changeset"]["user"]) == ("archivist", None)
    assert edit["differences"] == [
        {"element": "2.3.1", "label": "Title", "before": [MINIMUM["2.3.1"]], "after": ["Errat"]}
    ]
    script.post(at(document) + "revert/", {"change": edit["change"]}, 400)
    reverted = script.post(at(file) + "revert/", {"change": edit["change"]})
    assert reverted["elements"]["2.3.1"] == MINIMUM["2.3.1"]

    script.send("DELETE", at(file), status=204)
    script.get(at(document), 404)
    assert script.post(at(file) + "restore/")["elements"] == reverted["elements"]
    assert script.get(at(document))["parent"] == reverted["id"]


def test_a_restricted_card_is_published_only_when_confirmed(archive, script):
    free, restricted = archive.file("1"), archive.file("2", {"3.3.1": "Accés restringit"})
    assert script.patch(at(free), {"published": True})["published"] is True
    assert script.post(at(free) + "withdraw/")["published"] is False

    sent = {"published": True, "elements": {"2.3.1": "Canviat"}}
    assert script.patch(at(restricted), sent, 409)["code"] == "restricted"
    assert script.get(at(restricted))["version"] == 1
    assert script.post(at(restricted) + "publish/", {"with_restricted": True})["published"] is True


def test_lists_are_filtered_and_paged(archive, readers_script):
    file = archive.file()
    documents = [archive.card(7, {"1.1.4": number}, inside=file) for number in ("10", "2", "1")]
    loose = archive.card(3, entry=archive.section)
    expected = {
        "": [archive.series_card, file, *documents, loose],
        f"parent={file.uuid}": documents[::-1],
        "fonds=fmc&entry=Q100": [loose],
        f"entry_id={archive.series.pk}&top=true": [archive.series_card, file],
        "format=7&state=draft&centre=AMDS&published=false&kept=false": documents,
        "state=complete&format=json": [file],
        "fonds=OTHER": [],
    }
    for query, cards in expected.items():
        found = readers_script.every(f"cards/?page_size=2&{query}")
        assert [card["id"] for card in found] == [str(card.uuid) for card in cards], query
    for query in ("fons=FMC", "format=9", "state=", "fonds=A&fonds=B", "cursor=cD14", "limit=0"):
        assert readers_script.get(f"cards/?{query}", 400)["errors"].keys() == {query.split("=")[0]}


@pytest.mark.parametrize("files", [1, 8])
def test_a_page_takes_the_same_queries_however_long(
    archive, readers_script, django_assert_max_num_queries, files
):
    for number in range(files):
        archive.card(7, inside=archive.file(str(number)))
    readers_script.get("me/")  # the first use of the day is noted
    with django_assert_max_num_queries(9):
        assert len(readers_script.get("cards/")["results"]) == 1 + 2 * files
