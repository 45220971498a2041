"""An import beside a plain `executemany` of the same rows, and beside stock django-import-export.

python -m benchmarks.importing [--rows 100000]
"""

import argparse
import multiprocessing
import resource
import sqlite3
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing.queues import Queue
from multiprocessing.synchronize import Event
from pathlib import Path
from typing import Any, NamedTuple

from benchmarks import inventory_file
from benchmarks.results import Cost, machine, print_table, timed
from benchmarks.scratch import CENTRE, FONDS, scratch_archive

STOCK_ROWS = 2_000
COLUMNS = [f"e{code.replace('.', '_')}" for code in inventory_file.COLUMNS]
processes = multiprocessing.get_context("spawn")


class Run(NamedTuple):
    rows: int
    cost: Cost
    megabytes: int
    saves: tuple[float, ...] = ()  # a colleague's, in seconds

    @property
    def seconds_a_row(self) -> float:
        return self.cost.seconds / self.rows


def peak_megabytes() -> int:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 // 10**6


def plain(count: int) -> Run:
    """Rows already in memory, into a table and an FTS5 index of their columns, in one commit."""
    rows = list(inventory_file.rows(count))
    names, marks = ", ".join(COLUMNS), ", ".join("?" * len(COLUMNS))
    with tempfile.TemporaryDirectory() as folder:
        database = sqlite3.connect(Path(folder) / "plain.sqlite3")
        database.executescript(
            f"PRAGMA journal_mode=WAL; CREATE TABLE cards (id INTEGER PRIMARY KEY, {names});"
            f" CREATE VIRTUAL TABLE words USING fts5({names})"
        )

        def insert() -> None:
            with database:
                for table in ("cards", "words"):
                    database.executemany(f"INSERT INTO {table} ({names}) VALUES ({marks})", rows)

        cost = timed(insert)
        database.close()
    return Run(count, cost, peak_megabytes())


def ours(count: int, with_colleague: bool = False) -> Run:
    """From the CSV on disk: reading, validation, terms, history and the search index."""
    with scratch_archive() as folder:
        from accounts.models import User
        from exchange.importing.inventory import import_inventory
        from exchange.importing.options import Options

        path = folder / "inventory.csv"
        inventory_file.write(path, count)

        def run() -> None:
            options = Options(fonds=FONDS, centre=CENTRE, add_terms=True)
            report = import_inventory(path, options, by=User.command_line())
            if report.created != count:
                raise RuntimeError(f"{report.created} of {count} cards: {report.errors[:3]}")

        if not with_colleague:
            return Run(count, timed(run), peak_megabytes())
        stop, told = processes.Event(), processes.Queue()
        colleague = processes.Process(target=keep_saving, args=(stop, told))
        colleague.start()
        try:
            told.get(timeout=60)
            cost = timed(run)
        finally:
            stop.set()
        saves = told.get(timeout=120)
        colleague.join()
        return Run(count, cost, peak_megabytes(), saves)


def keep_saving(stop: Event, told: "Queue[Any]") -> None:
    """Saves a card of another fonds four times a second, in the archive that it inherits."""
    import django

    django.setup()
    from accounts.models import User
    from classification.models import Entry
    from descriptions.actions.charts import save_in_chart
    from descriptions.actions.save import create_card
    from descriptions.cards import Place
    from descriptions.method import State
    from descriptions.method import elements as el

    by, fonds = User.command_line(), Entry(code="ALTRE", name="Un altre fons")
    save_in_chart(fonds, by=by)
    told.put("ready")
    seconds = []
    while not stop.wait(0.25):
        start = time.perf_counter()
        create_card(2, Place(fonds.pk), {el.title: "Expedient"}, by=by, aim=State.DRAFT)
        seconds.append(time.perf_counter() - start)
    told.put(tuple(seconds))


def stock(count: int) -> Run:
    """A default ModelResource on a model of 20 text columns: no validation, history or index."""
    with scratch_archive():
        import tablib
        from django.db import connection, models
        from import_export.resources import modelresource_factory

        fields = {name: models.TextField() for name in COLUMNS}
        meta = type("Meta", (), {"app_label": "exchange"})
        model = type("Plain", (models.Model,), {"__module__": __name__, "Meta": meta, **fields})
        with connection.schema_editor() as editor:
            editor.create_model(model)
        rows = (["", *row] for row in inventory_file.rows(count))
        data = tablib.Dataset(*rows, headers=["id", *COLUMNS])
        cost = timed(lambda: modelresource_factory(model)().import_data(data, raise_errors=True))
        return Run(count, cost, peak_megabytes())


def alone(work: Callable[..., Run], *arguments: Any) -> Run:
    with ProcessPoolExecutor(1, mp_context=processes) as pool:
        return pool.submit(work, *arguments).result()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=100_000)
    count = parser.parse_args().rows
    base = sorted((alone(plain, count) for _ in range(3)), key=lambda run: run.cost)[1]
    tenth, whole = alone(ours, count // 10), alone(ours, count)
    runs = {
        "`executemany` with FTS5": base,
        "AIDA": whole,
        "AIDA, a tenth": tenth,
        "Stock django-import-export": alone(stock, min(count, STOCK_ROWS)),
    }
    saves = alone(ours, count, True).saves
    print(machine())
    print_table(
        ("Import", "Rows", "Seconds", "Rows/s", "Times `executemany`", "Peak MB"),
        (
            (
                *(name, f"{run.rows:,}", f"{run.cost.seconds:.1f}"),
                f"{1 / run.seconds_a_row:,.0f}",
                *(f"{run.seconds_a_row / base.seconds_a_row:.1f}", run.megabytes),
            )
            for name, run in runs.items()
        ),
    )
    print(f"Ten times the rows take {whole.cost.seconds / tenth.cost.seconds:.1f} times as long.")
    print(f"The slowest of a colleague's {len(saves)} saves took {max(saves):.2f} s.")


if __name__ == "__main__":
    main()
