from io import BytesIO

import pytest

from descriptions.files.actions import attach
from descriptions.files.originals import receive, stored_name
from descriptions.publishing import records
from descriptions.quality import survey
from tests.publishing import publish

LETTER = b"Senyor alcalde, li demano una llicencia d'obres."


@pytest.fixture(autouse=True)
def store(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path / "files"
    return settings.MEDIA_ROOT


@pytest.fixture
def filled(archive, store):
    """A published file with a document, an original and a twin, and no history left to follow."""
    archive.dossier = archive.file("97/715")
    archive.document = archive.card(7, {"2.3.1": "Memòria"}, inside=archive.dossier)
    archive.twin = archive.file("97/715")
    received = receive(BytesIO(LETTER), "carta.txt")
    attach(archive.document.pk, [received], by=archive.by)
    archive.original = store / "originals" / stored_name(received.original.sha256)
    publish(archive.dossier)
    while survey.advance():
        pass
    records.catch_up()
    return archive
