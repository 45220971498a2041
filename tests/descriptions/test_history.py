import pytest
from django.core.exceptions import PermissionDenied, ValidationError

from descriptions.actions.charts import delete_from_chart, save_in_chart
from descriptions.actions.delete import delete_card, deleted_cards, restore_card
from descriptions.actions.move import move_card
from descriptions.actions.recovery import long_change_set, roll_back_interrupted
from descriptions.actions.revert import revert_card
from descriptions.actions.terms import delete_term, merge_terms, save_term
from descriptions.actions.undo import undo
from descriptions.cards import Place
from descriptions.method import elements as el
from descriptions.models import Card
from descriptions.search.query import search
from descriptions.storage.writer import write_cards
from descriptions.timeline import at_version, timeline
from history.models import Action, ChangeSet
from tables.models import Term


def changes(event):
    return [(one.label, one.before, one.after) for one in event.differences]


def test_history_says_who_changed_what_from_what_to_what(archive, archivist):
    file = archive.file()
    archive.producer.name = "Serveis urbans"
    save_term(archive.producer, by=archive.by)
    edited = archive.edit(file, {"2.4.2": "2001"}, by=archivist).card
    edit, creation = timeline(edited)
    assert edit.changeset.user == archivist
    assert changes(edit) == [(el.end_date.label, ("05.12.2000",), ("00.00.2001",))]
    assert creation.change.before is None
    assert (el.end_date.label, (), ("05.12.2000",)) in changes(creation)
    assert at_version(edited, 1).first(el.end_date) == "05.12.2000"


def test_reverting_is_a_new_change(archive):
    file = archive.file()
    archive.edit(file, {"2.3.1": "Segon"})
    card = archive.edit(file, {"4.2": "Nota"}).card
    reverted = revert_card(timeline(card)[1].change.pk, by=archive.by).card
    assert archive.read(file).card.values == file.values
    assert (reverted.version, len(timeline(reverted))) == (4, 4)


def test_a_deleted_file_is_restored_with_its_documents(archive):
    file = archive.file()
    letter = archive.card(7, {"2.3.1": "Carta"}, inside=file)
    delete_card(file.uuid, by=archive.by)
    assert search("carta").total == 0
    restore_card(deleted_cards().get(object_id=file.pk).pk, by=archive.by)
    assert archive.read(letter).parent.card.values == file.values
    assert search("carta").pks == [letter.pk]
    assert not deleted_cards().exists()


def test_a_document_restored_without_its_file_returns_to_the_entry(archive):
    file = archive.file()
    letter = archive.card(7, inside=file)
    delete_card(file.uuid, by=archive.by)
    restore_card(deleted_cards().get(object_id=letter.pk).pk, by=archive.by)
    assert archive.read(letter).card.place == Place(archive.series.pk)


def test_a_restored_card_follows_merged_terms_and_keeps_deleted_ones_aside(archive):
    file = archive.file()
    delete_card(file.uuid, by=archive.by)
    delete_term(archive.subject, by=archive.by)
    merge_terms([archive.producer], into=archive.term("producers", "Urbanisme"), by=archive.by)
    restore_card(deleted_cards().get().pk, by=archive.by)
    one = archive.read(file)
    assert one.get(el.producers) == ("Urbanisme",)
    assert [(kept.element, kept.value) for kept in one.card.kept] == [("2.9.1", "OBRES")]


def test_changes_are_undone_in_turn_and_an_undo_can_be_undone(archive):
    file = archive.file()
    first = archive.edit(file, {"2.3.1": "Segon"}).changeset
    second = move_card(file.uuid, to=Place(archive.section.pk), by=archive.by)
    assert [left.uuid for left in undo(first.pk, by=archive.by).left] == [file.uuid]
    undo(second.pk, by=archive.by)
    undoing = undo(first.pk, by=archive.by).changeset
    assert (archive.read(file).card.values, archive.read(file).entry) == (
        file.values,
        archive.series,
    )
    with pytest.raises(ValidationError, match="already been undone"):
        undo(first.pk, by=archive.by)
    undo(undoing.pk, by=archive.by)
    assert archive.read(file).title == "Segon"


def test_undoing_a_creation_spares_a_file_that_has_been_filled_since(archive):
    file = archive.file()
    archive.card(7, inside=file)
    [left] = undo(file.revision, by=archive.by).left
    assert (left.uuid, Card.objects.filter(format__gte=2).count()) == (file.uuid, 2)


def test_an_archivist_undoes_only_their_own_changes(archive, archivist):
    with pytest.raises(PermissionDenied):
        undo(archive.file("1").revision, by=archivist)
    assert undo(archive.file("2", by=archivist).revision, by=archivist).count == 1


def test_changes_to_charts_are_undone(archive):
    entry = archive.entry("Q128", "Obres menors", archive.section)
    pk, deletion = entry.pk, delete_from_chart(entry, by=archive.by)
    undo(deletion.pk, by=archive.by)
    archive.section.refresh_from_db()
    assert [one.pk for one in archive.section.get_descendants()] == [archive.series.pk, pk]
    file = archive.file()
    archive.series.name = "Edificacions"
    renaming = save_in_chart(archive.series, by=archive.by)
    assert file.pk in search("edificacions").pks
    undo(renaming.pk, by=archive.by)
    assert search("edificacions").total == 0


def test_long_work_that_fails_is_rolled_back(archive):
    file = archive.file()
    with pytest.raises(OSError), long_change_set(Action.IMPORT, archive.by) as changeset:
        save_term(Term(table="subjects", name="PONTS"), by=archive.by, within=changeset)
        file.values[el.title] = ("A mig fer",)
        write_cards([file], changeset)
        raise OSError
    assert archive.read(file).title == "Llicència d'obres"
    assert not Term.objects.filter(name="PONTS").exists()


def test_work_left_by_a_dead_process_is_rolled_back(archive):
    file = archive.file()
    ChangeSet.objects.filter(pk=file.revision).update(status="running")
    assert roll_back_interrupted() == 1
    assert not Card.objects.filter(pk=file.pk).exists()
    assert ChangeSet.objects.get(pk=file.revision).status == "interrupted"
