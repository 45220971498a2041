from collections import Counter

import pytest
from django.db import transaction

from accounts.models import Role, User
from classification.models import Entry
from descriptions.actions.delete import deleted_cards
from descriptions.method import elements as el
from descriptions.models import Card
from descriptions.search.query import search
from descriptions.surroundings import describe
from exchange.demo import load_demo
from history.models import Action, ChangeSet
from tables.models import Term

pytestmark = pytest.mark.django_db


@pytest.fixture(scope="module")
def cards(django_db_setup, django_db_blocker):
    """Loaded once for the module, since it takes seconds, and rolled back after it."""
    with django_db_blocker.unblock(), transaction.atomic():
        User.objects.create_user("demo", role=Role.ADMINISTRATOR)
        load_demo()
        yield describe(Card.objects.all())
        transaction.set_rollback(True)


def titled(cards, start):
    [card] = [card for card in cards if card.title.startswith(start)]
    return card


def test_it_has_two_hundred_cards_of_every_format(cards):
    formats = Counter(one.card.format for one in cards)
    assert formats == {0: 5, 1: 19, 2: 60, 3: 36, 4: 7, 5: 18, 6: 37, 7: 18}


def test_a_few_cards_need_attention(cards):
    assert Counter(one.card.state for one in cards) == {"complete": 191, "minimum": 5, "draft": 4}
    assert {(kept.element, kept.value, kept.reason) for c in cards for kept in c.card.kept} == {
        ("2.4.1", "Anys 60", "unreadable"),
        ("2.4.2", "cap a Nadal", "unreadable"),
        ("2.6.1", "Cinta de crom", "not-in-table"),
        ("2.6.1", "Paper couché", "not-in-table"),
        ("2.6.1", "Targeta SD", "not-in-table"),
    }
    [proposed] = Term.objects.filter(status=Term.Status.PROPOSED)
    assert (proposed.name, proposed.proposed_by.username) == ("SAFAREIGS", "demo")


def test_every_fonds_and_centre_says_that_it_is_fiction(cards):
    fonds = [one for one in cards if one.card.format == 0]
    assert len(fonds) == Entry.objects.filter(parent=None, group__isnull=False).count()
    assert all("ficticis" in one.first(el.identification_notes) for one in fonds)
    centres = {one.centre.name for one in cards}
    assert len(centres) == 2
    assert all(name.endswith("(fictici)") for name in centres)


def test_no_two_cards_share_a_reference_code(cards):
    assert len({one.reference_code for one in cards}) == len(cards)


def test_no_branch_of_a_chart_is_empty(cards):
    leaves = Entry.objects.filter(children=None).values_list("pk", flat=True)
    assert set(leaves) <= {one.entry.pk for one in cards if one.card.is_unit}


def test_a_document_inherits_from_its_file(cards):
    photograph = titled(cards, "Muntatge de les encavallades")
    assert photograph.reference_code == "ESP724/CAT/0000000000/AMV/AJV/U121/1926-14/5"
    producers = photograph.inherited[el.producers]
    assert producers.values == ("Ajuntament de Vilabruna. Serveis Tècnics",)
    assert producers.source.title.startswith("Construcció del mercat cobert")


def test_a_code_may_carry_a_subdivision(cards):
    licence = titled(cards, "Llicència a Baldiri Rovira")
    assert licence.first(el.entry_name) == "Llicències d'obres. Obra nova"


def test_it_has_a_history_and_an_index(cards):
    assert ChangeSet.objects.filter(action=Action.EDIT, user__username="demo").count() == 6
    assert deleted_cards().count() == 1
    assert search("amparo cuesta").total == 2
