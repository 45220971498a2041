import pytest


@pytest.fixture(autouse=True)
def store(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path / "store"
    return settings.MEDIA_ROOT


@pytest.fixture
def card(archive):
    return archive.card(7, {"1.1.4": "14", "2.3.1": "Memòria"})
