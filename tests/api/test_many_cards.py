"""Search, bulk changes, imports, exports, and the jobs that they become."""

import json

from django.core.files.uploadedfile import SimpleUploadedFile

from api import changesets
from classification.models import Subdivision
from descriptions.actions.charts import save_in_chart
from descriptions.bulk import starting
from descriptions.models import Card
from exchange.exporting import orders
from exchange.exporting.formats import FORMATS
from jobs.worker import run_pending
from tests.archive import AMDS
from tests.publishing import publish

INVENTORY = "1.1.5;Què és;1.3.1;2.4.1\n1;Pont de Marina;Q127;1928\n2;Mercat;Q127;mai\n"


def upload(script, text, status=200, to="imports/", **options):
    file = SimpleUploadedFile("inventari.csv", text.encode())
    response = script.client.post(f"/api/v1/{to}", {"file": file, **options})
    assert response.status_code == status, response.content
    return response.json()


def finished(script, job):
    run_pending()
    job = script.get(job["url"])
    assert (job["status"], job["error"]) == ("done", "")
    return job


def file_at(script, path):
    return script.send("GET", path).getvalue()


def titles(cards):
    return [card["elements"].get("2.3.1") for card in cards]


def test_a_search_is_paged_counted_and_narrowed_by_its_own_facets(archive, readers_script):
    for number in range(3):
        archive.file(str(number), {"2.3.1": f"Plànol {number} de Gràcia"})
    archive.file("9", {"2.3.1": "Mercat"})
    found = readers_script.get("search/?q=gracia&fonds=FMC&entry=Q100&facets=true&page_size=2")
    assert (found["count"], len(found["results"])) == (3, 2)
    assert len(readers_script.every("search/?q=planols&page_size=2")) == 3
    assert [found["facets"][key][0]["value"] for key in ("fonds", "centre")] == ["FMC", AMDS]
    for key, values in found["facets"].items():
        for one in values:
            narrowed = readers_script.client.get(
                "/api/v1/search/", {"q": "gracia", key: one["value"]}
            )
            assert narrowed.json()["count"] == one["count"], key
    exact = readers_script.every("search/?element=2.3.1&test=is&value=Mercat&from=1998&to=1998")
    assert titles(exact) == ["Mercat"]
    assert readers_script.get("search/?q=mercatt")["did_you_mean"].lower() == "mercat"
    for query in ("fonds=NOPE", "from=2000&to=1990", "query=pont", "element=2.3.1"):
        readers_script.get(f"search/?{query}", 400)


def test_a_bulk_change_is_previewed_applied_once_and_undone(archive, script, administrators_script):
    files = [archive.file(str(number), {"2.3.1": f"Pont {number}"}) for number in range(3)]
    archive.file("9", {"2.3.1": "Mercat"})
    sent = {"selection": {"search": "q=pont"}, "operation": "replace_text", "element": "2.3.1"}
    plan = script.post("bulk/", sent | {"old": "Pont", "new": "Viaducte"}, 201)
    address = f"bulk/{plan['id']}/"
    assert (plan["counts"]["changes"], script.get("search/?q=viaducte")["count"]) == (3, 0)

    archive.edit(files[0], {"2.3.1": "Pont vell"})
    administrators_script.post(address + "apply/", status=404)
    applied = script.post(address + "apply/")
    script.post(address + "apply/", status=409)
    assert titles(script.every("cards/?format=2"))[:3] == ["Pont vell", "Viaducte 1", "Viaducte 2"]
    [stale] = script.every(address + "cards/?outcome=stale")
    assert stale["id"] == str(files[0].uuid)

    changeset = f"changesets/{applied['changeset']}/"
    written = script.every(changeset + "changes/?page_size=1")
    assert {one["object"] for one in written} == {str(file.uuid) for file in files[1:]}
    undone = script.post(changeset + "undo/")
    assert (undone["undone"], script.get("search/?q=viaducte")["count"]) == (2, 0)
    [undoing] = script.every(f"changesets/?after={applied['changeset']}")
    assert (undoing["action"], undoing["undoes"]) == ("undo", applied["changeset"])


def test_a_doubtful_bulk_change_is_refused(archive, script):
    save_in_chart(Subdivision(entry=archive.fonds, code="E40", name="Plànols"), by=archive.by)
    cards = {"cards": [str(archive.file().uuid)]}
    cases = [
        ({"selection": {"fonds": "FMC", "entry": "Q127 E40"}, "operation": "delete"}, "entry"),
        ({"selection": {}, "operation": "delete"}, "selection"),
        ({"selection": {"search": "fons=FMC"}, "operation": "delete"}, "fons"),
        ({"selection": cards | {"fonds": "FMC"}, "operation": "delete"}, "__all__"),
        ({"selection": cards, "operation": "delete", "element": "4.2"}, "element"),
        ({"selection": cards, "operation": "set", "element": "2.6.1"}, "value"),
        ({"selection": cards, "operation": "set", "element": "2.6.1", "value": "Paperr"}, "2.6.1"),
    ]
    for sent, key in cases:
        assert script.post("bulk/", sent, 400)["errors"].keys() == {key}


def test_each_bulk_operation_does_what_it_says(archive, script):
    address = f"cards/{archive.file().uuid}/"

    def after(operation, **more):
        sent = {"selection": {"search": "format=2"}, "operation": operation, **more}
        script.post(f"bulk/{script.post('bulk/', sent, 201)['id']}/apply/")
        return script.client.get(f"/api/v1/{address}").json()

    def places(operation, **more):
        return after(operation, element="2.9.3", **more)["elements"].get("2.9.3")

    assert places("set", value="Sants; Gràcia") == ["Sants", "Gràcia"]
    assert places("add", value="Horta") == ["Sants", "Gràcia", "Horta"]
    assert places("replace", old="Sants", new="Sarrià") == ["Sarrià", "Gràcia", "Horta"]
    assert places("remove", value="Gràcia") == ["Sarrià", "Horta"]
    assert places("clear") is None
    assert after("move", to={"fonds": "FMC", "entry": "Q100"})["elements"]["1.3.1"] == "Q100"
    assert [after(operation)["published"] for operation in ("publish", "withdraw")] == [True, False]
    assert after("delete")["code"] == "not-found"


def test_a_long_bulk_change_and_its_undoing_are_jobs(archive, script, monkeypatch):
    for module in (starting, changesets):
        monkeypatch.setattr(module, "LONG", 1)
    archive.file("1"), archive.file("2")
    plan = script.post("bulk/", {"selection": {"search": "format=2"}, "operation": "delete"}, 202)
    script.post(f"bulk/{plan['id']}/apply/", status=409)
    finished(script, plan["job"])
    applied = finished(script, script.post(f"bulk/{plan['id']}/apply/", status=202)["job"])
    assert Card.objects.count() == 1
    finished(script, script.post(f"changesets/{applied['result']['changeset']}/undo/", status=202))
    assert Card.objects.count() == 3


def test_an_import_takes_the_options_of_the_command(archive, script):
    options = {"fonds": "FMC", "map": ["Què és=2.3.1"], "set": ["2.6.1=Paper", "4.2=a=b"]}
    trial = upload(script, INVENTORY, to="imports/?dry_run=true", **options)
    assert (trial["created"], trial["changeset"], Card.objects.count()) == (2, None, 1)
    upload(script, INVENTORY, 400, dryrun="true", **options)
    upload(script, INVENTORY, 403, add_terms="true", **options)
    upload(script, "", 400, **options)

    report = upload(script, INVENTORY, **options)
    assert report == trial | {"changeset": report["changeset"]}
    assert [f["row"] for f in report["findings"] if f["code"] == "unreadable"] == [3]
    card = script.every("cards/?kept=true")[0]
    assert [card["elements"][code] for code in ("2.3.1", "4.2")] == ["Mercat", "a=b"]
    assert script.put(f"cards/{card['id']}/", card) == card


def test_an_error_stops_an_import_and_the_report_says_where(archive, script):
    rows = "format;2.3.1;parent\n7;Orfe;no-hi-és\n2;Bo;\n"
    report = upload(script, rows, 422, fonds="FMC")
    errors = [(f["row"], f["code"]) for f in report["findings"] if f["severity"] == "error"]
    assert (errors, Card.objects.count()) == ([(2, "unknown-parent")], 1)
    assert upload(script, rows, fonds="FMC", skip_errors="true")["created"] == 1


def test_an_import_as_a_job_leaves_the_same_report(archive, script, readers_script):
    trial = upload(script, INVENTORY, fonds="FMC", dry_run="true")
    cancelled = upload(script, INVENTORY, 202, fonds="FMC", background="true")
    assert script.post(cancelled["url"] + "cancel/")["status"] == "cancelled"
    job = upload(script, INVENTORY, 202, fonds="FMC", background="true")
    script.get(job["url"] + "file/", 409)

    job = finished(script, job)
    report = json.loads(file_at(script, job["file"]))
    assert report == trial | {"changeset": job["result"]["changeset"]}
    assert (report["created"], Card.objects.count()) == (2, 3)
    readers_script.get(job["file"], 404)
    assert readers_script.every("jobs/") == []


def test_a_chart_is_imported(administrators_script):
    chart = "Codi;Nom\n1;Govern\n1.1;Actes\n"
    upload(administrators_script, chart, to="imports/charts/", fonds="NOU")
    entries = administrators_script.every("entries/?fonds=NOU")
    assert [one["code"] for one in entries] == ["NOU", "1", "1.1"]
    assert entries[2]["parent"] == entries[1]["id"]


def test_an_export_takes_the_cards_that_it_is_asked_for(archive, readers_script):
    script, bridge = readers_script, archive.file("1", {"2.3.1": "Pont", "4.3": "Secret"})
    archive.card(7, {"2.3.1": "Memòria"}, inside=bridge)
    archive.file("2", {"2.3.1": "Mercat", "1.3.1": "Q100"})
    publish(bridge)
    expected = {
        "fonds=FMC&entry=Q127": {None, "Pont", "Memòria"},
        f"card={bridge.uuid}": {"Pont", "Memòria"},
        f"cards={bridge.uuid}": {"Pont"},
        "search=q%3Dmercat": {"Mercat"},
        "fonds=FMC&public=true": {"Pont"},
    }
    for query, wanted in expected.items():
        assert set(titles(json.loads(file_at(script, f"exports/json/?{query}")))) == wanted, query
    assert b"Secret" not in file_at(script, "exports/json/?public=true")
    whole = json.loads(file_at(script, "exports/json/"))
    assert sorted(whole, key=lambda card: card["id"]) == sorted(
        script.every("cards/"), key=lambda card: card["id"]
    )
    script.get("exports/json/?publik=true", 400)
    script.get("exports/isadg/", 400)
    script.get("exports/docx/?fonds=FMC", 404)


def test_every_format_is_offered(archive, readers_script):
    archive.file(values={"1.5.4": "C-1"})
    offered = readers_script.every("exports/")
    assert [format["name"] for format in offered] == list(FORMATS)
    for format in offered:
        response = readers_script.client.get(f"/api/v1/exports/{format['name']}/?fonds=FMC")
        if format["name"] in ("iarxiu", "archiva"):
            assert response.status_code == 403, "a reader makes no transfers"
            continue
        assert response.status_code == 200, response.content
        assert response["Content-Disposition"].endswith(f'.{format["suffixes"][0]}"')
        assert response.getvalue()


def test_a_long_export_is_a_job_for_its_owner_alone(archive, script, readers_script, monkeypatch):
    archive.file()
    short = file_at(readers_script, "exports/json/?fonds=FMC")
    monkeypatch.setattr(orders, "QUICK", 1)
    assert readers_script.get("exports/json/?fonds=FMC", 409)["code"] == "long"
    job = readers_script.post("exports/json/?fonds=FMC", status=202)
    assert readers_script.post("exports/json/", {"fonds": "FMC"}, 202)["id"] == job["id"]
    assert file_at(readers_script, finished(readers_script, job)["file"]) == short
    script.get(job["url"] + "file/", 404)
