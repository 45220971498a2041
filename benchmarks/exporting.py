"""Each export beside a bare read of the same rows.

python -m benchmarks.exporting --keep FOLDER [--cards 100000] [--only ead csv]

The cards are varied, and all in one fonds. Their archive is built once, and kept in FOLDER.
"""

import argparse
import multiprocessing
import re
import tempfile
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any, NamedTuple

import django

from benchmarks.kept_archive import open_kept
from benchmarks.results import Cost, machine, print_table, timed
from benchmarks.scratch import database_name

FONDS = 1  # of the varied archive: it has many series, and files with documents
BARE = "bare"
OUTPUTS = ("ead", "ead3", "csv", "xlsx", "json", "isadg.html", "pdf")
PRINTED = 10_000


class Measure(NamedTuple):
    cards: int
    cost: Cost
    peak_megabytes: int
    file_megabytes: float


def bare_read(fonds_id: int | None) -> int:
    """The cards' rows and their term links, straight from the cursor."""
    from django.db import connection

    from exchange.exporting.snapshot import snapshot

    cards = "descriptions_card WHERE fonds_id = %s"
    links = f"descriptions_termlink WHERE card_id IN (SELECT id FROM {cards})"
    counts = []
    with snapshot():
        for rows in (cards, links):
            with connection.chunked_cursor() as cursor:
                cursor.execute(f"SELECT * FROM {rows}", [fonds_id])
                counts.append(sum(map(len, iter(lambda: cursor.fetchmany(1_000), []))))
    return counts[0]


def measure(output: str) -> Measure:
    from accounts.models import User
    from descriptions.models import Card
    from descriptions.selection import Selection
    from exchange.exporting.orders import Order
    from exchange.exporting.scope import Scope, of_fonds

    format, _dot, suffix = output.partition(".")
    scope = of_fonds(f"F{FONDS}", by=User.command_line())
    if format == "pdf":  # of the fonds' first cards
        first = Card.objects.filter(fonds=scope.entry_id).order_by("pk")[:PRINTED]
        scope = Scope(scope.by, selection=Selection(tuple(first.values_list("uuid", flat=True))))
    counts = []
    with tempfile.TemporaryFile() as file:
        if format == BARE:
            cost = timed(lambda: counts.append(bare_read(scope.entry_id)))
        else:
            cost = timed(lambda: counts.append(Order(format, scope, suffix).write(file)))
        return Measure(counts[0], cost, _peak(), file.tell() / 2**20)


def _peak() -> int:
    """Of this process alone: getrusage would count what its parent had."""
    found = re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())
    return int(found[1]) // 1024 if found else 0


def apart(function: Callable[..., Any], *arguments: Any) -> Any:
    """In a new process, so that its memory is its own."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), django.setup) as process:
        return process.submit(function, *arguments).result()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cards", type=int, default=100_000)
    parser.add_argument("--keep", type=Path, required=True, metavar="FOLDER")
    parser.add_argument("--only", nargs="+", metavar="FORMAT", default=OUTPUTS)
    options = parser.parse_args()
    open_kept(options.keep.resolve(), f"fonds_{options.cards}")
    from benchmarks.varied_archive import build

    build(options.cards, [FONDS])
    print(f"{database_name()}; {machine()}")
    measures = {one: apart(measure, one) for one in (BARE, *options.only)}
    bare = measures[BARE].cards / measures[BARE].cost.cpu_seconds
    print_table(
        (
            "",
            "Cards",
            "Seconds",
            "Cards/s",
            "Cards/CPU s",
            "Times a bare read",
            "Peak MB",
            "File MB",
        ),
        (
            (
                *(name, f"{cards:,}", f"{cost.seconds:.1f}", f"{cards / cost.seconds:,.0f}"),
                *(f"{cards / cost.cpu_seconds:,.0f}", f"{bare * cost.cpu_seconds / cards:.1f}"),
                *(peak, f"{size:.0f}"),
            )
            for name, (cards, cost, peak, size) in measures.items()
        ),
    )


if __name__ == "__main__":
    main()
