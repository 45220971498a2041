import html
import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from classification.models import Entry, Subdivision
from descriptions.actions.charts import save_in_chart
from tests.administration.pages import FONDS, download, press_undo, review, text

ANY_FONDS = f"{FONDS}import-chart/"


@pytest.fixture
def client(administrator_client):
    return administrator_client


def send(client, reviewed, **fields):
    """Sends the hidden fields of the page, as either of its forms does, with these."""
    hidden = re.findall(r'<input type="hidden" name="([^"]+)" value="([^"]*)"', reviewed.text)
    posted = {name: html.unescape(value) for name, value in hidden} | fields
    return client.post(reviewed.request["PATH_INFO"], posted, follow=True)


def counts(reviewed):
    report = reviewed.context["report"]
    return report.created, report.updated, report.unchanged


def test_a_real_chart_is_shown_imported_into_a_new_fonds_and_undone(client, shared):
    content = (shared / "samples/charts/ca_caib_quadre_funcional.csv").read_bytes()
    fields = {"fonds": "new", "code": "CAIB", "name": "Govern balear"}
    reviewed = client.post(ANY_FONDS, fields | {"file": SimpleUploadedFile("q.csv", content)})
    first = reviewed.context["report"].outline[0]
    assert (first.entry.code, first.below[0].below[0].entry.code) == ("GOV", "GOV1100")
    assert counts(reviewed) == (255, 0, 0) and not Entry.objects.exists()
    imported = send(client, reviewed, action="import")
    assert imported.context["title"] == "CAIB Govern balear"
    assert len(imported.context["rows"]) == 256
    press_undo(client, imported)
    assert not Entry.objects.exists()


def test_a_refused_fonds_does_not_lose_the_file(client, archive):
    file = SimpleUploadedFile("q.csv", b"Codi,Nom\nA,Govern")
    refused = client.post(ANY_FONDS, {"fonds": "new", "code": "fmc", "file": file})
    assert "has this code already" in text(refused)
    assert counts(send(client, refused, fonds=archive.fonds.pk)) == (1, 0, 0)


@pytest.mark.parametrize(("kind", "language"), [("csv", "ca"), ("xlsx", "es")])
def test_a_chart_is_copied_to_another_fonds_by_file(client, archive, kind, language):
    for entry, code in [(archive.fonds, "E40"), (archive.series, "X01")]:
        save_in_chart(Subdivision(entry=entry, code=code, name="Actes"), by=archive.by)
    here, there = (f"{FONDS}{one.pk}/" for one in (archive.fonds, archive.entry("ALT", "Altre")))
    client.cookies["django_language"] = language
    exported = download(client, f"{here}export/?format={kind}")
    assert counts(review(client, f"{here}import/", exported)) == (0, 0, 4)
    send(client, review(client, f"{there}import/", exported), action="import")
    original, copy = (download(client, f"{one}export/?format=csv") for one in (here, there))
    assert copy == original and copy.count(b"Actes") == 2


def test_corrections_and_errors_are_shown_first(client, archive):
    content = b"Code,Name,Parent code\nA1,Actes,Z999\nQ100,Territori,\n"
    reviewed = review(client, f"{FONDS}{archive.fonds.pk}/import/", content)
    assert "<del>Urbanisme</del>" in reviewed.text and "“Z999”" in text(reviewed)
    send(client, reviewed, action="import")
    assert Entry.objects.get(code="Q100").name == "Urbanisme"
    send(client, reviewed, action="import", skip="on")
    assert (Entry.objects.get(code="Q100").name, Entry.objects.count()) == ("Territori", 3)


def test_the_user_says_what_a_column_holds(client, archive):
    content = b"Codi,Nom,Nom nou\nA,Gobierno,Govern\nB,Hacienda,Hisenda\n"
    reviewed = review(client, f"{FONDS}{archive.fonds.pk}/import/", content)
    assert [column.role for column, *_ in reviewed.context["columns"]] == ["code", "name", "ignore"]
    again = send(client, reviewed, **{"role-A": "", "role-C": "name"})
    send(client, again, action="import")
    assert Entry.objects.get(code="A").name == "Govern"


def test_a_file_that_is_no_chart_says_why(client, archive, monkeypatch):
    address = f"{FONDS}{archive.fonds.pk}/import/"
    assert "No column of codes" in text(review(client, address, b"Data,Suport\n1970,Paper"))
    monkeypatch.setattr("exchange.limits.FILE_BYTES", 5)
    assert "Split it" in text(review(client, address, b"Codi,Nom\nA,Govern"))


def test_only_an_administrator_imports_a_chart(archivist_client):
    assert archivist_client.get(ANY_FONDS).status_code == 403
