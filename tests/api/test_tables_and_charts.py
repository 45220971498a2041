from history.models import ChangeSet


def test_a_chart_is_built_renamed_and_pruned(archive, administrators_script, script):
    admin = administrators_script
    fonds = admin.post("entries/", {"code": "ALT", "name": "Un altre"}, 201)
    sent = {"fonds": "ALT", "code": "A1", "name": "Actes", "level": "Sèrie"}
    script.post("entries/", sent, 403)
    series = admin.post("entries/", sent, 201)
    assert (fonds["level"], series["parent"]) == ("Fons", fonds["id"])
    assert admin.post("entries/", sent, 400)["errors"].keys() == {"code"}
    assert [one["code"] for one in script.every("fonds/")] == ["FMC", "ALT"]
    assert script.every("entries/?fonds=alt&code=a1") == [series]

    changes = ChangeSet.objects.count()
    for entry in script.every("entries/?page_size=2"):
        assert admin.put(f"entries/{entry['id']}/", entry) == entry
    assert ChangeSet.objects.count() == changes

    address = f"entries/{archive.series.pk}/"
    etag = script.send("GET", address)["ETag"]
    admin.send("PATCH", address, {"name": "Llicències"}, If_Match=etag)
    admin.send("PATCH", address, {"name": "Perdut"}, 412, If_Match=etag)
    assert script.get(f"cards/{archive.series_card.uuid}/")["elements"]["1.3.2"] == "Llicències"
    admin.send("DELETE", address, status=400)  # it has a card
    admin.send("DELETE", f"entries/{series['id']}/", status=204)


def test_a_term_is_proposed_approved_and_merged(archive, administrators_script, script):
    admin, sent = administrators_script, {"table": "subjects", "name": "OBRES PÚBLIQUES"}
    term = script.post("terms/", sent, 201)
    address = f"terms/{term['id']}/"
    assert term["status"] == "proposed"
    assert script.post("terms/", sent | {"name": "obres publiques"}) == term
    script.post("terms/", sent | {"name": "PONTS", "status": "accepted"}, 403)
    script.patch(address, {"status": "accepted"}, 403)

    file = archive.file(values={"2.9.1": "OBRES PÚBLIQUES"})
    assert script.get(f"cards/{file.uuid}/")["state"] == "draft"
    admin.put(address, term | {"status": "accepted"})
    assert script.get(f"cards/{file.uuid}/")["state"] == "complete"
    assert [one["id"] for one in script.every("terms/?table=subjects&q=publi")] == [term["id"]]

    merged = admin.post(f"terms/{archive.subject.pk}/merge/", {"terms": [term["id"]]})
    assert merged["variants"] == ["OBRES PÚBLIQUES"]
    assert script.every("terms/?name=obres+publiques") == [merged]
    assert script.get(f"cards/{file.uuid}/")["elements"]["2.9.1"] == ["OBRES"]

    proposal = script.post("terms/", sent | {"name": "PONTS"}, 201)
    admin.send("POST", f"terms/{proposal['id']}/reject/", status=204)
    script.get(f"terms/{proposal['id']}/", 404)


def test_the_method_and_its_tables_are_the_manuals(readers_script):
    method = readers_script.get("method/")
    support = next(one for one in method["elements"] if one["code"] == "2.6.1")
    assert [one["number"] for one in method["formats"]] == list(range(8))
    assert (support["name"], support["table"], support["many"]) == ("Suport", "supports", False)
    assert support["rules"] == {"2": "P", "3": "R", "4": "R", "5": "R", "6": "R", "7": "P"}
    assert len(readers_script.every("tables/")) == 29
    assert readers_script.get("tables/supports/")["elements"] == ["2.6.1"]
