from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import connection
from django.test.utils import CaptureQueriesContext

from descriptions.actions.terms import save_term
from descriptions.actions.undo import undo
from descriptions.bulk import applying
from descriptions.bulk.applying import apply_plan
from descriptions.bulk.models import Plan, PlannedCard
from descriptions.bulk.values import AddValue, ReplaceText, SetValue
from descriptions.method import elements as el
from descriptions.models import Card
from descriptions.search.query import search
from history.models import ChangeSet
from jobs.progress import Cancelled
from tests.browsing import add_files

RENAME = ReplaceText("2.3.1", "Obra", "Reforma")


def titles(archive):
    return [card.title for card in Card.objects.units_in(archive.series.pk)]


def test_a_preview_changes_nothing_and_says_what_would(archive, preview, foreign_file):
    files = add_files(archive, [1, 2])
    archive.edit(foreign_file, {"2.3.1": "Obra aliena"})
    other, sets = archive.file("3"), ChangeSet.objects.count()
    plan = preview(RENAME, *files, other, foreign_file)
    assert plan.counts == {"changes": 2, "stays": 1, "foreign": 1}
    [difference] = plan.samples[0]["differences"]
    assert (difference["before"], difference["after"]) == (["Obra 1"], ["Reforma 1"])
    assert plan.lines.get(outcome="foreign").reason == "Arxiu de la Vall"
    assert (ChangeSet.objects.count(), titles(archive)[0]) == (sets, "Obra 1")


def test_several_transactions_make_one_change_set(archive, do, archivist, monkeypatch):
    monkeypatch.setattr(applying, "TURN", 2)
    plan = do(RENAME, *add_files(archive, range(1, 6)))
    assert titles(archive) == [f"Reforma {n}" for n in range(1, 6)]
    assert (plan.changeset.changes.count(), search("reforma").total) == (5, 5)
    undo(plan.changeset_id, by=archivist)
    assert titles(archive) == [f"Obra {n}" for n in range(1, 6)]


def test_what_changed_after_the_preview_is_reported_and_left(archive, preview, archivist):
    files = add_files(archive, [1, 2])
    plan = preview(RENAME, *files)
    archive.edit(files[0], {"2.3.1": "Obra nova"})
    add_files(archive, [3])
    assert apply_plan(plan, by=archivist).counts == {"changes": 1, "stale": 1}
    assert titles(archive) == ["Obra nova", "Reforma 2", "Obra 3"]
    assert plan.lines.get(outcome="stale").card_id == files[0].pk


def test_a_result_other_than_the_one_previewed_is_not_written(archive, preview, archivist):
    for name in ("Secretaria", "Alcaldia"):
        archive.term("producers", name)
    file = archive.file()
    heir = archive.card(7, inside=file)
    plan = preview(AddValue("2.3.4", "Secretaria"), heir)
    archive.edit(file, {"2.3.4": "Alcaldia"})
    assert apply_plan(plan, by=archivist).counts == {"stale": 1}
    assert archive.read(heir).get(el.producers) == ("Alcaldia",)


def test_a_term_retired_after_the_preview_stops_it(archive, preview, archivist):
    plan = preview(SetValue("2.9.1", "OBRES"), archive.card(2))
    archive.subject.status = "retired"
    save_term(archive.subject, by=archive.by)
    with pytest.raises(ValidationError, match="OBRES"):
        apply_plan(plan, by=archivist)


def test_cancelling_puts_every_card_back(archive, preview, archivist, monkeypatch):
    monkeypatch.setattr(applying, "TURN", 2)
    plan, seen = preview(RENAME, *add_files(archive, range(1, 6))), []

    def progress(done, total):
        seen.append((done, total, titles(archive)[0]))
        if done > 2:
            raise Cancelled

    with pytest.raises(Cancelled):
        apply_plan(plan, by=archivist, progress=progress)
    assert seen == [(2, 5, "Reforma 1"), (4, 5, "Reforma 1")]
    assert titles(archive) == [f"Obra {n}" for n in range(1, 6)]


def test_a_preview_is_applied_once_by_its_owner_while_fresh(
    archive, preview, archivist, administrator
):
    files = add_files(archive, [1])
    plan, old = preview(RENAME, *files), preview(RENAME, *files)
    with pytest.raises(PermissionDenied):
        apply_plan(plan, by=administrator)
    old.made_at -= timedelta(days=4)
    with pytest.raises(ValidationError):
        apply_plan(old, by=archivist)
    assert apply_plan(plan, by=archivist).changing == 1
    with pytest.raises(ValidationError):
        apply_plan(plan, by=archivist)


def test_losing_a_centre_after_the_preview_protects_its_cards(archive, preview, archivist):
    plan = preview(RENAME, *add_files(archive, [1]))
    archivist.centres.clear()
    del archivist.centre_ids
    assert apply_plan(plan, by=archivist).counts == {"foreign": 1}


def test_old_previews_are_cleared_and_applied_ones_keep_their_summary(archive, preview, do):
    files = add_files(archive, [1])
    unused, applied = preview(RENAME, *files), do(RENAME, *files)
    Plan.objects.update(made_at=unused.made_at - timedelta(days=8))
    fresh = preview(RENAME, *files)
    assert set(Plan.objects.all()) == {applied, fresh}
    assert PlannedCard.objects.get().plan == fresh


@pytest.mark.parametrize("text", ["a\0b", "\ud800"])
def test_text_that_no_database_can_keep_is_refused(archive, preview, text):
    with pytest.raises(ValidationError):
        preview(ReplaceText("2.3.1", text, ""), archive.series_card)


def test_the_queries_do_not_grow_with_the_cards(archive, do):
    def queries(numbers):
        files = add_files(archive, numbers)
        with CaptureQueriesContext(connection) as captured:
            assert do(AddValue("2.9.1", "OBRES"), *files).changing == len(files)
        return len(captured)

    queries([0])
    assert queries(range(1, 21)) == queries(range(21, 81))
