"""A small archive, and the kinds of work that are interrupted in it. Each runs in a fork."""

import random
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from django.db import connection
from pytest import MonkeyPatch

from accounts.models import User
from aida import cli
from classification.models import Entry
from descriptions.actions.charts import save_in_chart
from descriptions.actions.move import move_card
from descriptions.actions.recovery import roll_back_interrupted
from descriptions.actions.save import save_card
from descriptions.actions.terms import merge_terms
from descriptions.as_json import card_json
from descriptions.bulk.applying import apply_plan
from descriptions.bulk.placing import Delete, Move
from descriptions.bulk.planning import make_plan
from descriptions.bulk.values import ReplaceText
from descriptions.cards import Place
from descriptions.editing import Edit
from descriptions.files.models import Attachment
from descriptions.method import State
from descriptions.method import elements as el
from descriptions.models import Card
from descriptions.selection import Selection
from descriptions.surroundings import describe
from history.database import BATCH
from history.models import ChangeSet
from history.outages import outage_message
from tables.models import Term
from tests.faults.small_batches import shrink_batches

BY = User.command_line()
NOTE = "Revisat per una companya"
OPENED = ("10", "2001", "3001")  # an old file, a document of another, and one that is imported


def aida(*arguments):
    sys.argv = ["aida", *map(str, arguments)]
    cli.main()


def import_edition(edition):
    """Each edition of the inventory corrects the files that it had, and adds a series."""
    rows = ["id,parent,format,1.1.5,1.1.4,1.3.1,2.3.1,2.7.2,2.9.1"]
    for series in range(1, edition + 1):
        for file in range(10 * series, 10 * series + 3):
            subjects = f"TEMA {series};TEMA {file % 2 + 8}"
            rows.append(f"f{file},,2,{file},,S{series},Obra {file},{edition} caixes,{subjects}")
            rows.append(f"d{file},f{file},7,,{file}01,,Plec de l'Obra {file},,TEMA {series}")
    Path("obres.csv").write_text("\n".join(rows), encoding="utf-8")
    aida("import_inventory", "obres.csv", "--fonds", "FMC", "--centre", "AMDS", "--add-terms")


def furnish():
    """Two imports and a file, with a backup made between the imports."""
    for name in ("acta", "plànol", "memòria"):
        Path(f"{name}.bin").write_bytes(random.Random(name).randbytes(300_000))
    import_edition(1)
    aida("attach", _file(10).uuid, "acta.bin")
    aida("backup", "earlier.zip")
    import_edition(2)


def _file(number):
    return Card.objects.get(file_number=str(number), format=2)


def _in_bulk(operation, *numbers):
    selection = Selection(tuple(_file(number).uuid for number in numbers), deep=True)
    apply_plan(make_plan(selection, operation, by=BY), by=BY)


def as_a_page_would(action):
    """Run an action that has no command. An outage ends it with the message that pages give."""
    try:
        action()
    except Exception as error:
        if message := outage_message(error):
            print(message)
            sys.exit(1)
        raise


def bulk_edit():
    _in_bulk(ReplaceText("2.3.1", "Obra", "Reforma"), 10, 11, 12, 20, 21)


def bulk_move():
    holder = _file(22)
    _in_bulk(Move(holder.entry_id, holder.pk), 10, 11, 12, 20, 21)


def bulk_delete():
    _in_bulk(Delete(), 10, 11, 12, 20)


def move():
    holder = _file(22)
    move_card(_file(10).uuid, to=Place(holder.entry_id, holder.pk), by=BY)


def merge():
    into, *others = Term.objects.filter(name__in=["TEMA 1", "TEMA 2", "TEMA 8"]).order_by("name")
    merge_terms(others, into=into, by=BY)


def rename():
    fonds = Entry.objects.get(code="FMC")
    fonds.name = "Fons Municipal"
    save_in_chart(fonds, by=BY)


def undo():
    aida("undo", ChangeSet.objects.filter(action="import").latest("pk").pk)


def attach():
    aida("attach", _file(11).uuid, "plànol.bin", "memòria.bin")


WORK = {
    "import": partial(import_edition, 3),
    "undo": undo,
    "attach": attach,
    "publish": partial(aida, "publish", "--fonds", "FMC"),
    "restore": partial(aida, "restore", "earlier.zip", "--overwrite"),
} | {
    action.__name__: partial(as_a_page_would, action)
    for action in (bulk_edit, bulk_move, bulk_delete, move, merge, rename)
}


def contents():
    """All that users would see, by names that are the same in every run."""
    files = list(Attachment.objects.values_list("card_id", "name", "original"))
    seen = {}
    for one in describe(Card.objects.all()):
        shown = card_json(one) | {"parent": one.parent and one.parent.card.number}
        shown["files"] = [file[1:] for file in files if file[0] == one.card.pk]
        seen[one.card.number] = shown | {"id": None, "version": None}
    seen |= {f"entry {one.code}": one.name for one in Entry.objects.all()}
    return seen | {f"term {t.name}": t.variants for t in Term.objects.filter(table="subjects")}


def recover():
    roll_back_interrupted()


def verified_contents():
    """As after any command: what was interrupted has been rolled back."""
    shrink_batches(MonkeyPatch(), BATCH)
    aida("verify")
    assert not ChangeSet.objects.filter(status="running").exists()
    return contents()


def annotate(*numbers):
    """A colleague's save on each of these cards that exists. Gives those that were saved."""
    found = [one.card for one in describe(Card.objects.all()) if one.card.number in numbers]
    for card in found:
        save_card(card, Edit({el.description_notes: NOTE}, State.DRAFT), by=BY)
    return [card.number for card in found]


def annotate_meanwhile(*numbers):
    """On a connection of its own, while the work waits."""

    def colleague():
        Path("annotated").write_text(" ".join(annotate(*numbers)))
        connection.close()

    with ThreadPoolExecutor(1) as pool:
        pool.submit(colleague).result()


def lose_connection(postgresql):
    """The server restarts, another process clears up, and this one connects again."""
    postgresql.restart()
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(roll_back_interrupted).result() == 1
        pool.submit(lambda: connection.close()).result()
    connection.close()
    connection.connect()
