import io
import json
import threading

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from descriptions.actions.move import move_card
from descriptions.cards import Place
from exchange.exporting.formats import FORMATS
from exchange.exporting.scope import Scope, of_fonds
from exchange.exporting.snapshot import snapshot
from exchange.exporting.walk import cards_of, walk
from tables.models import Term
from tests.exchange.exporting.outputs import as_json, export, store


def titles(cards):
    return [
        card["elements"].get("2.3.1") or card["reference_code"].split("/")[-1] for card in cards
    ]


@pytest.fixture
def filled(archive):
    """Made in an order that is not the reading order."""
    ten = archive.file("10", {"2.3.1": "ten"})
    two = archive.file("2", {"2.3.1": "two"})
    archive.card(7, {"1.1.4": "9", "2.3.1": "ten/9"}, inside=ten)
    inner = archive.file("3", {"2.3.1": "ten/3"})
    archive.card(7, {"1.1.4": "1", "2.3.1": "ten/3/1"}, inside=inner)
    move_card(inner.uuid, to=Place(archive.series.pk, ten.pk), by=archive.by)
    archive.card(7, {"2.3.1": "two/1"}, inside=two)
    archive.file("1", {"2.3.1": "in the section"}, entry=archive.section)
    archive.file("1", {"2.3.1": "first"}, entry=archive.entry("A1", "Govern", archive.fonds))
    archive.fonds_card = archive.card(0, entry=archive.fonds)
    archive.section_card = archive.card(1, entry=archive.section)
    archive.file("1", {"2.3.1": "elsewhere"}, entry=archive.entry("ZZ", "Un altre fons"))
    archive.ten, archive.inner = ten, inner
    return archive


def test_a_fonds_comes_in_reading_order_parents_first(filled):
    assert titles(as_json()) == [
        *("FMC", "first", "Q100", "in the section", "Q127"),
        *("two", "two/1", "ten", "ten/3", "ten/3/1", "ten/9"),
    ]


def test_a_card_brings_all_below_it_and_nothing_else(filled):
    assert titles(as_json(filled.ten)) == ["ten", "ten/3", "ten/3/1", "ten/9"]
    assert titles(as_json(filled.inner)) == ["ten/3", "ten/3/1"]
    assert as_json(filled.section_card) == as_json()[2:]
    assert as_json(filled.fonds_card) == as_json()


def test_everything_is_each_fonds_in_turn(filled):
    file = io.BytesIO()
    assert FORMATS["json"].forms[0].write(Scope(filled.by), file) == 12
    assert json.loads(file.getvalue()) == as_json() + as_json(fonds="ZZ")


def test_a_composite_unit_lists_what_it_holds(filled):
    assert as_json(filled.ten)[0]["elements"]["2.3.10"] == ["3. ten/3", "9. ten/9"]


def test_an_entry_comes_with_a_card_of_each_centre(archive):
    other = Term.objects.filter(table="centres").exclude(code__endswith="/AMDS").first()
    second = archive.card(1, {"1.1.1": other.code})

    stops = [stop for batch in walk(of_fonds("FMC", by=archive.by)) for stop in batch]
    assert [(stop.depth, stop.entry.code, len(stop.cards)) for stop in stops] == [
        (0, "FMC", 0),
        (1, "Q100", 0),
        (2, "Q127", 2),
    ]
    assert stops[2].cards[1].card.uuid == second.uuid


def test_a_file_that_spans_batches_hands_down_its_values_to_the_last(archive):
    file = archive.file()
    store(archive, 7, {"2.3.1": ["Full"]}, inside=file, count=1_100)

    batches = list(walk(of_fonds("FMC", by=archive.by)))
    assert [len(batch) for batch in batches] == [1_000, 104]
    cards = as_json(file)
    assert len({card["id"] for card in cards}) == 1_101
    assert cards[-1]["inherited"]["2.3.4"] == ["Serveis tècnics"]


@pytest.mark.parametrize("output", ["json json", "isadg html", "nodac xml", "isadg pdf"])
def test_queries_grow_with_neither_cards_nor_entries(filled, output):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            export(*output.split())
        return len(captured)

    few = queries()
    for number in range(12):
        entry = filled.entry(f"B{number}", "Sèrie", filled.section)
        filled.card(1, entry=entry)
        filled.edit(filled.card(7, inside=filled.file(entry=entry)), {"2.3.1": "Revisat"})
    assert queries() == few


def test_an_export_neither_blocks_nor_sees_a_save_made_meanwhile(aida):
    aida("export", "json", "-o", "empty.json")
    seen = aida.python(
        "from tests.exchange.exporting.test_walk import save_during_a_walk as run; run()"
    )
    assert seen.splitlines() == ["['Obres majors', 'before']", "['Obres majors', 'after', 'new']"]


def save_during_a_walk():
    """In a process of its own, as the tests' database may be one that connections cannot share."""
    from tests.archive import Archive

    archive = Archive()
    file = archive.file("1", {"2.3.1": "before"})

    def save():
        archive.edit(file, {"2.3.1": "after"})
        archive.file("2", {"2.3.1": "new"})
        connection.close()

    def read():
        print([one.title for batch in walk(Scope(archive.by)) for one in cards_of(batch)])

    with snapshot():
        of_fonds("FMC", by=archive.by)
        colleague = threading.Thread(target=save)
        colleague.start()
        colleague.join()
        read()
    read()
