import pytest

from descriptions.bulk.applying import apply_plan
from descriptions.bulk.planning import make_plan
from descriptions.models import Card
from descriptions.selection import Selection


@pytest.fixture
def foreign_file(archive):
    centre = archive.term("centres", "Arxiu de la Vall", code="ESP724/CAT/0/AV")
    return archive.edit(archive.file("80/1"), centre_id=centre.pk).card


@pytest.fixture
def preview(archivist):
    def preview(operation, *cards, deep=False):
        ticked = Selection(tuple(card.uuid for card in cards), deep=deep)
        return make_plan(ticked, operation, by=archivist)

    return preview


@pytest.fixture
def do(preview, archivist):
    return lambda *args, **more: apply_plan(preview(*args, **more), by=archivist)


@pytest.fixture
def numbers():
    """Of the units in an entry or a composite unit, as they stand."""

    def numbers(entry, parent=None):
        units = Card.objects.units_in(entry.pk, parent and parent.pk)
        return [card.document_number or card.file_number for card in units]

    return numbers
