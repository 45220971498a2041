import pytest

from descriptions.cards import CardData
from descriptions.method import BY_CODE
from descriptions.search.criteria import Criteria
from descriptions.search.engine import find
from descriptions.storage.writer import write_cards
from history.models import Action
from history.recording import change_set


@pytest.fixture
def written(archive):
    """Writes bare documents in one batch. Each is a title, or values by code in their notation."""

    def write(*cards, entry=None, format=7, **more):
        made = []
        for card in cards:
            given = {"2.3.1": card} if isinstance(card, str) else card
            values = {BY_CODE[code]: tuple(text.split("; ")) for code, text in given.items()}
            place = (entry or archive.series).pk, archive.series_card.centre_id
            made.append(CardData(format, *place, values=values, **more))
        with change_set(Action.IMPORT, archive.by) as changeset:
            write_cards(made, changeset)
        return made

    return write


def pks(*cards):
    return [card.pk for card in cards]


def run(query, **options):
    return find(Criteria.from_query(query), **{"limit": 1_000} | options)


def counts(results, key):
    facet = next((facet for facet in results.facets if facet.key == key), None)
    return {value.label: value.count for value in facet.values} if facet else {}
