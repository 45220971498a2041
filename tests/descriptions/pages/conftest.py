import pytest

from descriptions.models import Card


@pytest.fixture
def foreign_file(archive):
    """A file held by a centre that is not the archivist's."""
    centre = archive.term("centres", "Arxiu de la Vall", code="ESP724/CAT/0/AV")
    file = archive.file("80/1", {"2.3.1": "Expedient de la Vall"})
    return archive.edit(file, centre_id=centre.pk).card


@pytest.fixture
def order(archive):
    """The numbers of the series' files, as they stand."""
    return lambda: [card.file_number for card in Card.objects.units_in(archive.series.pk)]
