"""The home page, the quality pages and a grouping's totals: python -m benchmarks.quality

Each archive is a legacy inventory in one fonds. Every card keeps aside a value of its own, and
many have a misspelt support, no building, a repeated number or dates outside their file's.
Beside each page stands the one query that would get its main figure from the cards themselves.
"""

import argparse
import csv
import multiprocessing
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from statistics import quantiles
from typing import Any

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


def build(folder: Path, count: int) -> tuple[float, float]:
    """The CPU seconds of the import, and of the survey that follows it."""
    from django.db import connection

    from accounts.models import User
    from descriptions.quality.survey import advance
    from exchange.importing.inventory import import_inventory
    from exchange.importing.options import Options

    path, options = folder / "inventory.csv", Options(fonds=FONDS, centre=CENTRE, add_terms=True)
    write_inventory(path, count)
    importing = timed(lambda: import_inventory(path, options, by=User.command_line()))
    surveying = timed(lambda: list(iter(advance, False)))
    if connection.vendor == "postgresql":
        connection.cursor().execute("VACUUM ANALYZE")
    return importing.cpu_seconds, surveying.cpu_seconds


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
    from descriptions.surroundings import describe_one

    client = Client(headers={"host": "localhost"})
    user = User.objects.get_or_create(username="benchmark", role=Role.ADMINISTRATOR)[0]
    client.force_login(user, backend="django.contrib.auth.backends.ModelBackend")
    fonds = Entry.objects.get(parent=None)
    cards = Card.objects.filter(fonds=fonds).order_by()
    column = Fault.objects.filter(kind=Kind.COLUMN).latest("count")

    def page(name: str, *arguments: object) -> Work:
        def get() -> None:
            if (status := client.get(reverse(name, args=arguments)).status_code) != 200:
                raise RuntimeError(f"{name} answered {status}")

        return get

    def save_and_go_home() -> None:
        card = describe_one(pk=cards.values("pk")[:1]).card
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
    yield "A column on every card", page("fault", column.pk), None
    yield "Missing", page("quality", "missing"), states
    yield "Cards without a building", page("lack", fonds.pk, "1.5.1"), None
    yield "Dates", page("quality", "dates"), cards.filter(astray).count
    yield "Duplicates", page("quality", "duplicates"), numbers.filter(n__gt=1).count
    yield "Similar terms", page("quality", "terms"), None


def measure(count: int, rounds: int) -> tuple[str, tuple[float, float], dict[str, list[Any]]]:
    """For each page, its 95th percentile and the best of three for its bare query."""
    with scratch_archive() as folder:
        costs, times = build(folder, count), {}
        for name, request, bare in pages():
            request()
            p95 = quantiles([timed(request).seconds for _round in range(rounds)], n=20)[-1]
            times[name] = [p95, bare and min(timed(bare).seconds for _round in range(3))]
        return database_name(), costs, times


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--small", type=int, default=10_000)
    parser.add_argument("--large", type=int, default=1_000_000)
    parser.add_argument("--rounds", type=int, default=40)
    given = parser.parse_args()
    sizes = (given.small, given.large)
    with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
        measured = [pool.apply(measure, (size, given.rounds)) for size in sizes]
    (database, _costs, small), (_database, (importing, surveying), large) = measured
    print(f"{database}; {machine()}; 95th percentile of {given.rounds}\n")
    print_table(
        (
            "Page",
            *(f"ms at {size:,}" for size in sizes),
            "Ratio",
            "Bare query, ms",
        ),
        (
            (
                *(name, f"{small[name][0] * 1000:.0f}", f"{p95 * 1000:.0f}"),
                *(f"{p95 / small[name][0]:.2f}", f"{bare * 1000:.0f}" if bare else ""),
            )
            for name, (p95, bare) in large.items()
        ),
    )
    print(
        f"\nSurveying {sizes[1]:,} imported cards took {surveying:.0f} CPU seconds,"
        f" {surveying / importing:.2f} times their import."
    )


if __name__ == "__main__":
    main()
