import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.exchange.iarxiu.packages import CONTENT, members, package


@pytest.fixture(autouse=True)
def files_folder(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path


def test_a_script_learns_what_is_lacking_enters_it_and_exports(archive, script, readers_script):
    card = archive.card(7, {"2.3.1": "Nota", "2.4.1": "1999"})
    export, values = f"exports/iarxiu/?card={card.uuid}", "exchange-values/iarxiu/"
    for refusal in (script.get(export, 409), script.post(export, status=409)):
        assert refusal["code"] == "not-ready"
        assert [(one["card"], one["field"], one["element"]) for one in refusal["lacks"]] == [
            (str(card.uuid), "suport", "2.6.1")
        ]
    own, defaults = f"cards/{card.uuid}/{values}", f"entries/{archive.series.pk}/{values}"
    assert [one["name"] for one in script.get(own)["fields"] if one["lacking"]] == ["suport"]
    assert "tipus_document" in script.patch(own, {"values": {"tipus_document": "?"}}, 400)["errors"]
    readers_script.patch(own, {"values": {"suport": "Paper"}}, 403)
    script.patch(defaults, {"values": {"suport": "Paper"}})
    fields = script.patch(own, {"values": {"tipus_document": "acta"}})["fields"]
    assert [one["values"] for one in fields[:2]] == [["Acta"], ["Paper"]]
    readers_script.get(export, 403)
    assert b">Acta<" in members(script.send("GET", export).getvalue())["mets.xml"]


def test_a_package_is_imported(archive, script):
    sent = {"file": SimpleUploadedFile("pit.zip", package()), "fonds": "FMC"}
    response = script.client.post("/api/v1/imports/", sent)
    assert response.json()["created"] == 2
    file = script.every("cards/?fonds=FMC")[1]
    exported = script.send("GET", f"exports/iarxiu/?card={file['id']}").getvalue()
    assert members(exported)["1/acta.pdf"] == CONTENT
