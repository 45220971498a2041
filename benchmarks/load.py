"""Archivists read, search and save through real `aida` processes while an import runs.

python -m benchmarks.load --keep FOLDER [--size 1000000] [--web 1]

Each pauses for --think seconds on average, at random, and then opens a card (30 in 100), opens a
branch of the tree (15), searches (30) or describes (25). To describe is to open the form, look a
name up, have the form reviewed and save, 1.5 s apart, and then to see the card. One edit in five is
of three cards that everyone edits. It exits 1 after any error or lost write.
"""

import argparse
import math
import sys
import tempfile
import threading
import time
from pathlib import Path
from typing import TYPE_CHECKING

from benchmarks import inventory_file
from benchmarks.kept_archive import open_kept
from benchmarks.results import machine, print_table
from benchmarks.scratch import database_name

if TYPE_CHECKING:
    from benchmarks.load_archivist import Tally

KINDS = ("card", "tree", "search", "form", "type-ahead", "live review", "save")


def main() -> None:
    asked = _arguments()
    open_kept(asked.keep, str(asked.size))
    from benchmarks.load_setting import put_back
    from benchmarks.varied_archive import build

    put_back()
    build(asked.size)
    print(f"{machine()}; {database_name()}; {asked.size:,} cards; web processes: {asked.web}")
    try:
        with tempfile.TemporaryDirectory(prefix="aida-benchmark-") as folder:
            tally = run(asked, Path(folder))
        is_sound = report(tally, asked.rows)
    finally:
        print("Undoing the import and the saves…", file=sys.stderr, flush=True)
        put_back()
    sys.exit(not is_sound)


def run(asked: argparse.Namespace, folder: Path) -> "Tally":
    from benchmarks.load_archivist import TASKS, Archivist, Tally
    from benchmarks.load_setting import Importer, archivist_client, draw_work, processes

    inventory_file.write(folder / "inventory.csv", asked.rows)
    work, tally, over = draw_work(), Tally(), threading.Event()
    with (folder / "log").open("wb") as log, processes(asked.web, log) as addresses:
        archivists = [
            Archivist(number, archivist_client(number, addresses[number % asked.web]), work, tally)
            for number in range(asked.archivists)
        ]
        importer = Importer(addresses[0], folder / "inventory.csv", asked.rows)
        for archivist in archivists[: asked.web]:  # each process loads its pages
            for task in TASKS:
                archivist.do(task)
        tally.seconds.clear()
        threads = [
            threading.Thread(target=one.work_until, args=[over, asked.think]) for one in archivists
        ]
        started, cpu = time.monotonic(), time.process_time()
        for thread in threads:
            thread.start()
        try:
            importer.work_for(asked.seconds)
        except Exception as error:
            tally.errors.append(f"import: {error!r}")
        finally:
            over.set()
            for thread in threads:
                thread.join()
        took, cpu = time.monotonic() - started, time.process_time() - cpu
    if logged := (folder / "log").read_text().strip():
        tally.errors.append(f"the servers logged: {logged[:3_000]}")
    rate = sum(map(len, tally.seconds.values())) / took
    imports = ", ".join(f"{seconds:.0f} s" for seconds in importer.seconds)
    print(
        f"{asked.archivists} archivists pausing {asked.think:g} s, for {took:.0f} s:"
        f" {rate:.1f} requests a second. The client took {cpu / took:.0%} of a core.\n"
        f"Imports of {asked.rows:,} rows, each undone before the next: {imports}.\n"
    )
    return tally


def report(tally: "Tally", rows: int) -> bool:
    from benchmarks.load_setting import FONDS
    from descriptions.method import elements as el
    from descriptions.models import Card
    from descriptions.surroundings import describe_one

    def is_there(uuid: str, word: str) -> bool:
        return word in describe_one(uuid=uuid).first(el.summary).split()

    timings = {kind: tally.seconds.get(kind, []) for kind in KINDS}
    timings["all"] = [seconds for kind in KINDS for seconds in timings[kind]]
    print_table(
        ("Request", "Count", "p50 ms", "p95 ms", "p99 ms", "Slowest ms"),
        ((kind, len(times), *_percentiles(times)) for kind, times in timings.items() if times),
    )
    lost = [one for one in tally.saved if not is_there(*one)]
    unasked = [one for one in tally.clashes if is_there(*one)]
    imported = Card.objects.filter(fonds__code=FONDS).exclude(format__lt=2).count()
    print(
        f"\nErrors: {len(tally.errors)}. Saves acknowledged: {len(tally.saved)}; lost: {len(lost)}."
        f" Sent back for clashing with a colleague's: {len(tally.clashes)}; written all the same:"
        f" {len(unasked)}. Imported cards there: {imported:,} of {rows:,}.",
        *tally.errors[:10],
        sep="\n",
        flush=True,
    )
    return bool(tally.saved) and imported == rows and not (tally.errors or lost or unasked)


def _percentiles(seconds: list[float]) -> list[int]:
    """By nearest rank, so each is a time that somebody waited."""
    ordered = sorted(seconds)
    ranks = (math.ceil(len(ordered) * share) for share in (0.5, 0.95, 0.99, 1))
    return [round(ordered[rank - 1] * 1000) for rank in ranks]


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--keep", type=Path, required=True, metavar="FOLDER")
    parser.add_argument("--size", type=int, default=1_000_000, help="cards in the archive")
    parser.add_argument("--rows", type=int, help="of the import; default: a tenth of the size")
    parser.add_argument("--archivists", type=int, default=50)
    parser.add_argument("--think", type=float, default=8, help="mean seconds between tasks")
    parser.add_argument("--seconds", type=float, default=50, help="then the import may end")
    parser.add_argument("--web", type=int, default=1, help="web processes")
    asked = parser.parse_args()
    asked.rows = asked.rows or max(5_000, asked.size // 10)
    return asked


if __name__ == "__main__":
    main()
