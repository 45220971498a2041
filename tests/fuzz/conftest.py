import pytest

from exchange.sheets import open_workbook


@pytest.fixture
def saved(tmp_path):
    def saved(content):
        (path := tmp_path / "given").write_bytes(content)
        return path

    return saved


@pytest.fixture
def cells_of(saved):
    """The rows of all the sheets of a file."""
    return lambda content: [
        row.cells for sheet in open_workbook(saved(content)).sheets for row in sheet.rows()
    ]
