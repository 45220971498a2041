"""Two tabs, double posts, deletions, changes of format and kept-aside values."""

import pytest

from descriptions.actions.delete import delete_card
from descriptions.cards import Kept
from descriptions.editor import submission
from descriptions.method import State
from descriptions.method import elements as el
from descriptions.models import Card
from descriptions.storage.writer import write_cards
from descriptions.surroundings import describe_one
from history.models import Action
from history.recording import change_set
from tests.descriptions.editor.filling import Form


@pytest.fixture
def card(archive):
    return archive.file()


@pytest.fixture
def form(card, archivist_client):
    return Form.editing(archivist_client, card)


def test_changes_to_different_elements_are_joined(archive, card, form):
    archive.edit(card, {"2.3.1": "Títol nou", "1.3.1": "Q100", "2.4.1": "03.05.1970"})
    merged = form.again({"2.5.1": "El meu resum", "2.4.1": "3/5/1970"})
    assert "2.3.1 Title Llicència d'obres Títol nou" in merged.text("//*[@id='merged']//tr/*")
    assert merged.links("merged") == []
    assert archive.read(card).get(el.summary) == ()
    merged.save()
    now = archive.read(card)
    assert (now.title, now.first(el.summary), now.entry.code) == (
        "Títol nou",
        "El meu resum",
        "Q100",
    )


@pytest.mark.parametrize(
    ("choice", "kept"), [("mine", ("Meu",)), ("theirs", ("Seu",)), ("both", ("Seu", "Meu"))]
)
def test_a_clash_must_be_decided(archive, card, form, choice, kept):
    archive.edit(card, {"2.3.2": "Seu"})
    merged = form.again({"2.3.2": "Meu"})
    assert merged.links("merged") == ["2.3.2"] and "Seu" in merged.row("2.3.2").text_content()
    undecided = merged.again(do="draft")
    assert undecided.faults == ["2.3.2"]
    undecided.save({"choice-2.3.2": choice})
    assert archive.read(card).get(el.authors) == kept


def test_a_value_that_a_colleague_cleared_stays_cleared(archive, card, form):
    archive.edit(card, {"2.6.1": ""})
    assert form.again({"2.3.1": "Meu"})["2.6.1"] == []


def test_a_colleagues_change_of_format_keeps_my_values_aside(archive, card, form):
    archive.edit(card, format=7)
    merged = form.again({"2.2": "Cronològic"})
    assert merged["format"] == ["7"]
    merged.save(do="draft")
    assert ("2.2", "Cronològic") in [kept[::2] for kept in archive.read(card).card.kept]


def test_a_save_that_lands_during_the_request_is_merged_too(archive, card, form, monkeypatch):
    def colleague_first(*args, **options):
        monkeypatch.undo()
        archive.edit(card, {"2.3.1": "Seu"})
        return submission.save_card(*args, **options)

    monkeypatch.setattr(submission, "save_card", colleague_first)
    assert form.again({"2.3.1": "Meu"}).links("merged") == ["2.3.1"]


def test_posting_twice_saves_once(archive, archivist_client, card, form):
    new = Form.new(archivist_client, 7, archive.series)
    typed = {"2.3.1": "Carta", "2.4.1": "1970"}
    assert new.save(typed, do="draft") == new.save(typed, do="draft")
    assert new.again({"2.3.1": "Una altra carta"}, do="draft").links("merged")
    assert Card.objects.filter(format=7).count() == 1
    assert form.save({"2.3.1": "Nou"}) == form.save({"2.3.1": "Nou"})
    assert archive.read(card).card.version == card.version + 1


def test_a_card_deleted_meanwhile_is_restored_with_what_was_typed(archive, card, form):
    delete_card(card.uuid, by=archive.by)
    rescue = form.again({"2.5.1": "Una tarda de feina"})
    assert "Una tarda de feina" in rescue.text()
    rescue.press("Restore it, with what I typed").save()
    assert archive.read(card).first(el.summary) == "Una tarda de feina"


def test_a_document_whose_file_was_deleted_goes_on_in_the_entry(archive, archivist_client, card):
    form = Form.new(archivist_client, 7, inside=card)
    delete_card(card.uuid, by=archive.by)
    afresh = form.again({"2.3.1": "Carta"}).press("Continue as a new card in Q127")
    afresh.save(do="draft")
    assert describe_one(format=7).title == "Carta"


def test_a_change_of_format_keeps_saved_and_unsaved_values(archive, archivist_client):
    card = archive.card(3, {"2.3.1": "Plaça", "2.6.11": "Virat", "2.3.3": "Gaudí"})
    form = Form.editing(archivist_client, card)
    changed = form.again({"2.3.1": "La plaça", "2.6.11": "Virat sèpia", "2.3.3": ""}, "format:7")
    assert changed.row("2.6.11") is None and changed["1.4.1"] == ["Textual"]
    assert "Virat sèpia" in changed.text("//*[@id='leaving']")
    assert archive.read(card).card.format == 3
    assert changed.again(do="format:3")["2.6.11"] == ["Virat sèpia"]

    changed.save(do="draft")
    now = archive.read(card)
    assert (now.card.format, now.title) == (7, "La plaça")
    assert [kept[::2] for kept in now.card.kept] == [("2.6.11", "Virat sèpia")]

    back = Form.editing(archivist_client, card).again(do="format:3")
    assert back["2.6.11"] == ["Virat sèpia"]
    back.save(do="draft")
    assert archive.read(card).card.kept == ()
    assert archive.read(card).first(el.special_effects) == "Virat sèpia"


def test_a_new_card_changes_format_with_nothing_aside(archive, archivist_client):
    form = Form.new(archivist_client, 2, archive.series).again({"2.3.1": "Plaça"}, do="format:3")
    form.again().save(do="draft")
    card = describe_one(format=3)
    assert (card.title, card.first(el.level), card.card.kept) == ("Plaça", "Document", ())


def test_a_file_that_holds_cards_keeps_its_format(archive, card, form):
    archive.card(7, inside=card)
    assert "It holds other cards" in form.again(do="format:7").text()


@pytest.fixture
def imported(archive, archivist_client):
    card = archive.read(archive.file(values={"2.6.1": ""}, aim=State.DRAFT)).card
    card.kept = (
        Kept("2.6.1", "Suport", "Paperr", "not-in-table"),
        Kept("2.4.1", "Data", "cap al 1970", "unreadable"),
        Kept(None, "Prestatge", "B-12", "unmapped"),
    )
    with change_set(Action.EDIT, archive.by) as changeset:
        write_cards([card], changeset)
    return Form.editing(archivist_client, card)


def test_kept_aside_values_are_resolved_in_one_click_each(imported):
    form = imported.press("Use “Paper”", values={"2.3.1": "Sense desar"})
    assert form.focus == "2.6.1"
    form = form.press("Move to note 4.2", within="//*[@id='kept-aside']")
    form.press("Discard").save()
    card = describe_one(format=2)
    assert (card.first(el.support), card.title, card.card.kept) == ("Paper", "Sense desar", ())
    assert card.first(el.description_notes) == "Prestatge: B-12"


def test_moving_a_value_to_a_full_box_overwrites_nothing(imported):
    form = imported.press("Move to the box", within="//*[@data-element='2.4.1']")
    assert form["2.4.1"] == ["30.10.1997 cap al 1970"]


def test_a_value_stays_aside_until_it_is_resolved_and_saved(imported):
    form = imported.press("Discard", within="//*[@id='kept-aside']")
    assert len(describe_one(format=2).card.kept) == 3
    form.press("Keep it aside").save(do="draft")
    assert len(describe_one(format=2).card.kept) == 3
