"""The home page, the quality pages and a grouping's totals: python -m benchmarks.quality

Each archive is a legacy inventory in one fonds. Every card keeps aside a value of its own, and
many have a misspelt support, no building, a repeated number or dates outside their file's.
Beside each page stands the one query that would get its main figure from the cards themselves.
"""

import argparse
import csv
import os
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from statistics import quantiles
from typing import Any, NamedTuple

import django

from benchmarks import inventory_file
from benchmarks.results import machine, print_table, timed
from benchmarks.scratch import CENTRE, FONDS, database_name, scratch_archive

Work = Callable[[], object]
_AT = {code: place for place, code in enumerate(inventory_file.COLUMNS)}


def write_inventory(path: Path, count: int) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow([*inventory_file.COLUMNS, "Clau del sistema anterior"])
        for number, row in enumerate(inventory_file.rows(count)):
            if number % 3 == 0:
                row[_AT["2.6.1"]] = ("Paperr", "CD", "Papel", "Cartró?")[number % 4]
            if number % 5 == 0:
                row[_AT["1.5.1"]] = ""
            if row[_AT["2.1"]] == "Document":
                row[_AT["1.1.2"]] = str(number // 2)
            writer.writerow([*row, f"K{number:07}"])


def import_legacy(path: Path, count: int) -> float:
    """Returns the CPU seconds of the import."""
    from accounts.models import User
    from exchange.importing.inventory import import_inventory
    from exchange.importing.options import Options

    write_inventory(path, count)
    options = Options(fonds=FONDS, centre=CENTRE, add_terms=True)
    return timed(lambda: import_inventory(path, options, by=User.command_line())).cpu_seconds


def pages() -> Iterator[tuple[str, Work, Work | None]]:
    from django.db.models import Count, F, Max, Min, Q
    from django.test import Client
    from django.urls import reverse

    from accounts.models import Role, User
    from classification.models import Entry
    from descriptions.actions.save import save_card
    from descriptions.editing import Edit
    from descriptions.method import State
    from descriptions.method import elements as el
    from descriptions.models import Card
    from descriptions.quality.models import Fault, Kind
    from descriptions.quality.worklist import card_counts, lacks
    from descriptions.surroundings import describe_one

    client = Client(headers={"host": "localhost"})
    user = User.objects.get_or_create(username="quality-benchmark", role=Role.ADMINISTRATOR)[0]
    client.force_login(user, backend="django.contrib.auth.backends.ModelBackend")
    counts = card_counts()
    if not counts:
        raise RuntimeError("The survey found no card. It needs the history of their creation.")
    fonds = Entry.objects.get(pk=max(counts, key=lambda pk: counts[pk]["cards"]))
    cards = Card.objects.filter(fonds=fonds).order_by()
    unit = cards.filter(format__gt=2).values_list("pk", flat=True)[0]
    column = Fault.objects.filter(kind=Kind.COLUMN).order_by("-count").first()
    lack = max(lacks([fonds.pk]), key=lambda lack: lack.count, default=None)

    def page(name: str, *arguments: object) -> Work:
        def get() -> None:
            if (
                status := client.get(reverse(name, args=arguments), follow=True).status_code
            ) != 200:
                raise RuntimeError(f"{name} answered {status}")

        return get

    def save_and_go_home() -> None:
        card = describe_one(pk=unit).card
        save_card(card, Edit({el.title: f"Versió {card.version}"}, State.DRAFT), by=user)
        page("home")()

    def rows(found: Any) -> Work:
        return lambda: list(found.all())

    states = rows(cards.values("state").annotate(Count("pk")))
    astray = Q(earliest__lt=F("parent__earliest")) | Q(latest__gt=F("parent__latest"))
    numbers = cards.values("entry", "parent", el.register_number.name).annotate(n=Count("pk"))
    span = partial(cards.aggregate, Min("earliest"), Max("latest"))
    yield "Home", page("home"), states
    yield "A save, then home", save_and_go_home, None
    yield "The fonds' page", page("entry", fonds.pk), None
    yield "Its totals from below", page("below-entry", fonds.pk), span
    yield "Overview", page("quality-summary"), states
    yield "Kept aside", page("quality", "kept"), cards.filter(has_kept=True).count
    if column:
        yield "The largest column", page("fault", column.pk), None
    yield "Missing", page("quality", "missing"), states
    if lack:
        yield "The commonest lack", page("lack", fonds.pk, lack.element.code), None
    yield "Dates", page("quality", "dates"), cards.filter(astray).count
    yield "Duplicates", page("quality", "duplicates"), numbers.filter(n__gt=1).count
    yield "Similar terms", page("quality", "terms"), None


class Measured(NamedTuple):
    database: str
    cards: int
    importing: float  # CPU seconds; 0 for an archive that existed
    surveying: float
    times: dict[str, tuple[float, float]]  # a page's 95th percentile, and its bare query's best


def measure(count: int | None, rounds: int) -> Measured:
    """With no count, the archive that AIDA_DATA_DIR or AIDA_DATABASE_URL names."""
    if count is None:
        os.environ["DJANGO_SETTINGS_MODULE"] = "aida.settings"
        django.setup()
        return _measure_archive(0, rounds)
    with scratch_archive() as folder:
        return _measure_archive(import_legacy(folder / "inventory.csv", count), rounds)


def _measure_archive(importing: float, rounds: int) -> Measured:
    from django.db import connection

    from descriptions.models import Card
    from descriptions.quality.survey import advance

    surveying = timed(lambda: list(iter(advance, False))).cpu_seconds
    if connection.vendor == "postgresql":
        connection.cursor().execute("VACUUM ANALYZE")
    times = {}
    for name, request, bare in pages():
        request()
        p95 = quantiles([timed(request).seconds for _round in range(rounds)], n=20)[-1]
        times[name] = (p95, min(timed(bare).seconds for _round in range(3)) if bare else 0)
    return Measured(database_name(), Card.objects.count(), importing, surveying, times)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--small", type=int, default=10_000)
    parser.add_argument("--large", type=int, default=1_000_000)
    parser.add_argument("--rounds", type=int, default=40)
    parser.add_argument(
        "--existing",
        action="store_true",
        help="take the configured archive as the large one; it gains a user and one new title",
    )
    given = parser.parse_args()
    sizes = (given.small, None if given.existing else given.large)
    with ProcessPoolExecutor(1, max_tasks_per_child=1) as pool:
        small, large = (pool.submit(measure, size, given.rounds).result() for size in sizes)
    rows = []
    for name, (p95, bare) in large.times.items():
        before = small.times[name][0]
        times = (f"{before * 1000:.0f}", f"{p95 * 1000:.0f}", f"{p95 / before:.2f}")
        rows.append((name, *times, f"{bare * 1000:.0f}" if bare else ""))
    print(f"{large.database}; {machine()}; 95th percentile of {given.rounds}\n")
    in_ms = (f"ms at {one.cards:,}" for one in (small, large))
    print_table(("Page", *in_ms, "Ratio", "Bare query, ms"), rows)
    print()
    for one in (small, large):
        share = f", {one.surveying / one.importing:.2f} times the import" if one.importing else ""
        print(f"The survey at {one.cards:,} cards: {one.surveying:.0f} CPU seconds{share}.")


if __name__ == "__main__":
    main()
