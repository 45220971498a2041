import random
from contextlib import suppress

import pytest
from django.core.exceptions import PermissionDenied, ValidationError

from classification.nested_sets import misnumbered
from descriptions.actions.delete import delete_card
from descriptions.actions.move import move_card, shift_card
from descriptions.actions.undo import undo
from descriptions.cards import Place
from descriptions.method import elements as el
from descriptions.models import Card
from descriptions.search.query import search
from history.models import ChangeSet
from tables.models import Term


def numbers(archive):
    return list(Card.objects.units_in(archive.series.pk).values_list("file_number", flat=True))


def inside(card):
    return Place(card.entry_id, card.pk)


def test_files_go_by_number_until_one_is_placed_by_hand(archive):
    late, early, middle = (archive.file(number) for number in ("97/1594", "97/2", "97/715"))
    assert numbers(archive) == ["97/2", "97/715", "97/1594"]
    archive.edit(early, {"1.1.5": "98/2"})
    move_card(late.uuid, to=late.place, before=middle.uuid, by=archive.by)
    archive.edit(late, {"1.1.5": "99/1"})
    assert numbers(archive) == ["99/1", "97/715", "98/2"]


def test_shifting_swaps_with_one_sibling_and_stops_at_the_ends(archive):
    first, _, last = (archive.file(number) for number in "123")
    assert shift_card(first.uuid, up=True, by=archive.by) is None
    assert shift_card(last.uuid, up=False, by=archive.by) is None
    for up, order in ((False, "213"), (False, "231"), (True, "213"), (True, "123")):
        shift_card(first.uuid, up=up, by=archive.by)
        assert "".join(numbers(archive)) == order


def test_a_moved_file_takes_its_documents(archive):
    file = archive.file()
    document = archive.card(7, {"2.3.1": "Memòria"}, inside=file)
    other = archive.entry("AHP", "Poblenou")
    entry = archive.entry("3.1", "Entitats", other)
    moved = move_card(file.uuid, to=Place(entry.pk), by=archive.by)
    assert "/AHP/3.1/" in archive.read(document).reference_code
    assert search("memoria entitats", fonds_id=other.pk).pks == [document.pk]
    undo(moved.pk, by=archive.by)
    assert not Card.objects.below(other).exists()


def test_a_moved_document_inherits_from_its_new_file(archive):
    archive.term("producers", "Alcaldia")
    one, other = archive.file("1"), archive.file("2", {"2.3.4": "Alcaldia"})
    document = archive.card(7, inside=one)
    move_card(document.uuid, to=inside(other), by=archive.by)
    moved = archive.read(document)
    assert (moved.get(el.file_number), moved.get(el.producers)) == (("2",), ("Alcaldia",))


def test_places_that_are_refused(archive):
    outer = archive.file("1")
    inner = archive.card(2, inside=outer)
    document = archive.card(7, inside=inner)
    for card, place, cause in (
        (outer, inside(inner), "inside itself"),
        (outer, inside(outer), "inside itself"),
        (archive.file("2"), inside(document), "Only a composite unit"),
        (document, inside(archive.series_card), "Only a composite unit"),
        (document, Place(outer.entry_id, 10**9), "no longer exists"),
        (document, Place(10**9), "no longer exists"),
        (archive.series_card, Place(archive.section.pk), "moves with the entry"),
    ):
        with pytest.raises(ValidationError, match=cause):
            move_card(card.uuid, to=place, by=archive.by)
    with pytest.raises(ValidationError, match="list has changed"):
        move_card(outer.uuid, to=outer.place, before=document.uuid, by=archive.by)


def test_an_archivist_moves_nothing_into_or_out_of_another_centre(archive, archivist, centre):
    elsewhere = Term.objects.filter(table="centres").exclude(pk=centre.pk).first()
    own, foreign = archive.file("1"), archive.file("2")
    archive.edit(foreign, centre_id=elsewhere.pk)
    for card, holder in ((own, foreign), (foreign, own)):
        with pytest.raises(PermissionDenied):
            move_card(card.uuid, to=inside(holder), by=archivist)


@pytest.mark.parametrize("seed", range(3))
def test_any_moves_leave_sound_trees_and_are_undone_in_turn(archive, seed):
    def places():
        assert not list(misnumbered(Card.objects.all()))
        assert all(c.entry_id == c.parent.entry_id for c in Card.objects.exclude(parent=None))
        return set(Card.objects.values_list("uuid", "entry", "parent", "position"))

    chance = random.Random(seed)
    cards = [archive.card(format, {"1.1.2": str(format)}) for format in (2, 2, 2, 2, 3, 7)]
    targets = [Place(archive.section.pk), Place(archive.series.pk), *map(inside, cards[:4])]
    start, before = ChangeSet.objects.latest("pk").pk, places()
    for turn in range(20):
        card = chance.choice(cards)
        with suppress(ValidationError):
            if turn == 15:
                delete_card(card.uuid, by=archive.by)
            elif turn % 4:
                move_card(card.uuid, to=chance.choice(targets), by=archive.by)
            else:
                shift_card(card.uuid, up=chance.random() < 0.5, by=archive.by)
        places()
    assert places() != before
    for changeset in ChangeSet.objects.filter(pk__gt=start).order_by("-pk"):
        assert undo(changeset.pk, by=archive.by).left == []
    assert places() == before
