"""Real processes on one archive: many at once, and one that is killed."""

import json
from collections import Counter

from tests.installation import eventually

CROWD = 8

# The real command, halted between two batches so that the kill finds it half way.
HALTED_IMPORT = """
import pathlib, time
from django.core.management import call_command
from exchange.importing import applying
from exchange.importing.console import ImportCommand
from descriptions.models import Card

def halt(self, *progress):
    if Card.objects.count() > 1:
        pathlib.Path("half-way").write_text(str(Card.objects.count() - 1))
        time.sleep(170)

ImportCommand.progress, applying._BATCH = halt, 1_000
call_command("import_inventory", "large.csv", "--fonds", "NOU", "--centre", "AMDS", "--add-terms")
"""
CENSUS = """
from classification.models import Entry
from descriptions.models import Card
from tables.models import Term
print(Card.objects.count(), Entry.objects.count(), Term.objects.count())
"""


def test_eight_processes_adding_and_moving_at_once_leave_sound_trees(aida):
    aida("search", "res")
    aida.python("from tests.archive import Archive; Archive().file()")
    code = "from tests.descriptions.crowd import work; work(%d, %d)"
    processes = [aida.start_python(code % (seed, CROWD)) for seed in range(CROWD)]
    done = Counter()
    try:
        for process in processes:
            printed, errors = process.communicate(timeout=180)
            assert process.returncode == 0, errors
            done.update(json.loads(printed))
    finally:
        for process in processes:
            process.kill()
    assert done["file"] == done["inside"] == done["entry"] == 3 * CROWD
    assert min(done["move"], done["move entry"]) >= CROWD
    left = json.loads(aida.python("from tests.descriptions.crowd import inspect; inspect()"))
    assert left == {"units": 1 + 6 * CROWD, "entries": 3 + 3 * CROWD, "indexed": 6 * CROWD}


def test_an_import_killed_half_way_is_rolled_back_by_the_next_command(aida):
    header = "1.1.5,1.3.1,2.3.1,2.9.1\n"
    rows = [f"{n},S{n % 5},Safareig {n},TEMA {n % 7}\n" for n in range(2_500)]
    (aida.folder / "small.csv").write_text(header + rows[0], encoding="utf-8")
    (aida.folder / "large.csv").write_text(header + "".join(rows), encoding="utf-8")
    aida("import_inventory", "small.csv", "--fonds", "VELL", "--centre", "AMDS", "--add-terms")
    before, signal = aida.python(CENSUS), aida.folder / "half-way"
    with aida.start_python(HALTED_IMPORT) as process:
        try:
            eventually(lambda: process.poll() is not None or signal.exists(), 120)
            assert process.poll() is None, process.stderr.read()
            while_alive = aida.json("search", "safareig")["count"]
        finally:
            process.kill()
    assert 1 < while_alive == 1 + int(signal.read_text()) < 2_500
    # PostgreSQL takes a moment to notice that a client is gone.
    eventually(lambda: aida.json("search", "safareig")["count"] == 1)
    assert aida.python(CENSUS) == before
