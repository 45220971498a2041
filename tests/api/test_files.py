import hashlib

from django.core.files.uploadedfile import SimpleUploadedFile

from api.files import DigitalFileShape, SignatureShape
from tests.api.conftest import Program
from tests.files import cms, names_on


def test_a_script_keeps_a_cards_files(archive, script, reader, settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path
    card = archive.file()
    address, before = f"/api/v1/cards/{card.uuid}/files/", script.get(f"cards/{card.uuid}/")

    def upload(program, **contents):
        files = [SimpleUploadedFile(name, data) for name, data in contents.items()]
        return program.client.post(address, {"file": files})

    assert upload(Program(reader), a=b"acta").status_code == 403
    assert upload(script).status_code == 400
    assert upload(script, a=b"acta", b=b"").json()["errors"]["file"][0]["code"] == "empty-file"
    made = upload(script, a=b"acta", s=cms(b"acta"))
    assert (made.status_code, upload(script, c=b"acta").status_code) == (201, 200)
    document, signature = script.get(address)["results"]
    assert made.json()["results"] == [document, signature]
    assert document["sha256"] == hashlib.sha256(b"acta").hexdigest()
    assert (signature["signs"], signature["signatures"][0]["signer"]) == (
        document["id"],
        "Mercè Puig",
    )
    assert list(signature) == list(DigitalFileShape().fields)
    assert list(signature["signatures"][0]) == list(SignatureShape().fields)
    assert script.get(f"cards/{card.uuid}/") == before

    own = f"{address}{document['id']}/"
    assert (
        Program(reader).send("GET", f"{own}content/", status=206, Range="bytes=1-").getvalue()
        == b"cta"
    )
    script.get(f"cards/{archive.series_card.uuid}/files/{document['id']}/content/", status=404)
    edited = script.patch(f"{address}{signature['id']}/", {"name": "t", "place": 1, "signs": None})
    assert (edited["signs"], names_on(card)) == (None, ["t", "a"])
    removal = script.send("DELETE", own, status=204)["Change-Set"]
    script.get(f"{own}content/", status=404)
    script.post(f"changesets/{removal}/undo/")
    next(tmp_path.rglob(document["sha256"])).unlink()
    assert script.get(f"{own}content/", status=409)["code"] == "damaged-file"
