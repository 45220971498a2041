"""Each thing is damaged with plain SQL, as a failing disk or a careless hand would."""

import json
from contextlib import ExitStack
from io import StringIO

import pytest
from django.core.management import CommandError, call_command
from django.db import connection

from descriptions.actions.delete import delete_card
from descriptions.models import Card, TermLink
from descriptions.quality.dismissing import dismiss
from descriptions.quality.models import Fault
from history.database import write_lock
from history.models import Action
from history.recording import open_running, store
from safekeeping.database.schema import fetch
from safekeeping.models import Verification
from safekeeping.verifying import problems_found, verify

DOCUMENT = "WHERE format = 7"
DERIVED = [
    ("database", "DROP INDEX cards_of_fonds"),
    ("trees", f"UPDATE descriptions_card SET lft = 40, rght = 41 {DOCUMENT}"),
    ("trees", f"UPDATE descriptions_card SET tree_id = 999, depth = 4 {DOCUMENT}"),
    ("trees", "UPDATE classification_entry SET rght = rght + 2"),
    ("trees", "UPDATE classification_entry SET fonds_id = id WHERE code = 'Q127'"),
    ("spellings", "DELETE FROM tables_spelling WHERE key = 'obres'"),
    ("spellings", "UPDATE classification_entry SET key = 'other' WHERE code = 'Q127'"),
    ("search", "DROP TABLE descriptions_search"),
    (
        "search",
        "INSERT INTO descriptions_search (rowid, facts, words, weight) VALUES (0,'f','e',1)",
    ),
    ("cards", "DELETE FROM descriptions_search"),
    ("cards", "UPDATE descriptions_search SET words = replace(words, 'tmemoria', 'tplanol')"),
    ("cards", "UPDATE descriptions_search SET latest = 30000101"),
    ("cards", f"UPDATE descriptions_card SET title = 'Plànol' {DOCUMENT}"),
    ("cards", f"UPDATE descriptions_card SET state = 'complete' {DOCUMENT}"),
    ("cards", "UPDATE descriptions_card SET has_kept = true, earliest = 1, latest = NULL"),
    ("cards", f"UPDATE descriptions_card SET entry_id = fonds_id {DOCUMENT}"),
    ("cards", "UPDATE descriptions_card SET fonds_id = entry_id"),
    (
        "links",
        "INSERT INTO descriptions_termlink (card_id, element, position, text)"
        " VALUES (0, '2.9.1', 0, 'x')",
    ),
    ("quality", "UPDATE descriptions_tally SET amount = amount + 1"),
    ("quality", "UPDATE descriptions_fault SET count = 9"),
    ("quality", "DELETE FROM descriptions_fault WHERE kind = 'missing'"),
    ("quality", "DELETE FROM descriptions_fault WHERE kind = 'number'"),
    ("quality", "DELETE FROM descriptions_member"),
    ("quality", "UPDATE descriptions_surveyed SET starts = 1"),
    ("quality", "UPDATE descriptions_surveyed SET amounts = 'x'"),
    ("harvest", "DELETE FROM descriptions_record"),
]
OF_THE_SEARCH_INDEX = {
    "sqlite": [
        "DELETE FROM descriptions_search_data WHERE id > 10",
        "DELETE FROM descriptions_search_content WHERE id IN (SELECT id FROM descriptions_card)",
        "UPDATE descriptions_search_content SET c1 = 'tplanol e'",
    ],
    "postgresql": ["DROP INDEX descriptions_search_tokens"],
}
LASTING = [
    ("trees", f"UPDATE descriptions_card SET parent_id = id {DOCUMENT}", "inside itself"),
    (
        "cards",
        "UPDATE descriptions_card SET start_date = 'ahir' WHERE format = 2",
        "cannot be read",
    ),
    ("cards", f"UPDATE descriptions_card SET format = 12 {DOCUMENT}", "cannot be read"),
    ("links", "DELETE FROM tables_term WHERE name = 'OBRES'", "term_id"),
    ("links", f"DELETE FROM descriptions_card {DOCUMENT}", "nobody deleted it"),
]


def failing(outcomes):
    return [outcome.check.name for outcome in outcomes if outcome.count]


def damage(statement):
    if connection.vendor == "postgresql":  # it alters no table with checks pending
        connection.check_constraints()
    fetch(statement)


def each_undone(cases):
    """One archive serves every case, since building it costs more than checking it."""
    for case in cases:
        with write_lock():
            yield case
            connection.set_rollback(True)


def found_by(word):
    match = {"sqlite": "descriptions_search MATCH %s", "postgresql": "strpos(words, %s) > 0"}
    where = match[connection.vendor]
    return [pk for (pk,) in fetch(f"SELECT rowid FROM descriptions_search WHERE {where}", word)]


def test_whatever_is_derived_is_found_wrong_and_mended(filled):
    assert problems_found() == []
    cases = DERIVED + [("search", one) for one in OF_THE_SEARCH_INDEX[connection.vendor]]
    for check, statement in each_undone(cases):
        damage(statement)
        outcomes = verify(repair=True)
        assert [one.check.name for one in outcomes if one.mended][:1] == [check], statement
        assert not failing(outcomes), statement
        title = "tplanol" if "SET title" in statement else "tmemoria"
        assert found_by(title) == [filled.document.pk], statement


def test_what_cannot_be_derived_is_named_and_left_as_it_is(filled):
    values = TermLink.objects.count()
    for check, statement, words in each_undone(LASTING):
        damage(statement)
        outcome = next(one for one in verify(repair=True) if one.check.name == check)
        assert any(words in one.message and not one.mendable for one in outcome.listed), statement
        assert TermLink.objects.count() == values


def test_the_command_says_what_and_where_and_changes_nothing_unless_told(filled):
    damage(f"UPDATE descriptions_card SET state = 'complete' {DOCUMENT}")
    with pytest.raises(CommandError, match=f"{filled.document.uuid}.*“complete”.*“draft”"):
        call_command("verify", "--json", stdout=(printed := StringIO()))
    report = json.loads(printed.getvalue())
    assert not report["sound"] and [one["check"] for one in report["problems"]] == ["cards"]
    assert Card.objects.get(format=7).state == "complete" and Verification.last().problems == 1

    call_command("verify", "--repair", stdout=(printed := StringIO()))
    assert "mended: 1" in printed.getvalue() and "The archive is sound." in printed.getvalue()
    assert Card.objects.get(format=7).state == "draft" and Verification.last().problems == 0


@pytest.mark.parametrize("fate", ["altered", "missing"])
def test_a_spoilt_original_is_named_with_its_card(filled, fate):
    filled.original.write_bytes(b"Senyor") if fate == "altered" else filled.original.unlink()
    with pytest.raises(CommandError, match=f"carta.txt.*{filled.document.uuid}.*{fate}"):
        call_command("verify", "--repair", stdout=StringIO())


def test_work_in_progress_is_no_damage(filled):
    delete_card(filled.twin.uuid, by=filled.by)
    filled.edit(filled.dossier, {"2.4.1": "01.01.1950", "2.3.4": ""})
    filled.card(3, {"2.3.1": "Façana"}, inside=filled.dossier)
    with ExitStack() as held:  # the term is renamed, and its cards are yet to be reached
        renaming = open_running(Action.TABLE, filled.by, "", held)
        filled.subject.name = "EDIFICIS"
        store(filled.subject, renaming)
        assert problems_found() == []
    renaming.status = renaming.Status.DONE
    renaming.save()
    assert failing(verify()) == ["cards"]


def test_a_dismissed_finding_stays_dismissed_after_a_repair(filled):
    dismiss(Fault.objects.get(kind="number"), by=filled.by)
    damage("DELETE FROM descriptions_tally")
    assert not failing(verify(repair=True))
    assert Fault.objects.get(kind="number").dismissed
