import pytest
from django.db import OperationalError, connection

from aida import probes


@pytest.fixture(autouse=True)
def nothing_remembered():
    probes._storage.cache_clear()


def test_health_needs_no_database_host_or_tls(client, settings):
    settings.SECURE_SSL_REDIRECT = True

    for path in ("/health", "/health/"):
        response = client.get(path, headers={"Host": "not a name"})
        assert (response.status_code, response.json()) == (200, {"status": "ok"})
    assert not response.cookies and response["Cache-Control"] == "no-store"
    assert client.post("/health").status_code == 405


def test_ready_when_the_database_and_the_files_are(db, client):
    response = client.get("/ready", headers={"Host": "10.0.0.7:8001"})

    assert response.json() == {"status": "ok", "database": "ok", "storage": "ok"}


def test_not_ready_says_which_part_and_no_more(db, client, settings, tmp_path):
    def refuse(*query):
        raise OperationalError("no answer from db.internal")

    (tmp_path / "a-file").touch()
    settings.MEDIA_ROOT = tmp_path / "a-file" / "files"
    with connection.execute_wrapper(refuse):
        response = client.get("/ready")

    assert response.status_code == 503
    assert response.json() == dict.fromkeys(("status", "database", "storage"), "failing")
