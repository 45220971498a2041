import pytest
from django.core.exceptions import PermissionDenied, ValidationError

from classification.nested_sets import misnumbered
from descriptions.actions.delete import delete_card, deleted_cards, restore_card
from descriptions.actions.move import shift_card
from descriptions.actions.save import save_card
from descriptions.actions.undo import undo
from descriptions.bulk import applying
from descriptions.bulk.applying import apply_plan
from descriptions.bulk.placing import Delete, Move
from descriptions.drafting import blank_card
from descriptions.editing import Edit
from descriptions.method import State
from descriptions.models import Card
from tests.browsing import add_files, visit


@pytest.fixture
def other(archive):
    entry = archive.entry("Q130", "Activitats", archive.section, "Sèrie")
    for number in ("1", "5"):
        archive.card(2, {"1.1.5": number}, entry=entry)
    return entry


@pytest.fixture(autouse=True)
def short_transactions(monkeypatch):
    monkeypatch.setattr(applying, "TURN", 2)


def test_cards_in_the_order_of_their_numbers_go_by_number(archive, other, do, numbers):
    do(Move(other.pk), *add_files(archive, [10, 2, 3]))
    assert numbers(other) == ["1", "2", "3", "5", "10"]


def test_cards_placed_by_hand_keep_that_order(archive, other, do, numbers, archivist):
    files = add_files(archive, [2, 3, 10])
    shift_card(files[2].uuid, up=True, by=archive.by)
    plan = do(Move(other.pk), *files)
    assert numbers(other) == ["1", "5", "2", "10", "3"]
    undo(plan.changeset_id, by=archivist)
    assert numbers(archive.series) == ["2", "10", "3"]
    do(Move(other.pk, by_number=True), *files)
    assert numbers(other) == ["1", "2", "3", "5", "10"]


def test_documents_of_several_files_keep_the_order_of_the_tree(archive, do, numbers):
    later, earlier, target = add_files(archive, [10, 2, 30])
    documents = [
        archive.card(7, {"1.1.4": number}, inside=file)
        for file, number in ((later, "1"), (earlier, "8"), (earlier, "7"))
    ]
    last = archive.card(7, {"1.1.4": "3"}, inside=target)
    do(Move(archive.series.pk, target.pk, before=last.pk), *documents)
    assert numbers(archive.series, target) == ["7", "8", "1", "3"]
    assert not list(misnumbered(Card.objects.all()))


def test_what_a_moved_file_holds_stays_inside_it(archive, other, do):
    file = archive.file()
    document = archive.card(7, inside=file)
    assert do(Move(other.pk), file, deep=True).counts == {"changes": 1, "stays": 1}
    assert archive.read(document).card.place == (other.pk, file.pk)


def test_what_cannot_move_is_named(archive, preview, foreign_file):
    file, loose = archive.file(), archive.card(7)
    inner = archive.card(2, inside=file)
    into = Move(archive.series.pk, inner.pk)
    plan = preview(into, file, loose, archive.series_card, foreign_file)
    assert plan.counts == {"changes": 1, "refused": 2, "foreign": 1}
    with pytest.raises(PermissionDenied):
        preview(Move(archive.series.pk, foreign_file.pk), loose)
    with pytest.raises(ValidationError):
        preview(Move(archive.series.pk, loose.pk), file)


def test_deleted_files_take_their_cards_and_come_back_singly_or_together(
    archive, do, archivist, archivist_client
):
    first, second = add_files(archive, [1, 2])
    archive.card(7, inside=archive.card(2, inside=first))
    archive.card(7, inside=second)
    plan = do(Delete(), first, second)
    assert (plan.changing, Card.objects.count()) == (5, 1)
    badges = visit(archivist_client, "/deleted/").texts("badge")
    assert [badge.split()[1] for badge in badges] == ["1", "2"]
    restore_card(deleted_cards().get(object_id=first.pk).pk, by=archivist)
    assert Card.objects.count() == 4
    undo(plan.changeset_id, by=archivist)
    assert Card.objects.count() == 6
    assert not list(misnumbered(Card.objects.all()))


def test_a_card_added_after_the_preview_saves_the_file_that_holds_it(archive, preview, archivist):
    first, second = add_files(archive, [1, 2])
    plan = preview(Delete(), first, second)
    newcomer = archive.card(7, inside=first)
    assert apply_plan(plan, by=archivist).counts == {"changes": 1, "stale": 1}
    assert archive.read(newcomer).parent.title == "Obra 1"


def test_a_card_saved_again_from_its_old_form_does_not_collide_with_its_deletion(archive):
    file = archive.file()
    deletion = delete_card(file.uuid, by=archive.by)
    again = blank_card(2, file.place, by=archive.by)
    again.uuid = file.uuid
    save_card(again, Edit(aim=State.DRAFT), by=archive.by)
    with pytest.raises(ValidationError) as refusal:
        restore_card(deleted_cards().get().pk, by=archive.by)
    [left] = undo(deletion.pk, by=archive.by).left
    assert left.reason == refusal.value.messages[0]

    delete_card(file.uuid, by=archive.by)
    assert undo(deletion.pk, by=archive.by).count == 1
    assert archive.read(file).title == "Llicència d'obres"
