"""Opening and saving a card in a small and in a large archive: python -m benchmarks.cards

Each archive answers from its own process. They take turns, request by request, so that whatever
else the machine is doing weighs on both alike. Exits with 1 if the large one costs too much more.
"""

import argparse
import multiprocessing
import random
import sys
from collections import defaultdict
from collections.abc import Callable
from multiprocessing.connection import Connection
from statistics import median
from typing import Any, NamedTuple

from benchmarks.results import machine, print_table, timed
from benchmarks.scratch import database_name, fill, scratch_archive

MOST_RATIO = 1.5
WARM_UP = 5
KINDS = ("file", "document")
STEPS = ("page", "form", "save")


class Sample(NamedTuple):
    seconds: float
    queries: int


class Visitor:
    """An administrator who opens a card, opens its form and saves a new title."""

    def __init__(self) -> None:
        from django.test import Client

        from accounts.models import Role, User
        from descriptions.models import Card

        self._client = Client(headers={"host": "localhost"})
        user = User.objects.create_user("benchmark", role=Role.ADMINISTRATOR)
        self._client.force_login(user, backend="django.contrib.auth.backends.ModelBackend")
        cards = Card.objects.order_by("pk").values_list("uuid", flat=True)
        self._uuids = {
            "file": list(cards.filter(parent=None, rght__gt=2)),
            "document": list(cards.filter(parent__isnull=False)),
        }
        self._chance = random.Random(1)
        self._posted: dict[str, Any] = {}
        self._uuid = None

    def take(self, kind: str, step: str) -> Sample:
        from django.urls import reverse

        from descriptions.models import Card

        if step == "page":
            self._pick(kind)
            return self._sample(lambda: self._client.get(reverse("card", args=[self._uuid])), 200)
        address = reverse("card-edit", args=[self._uuid])
        if step == "form":
            return self._sample(lambda: self._client.get(address), 200)
        sample = self._sample(lambda: self._client.post(address, self._posted), 302)
        if Card.objects.get(uuid=self._uuid).version != self._posted["version"] + 1:
            raise RuntimeError("The save changed nothing")
        return sample

    def _pick(self, kind: str) -> None:
        from descriptions.method import elements as el
        from descriptions.surroundings import describe_one

        self._uuid = self._chance.choice(self._uuids[kind])
        card = describe_one(uuid=self._uuid).card
        self._posted = {element.code: list(values) for element, values in card.values.items()}
        self._posted |= {"version": card.version, "do": "draft"}
        self._posted[el.title.code] = f"{card.first(el.title)} bis"

    def _sample(self, request: Callable[[], Any], status: int) -> Sample:
        from django.db import connection

        queries, responses = [], []

        def count(execute: Callable[..., Any], sql: str, *arguments: Any) -> Any:
            queries.append(sql)
            return execute(sql, *arguments)

        with connection.execute_wrapper(count):
            cost = timed(lambda: responses.append(request()))
        if responses[0].status_code != status:
            raise RuntimeError(f"Expected {status}, got {responses[0].status_code}")
        return Sample(cost.seconds, len(queries))


def answer(pipe: Connection, count: int, one_series: bool) -> None:
    with scratch_archive() as folder:
        fill(folder, count, one_series=one_series)
        visitor = Visitor()
        pipe.send(database_name())
        while order := pipe.recv():
            pipe.send(visitor.take(*order))


def compare(sizes: list[int], one_series: bool, rounds: int) -> tuple[str, dict[Any, list[Sample]]]:
    """The database's name, and the samples by kind of card, step and size."""
    context = multiprocessing.get_context("spawn")
    pipes, processes = {}, []
    for size in sizes:
        pipes[size], theirs = context.Pipe()
        processes.append(context.Process(target=answer, args=(theirs, size, one_series)))
        processes[-1].start()
        theirs.close()
    [database] = {pipe.recv() for pipe in pipes.values()}
    samples = defaultdict(list)
    for turn in range(-WARM_UP, rounds):
        for kind, step in ((kind, step) for kind in KINDS for step in STEPS):
            for size in sizes if turn % 2 else reversed(sizes):
                pipes[size].send((kind, step))
                sample = pipes[size].recv()
                if turn >= 0:
                    samples[kind, step, size].append(sample)
    for pipe, process in zip(pipes.values(), processes, strict=True):
        pipe.send(None)
        process.join()
    return database, samples


def _queries(samples: list[Sample]) -> str:
    counts = [sample.queries for sample in samples]
    return "-".join(map(str, sorted({min(counts), max(counts)})))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--small", type=int, default=1_000)
    parser.add_argument("--large", type=int, default=100_000)
    parser.add_argument("--rounds", type=int, default=60)
    given = parser.parse_args()
    sizes, rows, worst = [given.small, given.large], [], 0.0
    for chart, one_series in (("100 series", False), ("One series", True)):
        database, samples = compare(sizes, one_series, given.rounds)
        for kind, step in ((kind, step) for kind in KINDS for step in STEPS):
            taken = [samples[kind, step, size] for size in sizes]
            small, large = (median(sample.seconds for sample in each) for each in taken)
            worst = max(worst, large / small)
            times = (f"{small * 1000:.1f}", f"{large * 1000:.1f}", f"{large / small:.2f}")
            rows.append((chart, kind, step, *times, " / ".join(map(_queries, taken))))
    print(f"{database}; {machine()}; medians of {given.rounds}\n")
    in_ms = (f"ms at {size:,}" for size in sizes)
    print_table(("Chart", "Card", "Request", *in_ms, "Ratio", "Queries"), rows)
    sys.exit(worst > MOST_RATIO)


if __name__ == "__main__":
    main()
