import pytest

from tests.exchange.archiva.office import Office, connect, install_certificate
from tests.exchange.archiva.stand_in import StandIn


@pytest.fixture(autouse=True)
def installation(settings, tmp_path, monkeypatch):
    settings.MEDIA_ROOT = tmp_path / "files"
    install_certificate(monkeypatch, tmp_path)


@pytest.fixture
def office(archive):
    return Office(archive)


@pytest.fixture
def service(installation, monkeypatch):
    with StandIn() as server:
        connect(monkeypatch, server)
        yield server
