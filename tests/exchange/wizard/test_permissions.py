import pytest

from exchange.wizard.models import Upload
from exchange.wizard.urls import urlpatterns
from tables.models import Term

ROWS = "Títol,Suport\nActes,Casset\n"


def addresses(upload):
    for pattern in map(str, (one.pattern for one in urlpatterns)):
        pk = upload.changeset_id if pattern.startswith("done/") else upload.pk
        yield "/imports/" + pattern.replace("<int:pk>", str(pk)).replace("<int:format>", "2")


def statuses(client, address):
    return {client.get(address).status_code, client.post(address).status_code} - {405}


@pytest.fixture
def upload(wizard, fonds):
    return wizard.review(ROWS, fonds).press("Import 1 row").upload


def test_a_reader_reaches_no_page(upload, reader_client):
    assert {address: statuses(reader_client, address) for address in addresses(upload)} == {
        address: {403} for address in addresses(upload)
    }


def test_another_users_file_is_not_found(upload, archivists_wizard):
    for address in list(addresses(upload))[3:]:
        assert statuses(archivists_wizard.client, address) == {404}, address
    assert upload.name not in archivists_wizard.open("/imports/").text
    assert "corrected file" not in archivists_wizard.send_file(ROWS).text
    address = f"/imports/{archivists_wizard.upload.pk}/mapping/use/"
    assert archivists_wizard.client.post(address, {"earlier": upload.pk}).status_code == 404


def test_an_archivist_adds_no_fonds_or_term_and_keeps_to_their_centre(
    archivists_wizard, wizard, fonds
):
    own = archivists_wizard.send_file(ROWS)
    assert own.press("Continue", {"fonds": "new", "code": "NOU"}).step == "sheets"
    own.press("Continue", {"fonds": fonds}).press("Continue")
    other = Term.objects.get(table="centres", code__endswith="/AHCB")
    assert own.press("Review the file", {"centre": other.notation}).step == "defaults"
    own.press("Review the file", {"centre": "", "add_terms": "on"})
    assert not own.question("Casset").may_add and not own.upload.options.add_terms
    own.answer({"Casset": "add"}).press("Import 1 row")
    assert "/AMDS/" in own.units()[0]["reference_code"] and not Term.objects.filter(name="Casset")
    assert "has been imported" in wizard.open(Upload.objects.get().get_absolute_url()).text
    own.open(f"{own.address}undo/").press("Undo the import")
    assert own.units() == []
