"""The datestamps and withdrawals that OAI-PMH reports."""

from datetime import UTC, datetime

import pytest

from descriptions.actions.charts import save_in_chart
from descriptions.actions.delete import delete_card
from descriptions.actions.move import move_card
from descriptions.actions.recovery import long_change_set
from descriptions.actions.terms import save_term
from descriptions.actions.undo import undo
from descriptions.cards import Place
from descriptions.method import elements as el
from descriptions.publishing import records
from descriptions.publishing.models import Record
from descriptions.publishing.records import catch_up, edition_of
from descriptions.storage.writer import write_cards
from history.models import Action
from tests.publishing import publish

LONG_AGO = datetime(2001, 1, 1, tzinfo=UTC)


def news():
    """Whether each card is deleted, for those stamped since the last call."""
    assert catch_up()
    stamped = dict(Record.objects.filter(stamped_at__gt=LONG_AGO).values_list("pk", "deleted"))
    Record.objects.update(stamped_at=LONG_AGO)
    return stamped


@pytest.fixture
def family(archive):
    file = archive.file()
    document = archive.card(7, {"2.3.1": "Memòria"}, inside=file)
    assert news() == {}
    publish(file, document)
    assert news() == {file.pk: False, document.pk: False}
    return file, document


def test_a_stamp_moves_only_with_what_the_public_sees(archive, family):
    file, document = family
    edition = edition_of(archive.fonds.pk)
    archive.edit(file, {"4.3": "Internal", "3.1.3": "Internal"})
    archive.card(7, {"2.3.1": "Unpublished"}, inside=file)
    assert (news(), edition_of(archive.fonds.pk)) == ({}, edition)

    archive.edit(file, {"2.5.1": "A summary"})
    assert news() == {file.pk: False}
    assert edition_of(archive.fonds.pk) != edition
    both = {file.pk: False, document.pk: False}
    archive.edit(file, {"3.3.1": "Inherited"})
    assert news() == both
    archive.edit(document, {"2.3.1": "Listed in 2.3.10"})
    assert news() == both
    archive.producer.name = "Renamed"
    save_term(archive.producer, by=archive.by)
    assert news() == both
    archive.fonds.refresh_from_db()
    archive.fonds.name = "Renamed"
    save_in_chart(archive.fonds, by=archive.by)
    assert news() == both


def test_whatever_hides_a_card_deletes_its_record_and_undoing_brings_it_back(archive, family):
    file, document = family
    unpublished = archive.file("2")

    def withhold():
        archive.section.refresh_from_db()
        archive.section.withheld = True
        return save_in_chart(archive.section, by=archive.by)

    def move():
        return move_card(file.uuid, to=Place(archive.series.pk, unpublished.pk), by=archive.by)

    for hide in (
        lambda: publish(file, published=False),
        lambda: delete_card(file.uuid, by=archive.by),
        withhold,
        move,
    ):
        changeset = hide()
        assert news() == {file.pk: True, document.pk: True}
        undo(changeset.pk, by=archive.by)
        assert news() == {file.pk: False, document.pk: False}

    delete_card(document.uuid, by=archive.by)
    assert news() == {file.pk: False, document.pk: True}
    assert Record.objects.get(pk=document.pk).uuid == document.uuid


def test_a_card_written_twice_in_a_long_change_set_is_seen_twice(archive, family):
    file, _document = family
    with long_change_set(Action.IMPORT, archive.by) as changeset:
        for summary in ("First", "Second"):
            assert catch_up()
            Record.objects.update(stamped_at=LONG_AGO)
            card = archive.read(file).card
            card.values[el.summary] = (summary,)
            write_cards([card], changeset)
    assert news() == {file.pk: False}


def test_catching_up_can_stop_and_go_on(archive, monkeypatch, django_assert_num_queries):
    monkeypatch.setattr(records, "CHANGES_AT_ONCE", 2)
    monkeypatch.setattr(records, "BATCH", 2)
    cards = [archive.card(7) for _ in range(5)]
    publish(*cards)
    assert not catch_up(seconds=-1)
    assert news() == {card.pk: False for card in cards}
    with django_assert_num_queries(3):
        assert catch_up(seconds=-1)
