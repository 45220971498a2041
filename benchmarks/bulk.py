"""Bulk work on one long series: speed beside saving card by card, and memory beside its size."""

import argparse
import sys
import tracemalloc
from collections.abc import Callable
from functools import partial
from statistics import median

from benchmarks.results import machine, print_table, timed
from benchmarks.scratch import database_name, fill, scratch_archive

FEW = 10_000  # enough to fill the batches and the bounded caches
SINGLY = 200
MOST_BYTES_A_CARD = 100


def peak(work: Callable[[], object]) -> int:
    tracemalloc.start()
    work()
    _now, most = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return most


def speeds() -> list[tuple[str, int, float]]:
    """Each step's name, cards and seconds. The first is the baseline."""
    from accounts.models import User
    from classification.models import Entry
    from descriptions.actions.charts import save_in_chart
    from descriptions.actions.save import save_card
    from descriptions.actions.undo import undo
    from descriptions.bulk.applying import apply_plan
    from descriptions.bulk.placing import Delete, Move
    from descriptions.bulk.planning import open_plan, work_out
    from descriptions.bulk.values import AddValue
    from descriptions.editing import Edit
    from descriptions.method import State
    from descriptions.method import elements as el
    from descriptions.models import Card
    from descriptions.selection import Selection
    from descriptions.storage.rows import read_cards

    by, fonds = User.command_line(), Entry.objects.get(parent=None)
    target = Entry(parent=fonds, code="Z100", name="Destinació")
    save_in_chart(target, by=by)
    edit = Edit({el.description_notes: "Revisada."}, State.DRAFT)
    cards = read_cards(Card.objects.filter(format__gte=2).order_by("pk")[:SINGLY])
    each = [timed(partial(save_card, card, edit, by=by)).seconds for card in cards]
    rows = [("Saving card by card", len(cards), median(each) * len(cards))]
    operations = {
        "Add a value": AddValue(el.description_notes.code, "Cotejada."),
        "Move": Move(target.pk),
        "Delete": Delete(),
    }
    for name, operation in operations.items():
        plan = open_plan(Selection(below=fonds.pk), operation, by=by)
        seconds = timed(partial(work_out, plan, by=by)).seconds
        rows.append((f"{name}: preview", plan.total, seconds))
        seconds = timed(partial(apply_plan, plan, by=by)).seconds
        rows.append((f"{name}: apply", plan.total, seconds))
        seconds = timed(partial(undo, plan.changeset_id or 0, by=by)).seconds
        rows.append((f"{name}: undo", plan.total, seconds))
    return rows


def memory() -> list[tuple[int, int]]:
    """Cards and Python's peak bytes, for previewing and applying on a few and on all."""
    from accounts.models import User
    from descriptions.bulk.applying import apply_plan
    from descriptions.bulk.planning import make_plan
    from descriptions.bulk.values import AddValue
    from descriptions.method import elements as el
    from descriptions.models import Card
    from descriptions.selection import Selection

    by = User.command_line()

    def change(selection: Selection, note: str) -> None:
        adding = AddValue(el.description_notes.code, note)
        apply_plan(make_plan(selection, adding, by=by), by=by)

    few = Selection(tuple(Card.objects.order_by("pk").values_list("uuid", flat=True)[:FEW]))
    return [
        (len(selection.pks(by)), peak(partial(change, selection, note)))
        for selection, note in ((few, "Una."), (Selection(results=""), "Dues."))
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cards", type=int, default=30_000)
    count = max(parser.parse_args().cards, 2 * FEW)
    with scratch_archive() as folder:
        fill(folder, count, one_series=True)
        rates = [(step, cards, cards / seconds) for step, cards, seconds in speeds()]
        (few, small), (many, large) = memory()
        print(f"{database_name()}; {machine()}\n")
    rows = [(s, f"{n:,}", f"{rate:,.0f}", f"{rate / rates[0][2]:.1f}") for s, n, rate in rates]
    print_table(("Step", "Cards", "Cards a second", "Ratio"), rows)
    growth = (large - small) / (many - few)
    print(
        f"\nPeak Python memory: {small / 1e6:.1f} MB for {few:,} cards, {large / 1e6:.1f} MB for "
        f"{many:,}; {growth:.0f} bytes for each further card."
    )
    sys.exit(growth > MOST_BYTES_A_CARD)


if __name__ == "__main__":
    main()
