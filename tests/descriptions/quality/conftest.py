import pytest

from descriptions.cards import Kept
from descriptions.quality.models import Fault
from descriptions.quality.survey import advance
from descriptions.quality.worklist import cards_with
from descriptions.storage.writer import write_cards
from history.models import Action
from history.recording import change_set


@pytest.fixture
def found(archive):
    """The cards of each fault of one kind, once the survey has caught up."""

    def found(kind):
        while advance():
            pass
        return sorted(list(cards_with(fault.pk)) for fault in Fault.objects.filter(kind=kind))

    return found


@pytest.fixture
def keeping(archive):
    """A file that keeps aside each (element, column, value), as an import would leave it."""

    def keeping(number, *kept, values=None, **options):
        emptied = {code: "" for code, _column, _value in kept if code}
        card = archive.file(number, emptied | (values or {}), **options)
        card.kept = tuple(Kept(*one, "not-in-table" if one[0] else "no-element") for one in kept)
        with change_set(Action.IMPORT, archive.by) as changeset:
            write_cards([card], changeset)
        return card

    return keeping
