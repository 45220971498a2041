"""What a colleague saves in the middle of a long change set, or of its undoing, stays."""

from contextlib import contextmanager
from io import BytesIO

import pytest
from django.core.exceptions import ValidationError

from classification.models import Entry
from descriptions.actions.charts import save_in_chart
from descriptions.actions.delete import delete_card, deleted_cards, restore_card
from descriptions.actions.move import move_card
from descriptions.actions.recovery import long_change_set, roll_back_interrupted
from descriptions.actions.terms import merge_terms, save_term
from descriptions.actions.undo import undo
from descriptions.bulk.applying import apply_plan
from descriptions.bulk.placing import Delete, Move
from descriptions.bulk.planning import make_plan
from descriptions.bulk.values import AddValue, SetValue
from descriptions.cards import Place
from descriptions.drafting import blank_card
from descriptions.files.actions import add_files
from descriptions.files.models import Attachment
from descriptions.files.originals import receive
from descriptions.method import elements as el
from descriptions.models import Card
from descriptions.search.query import search
from descriptions.selection import Selection
from descriptions.storage.writer import write_cards
from exchange.importing.inventory import import_inventory
from exchange.importing.options import Options
from exchange.importing.stages import Stage
from history.models import Action, ChangeSet
from history.recording import store
from safekeeping.verifying import problems_found
from tests.faults.small_batches import shrink_batches


class Died(BaseException):
    pass


@pytest.fixture
def interrupt(archive):
    """Apply an operation, let a colleague act, and then fail."""

    def interrupt(operation, card, meanwhile, by=archive.by):
        def progress(*_):
            meanwhile()
            raise Died

        with pytest.raises(Died):
            apply_plan(
                make_plan(Selection((card.uuid,)), operation, by=by), by=by, progress=progress
            )
        return archive.read(card)

    return interrupt


@contextmanager
def dying_undo(monkeypatch):
    """Gives a progress callback that ends an undo after its first card."""

    def progress(*_):
        raise Died

    shrink_batches(monkeypatch, 1)
    with pytest.raises(Died):
        yield progress


def retitle(archive, card, title, changeset):
    card = archive.read(card).card
    card.values[el.title] = (title,)
    write_cards([card], changeset)


def test_a_rollback_takes_its_value_off_a_card_and_leaves_the_colleagues(archive, interrupt):
    file = archive.file()
    left = interrupt(
        SetValue("2.3.1", "A mig fer"), file, lambda: archive.edit(file, {"2.7.2": "2 caixes"})
    )
    assert (left.title, left.first(el.extents)) == ("Llicència d'obres", "2 caixes")


def test_where_both_wrote_the_same_element_the_colleague_prevails(archive, interrupt):
    file = archive.file()
    left = interrupt(
        SetValue("2.3.1", "A mig fer"), file, lambda: archive.edit(file, {"2.3.1": "Meu"})
    )
    assert left.title == "Meu"


def test_in_a_list_only_the_interrupted_value_goes(archive, interrupt):
    file = archive.file()
    archive.term("subjects", "PONTS")
    archive.term("subjects", "RIUS")
    longer = {"2.9.1": ["OBRES", "PONTS", "RIUS"]}
    left = interrupt(AddValue("2.9.1", "PONTS"), file, lambda: archive.edit(file, longer))
    assert left.get(el.subjects) == ("OBRES", "RIUS")


def test_an_edited_card_returns_from_an_interrupted_move(archive, interrupt):
    file = archive.file()
    left = interrupt(Move(archive.section.pk), file, lambda: archive.edit(file, {"2.3.1": "Meu"}))
    assert (left.title, left.entry) == ("Meu", archive.series)


def test_a_card_that_the_colleague_moved_on_stays_there(archive, interrupt):
    file, top = archive.file(), Place(archive.fonds.pk)
    left = interrupt(
        Move(archive.section.pk), file, lambda: move_card(file.uuid, to=top, by=archive.by)
    )
    assert left.card.place == top


def test_a_rollback_does_not_depend_on_its_author_keeping_the_centre(archive, archivist):
    file = archive.file(by=archivist)
    ChangeSet.objects.filter(pk=file.revision).update(status="running")
    archivist.centres.clear()
    roll_back_interrupted()
    assert not Card.objects.filter(pk=file.pk).exists()


def test_a_rollback_cannot_be_undone_into_half_a_change(archive, interrupt):
    interrupt(SetValue("2.3.1", "A mig fer"), archive.file(), lambda: None)
    with pytest.raises(ValidationError, match="interrupted"):
        undo(ChangeSet.objects.get(action="undo").pk, by=archive.by)


def test_a_save_between_two_writes_of_one_change_set_survives_its_undo(archive):
    file = archive.file()
    with long_change_set(Action.MERGE, archive.by) as changeset:
        retitle(archive, file, "Primer", changeset)
        archive.edit(file, {"2.7.2": "2 caixes"})
        retitle(archive, file, "Segon", changeset)
    [left] = undo(changeset.pk, by=archive.by).left
    assert (left.uuid, archive.read(file).first(el.extents)) == (file.uuid, "2 caixes")


def test_and_its_rollback(archive):
    file = archive.file()
    with pytest.raises(Died), long_change_set(Action.MERGE, archive.by) as changeset:
        retitle(archive, file, "Primer", changeset)
        archive.edit(file, {"2.7.2": "2 caixes"})
        retitle(archive, file, "Segon", changeset)
        raise Died
    left = archive.read(file)
    assert (left.title, left.first(el.extents)) == ("Llicència d'obres", "2 caixes")


def test_an_undo_that_is_taken_up_again_does_not_restore_a_card_twice(archive, monkeypatch):
    files = Selection((archive.file("1").uuid, archive.file("2").uuid))
    deletion = apply_plan(make_plan(files, Delete(), by=archive.by), by=archive.by).changeset
    with dying_undo(monkeypatch) as progress:
        undo(deletion.pk, by=archive.by, progress=progress)
    first = Card.objects.get(format=2)
    delete_card(first.uuid, by=archive.by)
    roll_back_interrupted()
    assert Card.objects.get(format=2) != first


def test_undoing_an_old_deletion_does_not_bring_back_an_old_version(archive):
    file = archive.file()
    deletion = delete_card(file.uuid, by=archive.by)
    restore_card(deleted_cards().get().pk, by=archive.by)
    archive.edit(file, {"2.3.1": "Corregit"})
    delete_card(file.uuid, by=archive.by)
    assert len(undo(deletion.pk, by=archive.by).left) == 1
    restore_card(deleted_cards().get().pk, by=archive.by)
    assert archive.read(file).title == "Corregit"


def test_a_renaming_that_a_rollback_must_leave_reaches_the_index(archive):
    file = archive.file()
    with pytest.raises(Died), long_change_set(Action.CHART, archive.by) as changeset:
        archive.series.name = "Edificacions"
        store(archive.series, changeset)
        theirs = Entry.objects.get(pk=archive.series.pk)
        theirs.withheld = True
        save_in_chart(theirs, by=archive.by)
        raise Died
    assert file.pk in search(archive.read(file).entry.name).pks


def test_the_index_row_of_a_grouping_follows_the_entry_above(archive):
    archive.section.name = "Territori"
    save_in_chart(archive.section, by=archive.by)
    assert not problems_found()
    archive.series.parent = archive.fonds
    save_in_chart(archive.series, by=archive.by)
    assert not problems_found()


def test_a_card_that_an_undo_leaves_keeps_the_files_that_came_with_it(archive, settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path
    with long_change_set(Action.IMPORT, archive.by) as changeset:
        cards = [blank_card(2, Place(archive.series.pk), by=archive.by) for _ in range(2)]
        for one in write_cards(cards, changeset):
            add_files(one.card.pk, [receive(BytesIO(b"acta"), "acta.txt")], changeset)
    archive.edit(cards[0], {"2.3.1": "Meu"})
    undo(changeset.pk, by=archive.by)
    assert [one.card_id for one in Attachment.objects.all()] == [cards[0].pk]


def test_a_term_renamed_while_an_import_is_planned_is_indexed_by_its_new_name(archive, tmp_path):
    def progress(done, total, stage=""):
        if stage == Stage.WRITING.label:
            archive.subject.name = "EDIFICACIONS"
            save_term(archive.subject, by=archive.by)

    (path := tmp_path / "obres.csv").write_text("1.3.1,2.3.1,2.9.1\nQ127,Pont,OBRES")
    import_inventory(path, Options("FMC"), by=archive.by, progress=progress)
    assert search("pont edificacions").total == 1


def test_a_card_restored_after_its_centre_was_merged_goes_to_the_heir(archive):
    _first, old, heir = (archive.term("centres", name, code=f"ESP/{name}") for name in "ABC")
    file = archive.edit(archive.file(), centre_id=old.pk).card
    delete_card(file.uuid, by=archive.by)
    merge_terms([old], into=heir, by=archive.by)
    assert restore_card(deleted_cards().get().pk, by=archive.by).card.centre_id == heir.pk
