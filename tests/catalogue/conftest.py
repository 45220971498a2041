import pytest

from catalogue.rates import ALLOWANCES


@pytest.fixture
def opened(settings, tmp_path):
    """The catalogue open, with no reader counted yet and no inventory kept."""
    settings.PUBLIC_CATALOGUE, settings.DATA_DIR = True, tmp_path
    (tmp_path / "locks").mkdir()
    ALLOWANCES.forget()
    yield
    ALLOWANCES.forget()
