"""Pages and searches in a million cards: python -m benchmarks.searching --keep FOLDER

A small and a large archive answer from their own processes and take turns. Times are of whole
requests, rendering included. Exits with 1 if a target is missed. The archives are built once and
kept: in FOLDER or, with AIDA_DATABASE_URL, in that server's databases aida_benchmark_SIZE.
"""

import argparse
import gc
import multiprocessing
import sys
from collections import defaultdict
from functools import partial
from multiprocessing.connection import Connection
from pathlib import Path
from statistics import median, quantiles
from typing import NamedTuple

from benchmarks.kept_archive import open_kept
from benchmarks.results import machine, print_table, timed
from benchmarks.scratch import database_name

WARM_UP = 3
MOST_RATIO = 2  # to the time in the small archive, for the first two
SEARCH = 300
TARGETS = {  # in milliseconds, at the 95th percentile
    "card": 100,
    "branch": 100,
    "type_ahead": 50,
    **dict.fromkeys(("rare_word", "usual_word", "frequent_word", "two_words", "phrase"), SEARCH),
    **dict.fromkeys(("prefix_and_exclusion", "code", "facet_and_dates", "by_element"), SEARCH),
    **dict.fromkeys(("by_date", "misspelling"), SEARCH),
    "common_word": 1_000,
    "everything": 1_000,
}
FLAT = ("card", "branch")


class Sample(NamedTuple):
    request: float
    bare: float
    rows: int


def answer(pipe: Connection, folder: Path, size: int) -> None:
    open_kept(folder, str(size))
    from django.test import Client

    from accounts.models import Role, User
    from benchmarks.search_requests import Requests
    from benchmarks.varied_archive import build

    build(size)
    user = User.objects.filter(username="benchmark").first()
    user = user or User.objects.create_user("benchmark", role=Role.ADMINISTRATOR)
    client, requests = Client(headers={"host": "localhost"}), Requests()
    client.force_login(user, backend="django.contrib.auth.backends.ModelBackend")
    gc.collect()

    def get(url: str) -> None:
        if (status := client.get(url).status_code) != 200:
            raise RuntimeError(f"{url} gave {status}")

    pipe.send(database_name())
    while kind := pipe.recv():
        url, bare = getattr(requests, kind)()
        whole = timed(partial(get, url)).seconds
        pipe.send(Sample(whole * 1000, timed(bare).seconds * 1000, bare()))


def measure(
    folder: Path, sizes: list[int], kinds: list[str], rounds: int
) -> tuple[str, dict[tuple[str, int], list[Sample]]]:
    context = multiprocessing.get_context("spawn")
    pipes, processes = {}, []
    for size in sizes:
        pipes[size], theirs = context.Pipe()
        processes.append(context.Process(target=answer, args=(theirs, folder, size), daemon=True))
        processes[-1].start()
        theirs.close()
    [database] = {pipe.recv() for pipe in pipes.values()}
    samples = defaultdict(list)
    for turn in range(-WARM_UP, rounds):
        for kind in kinds:
            for size in (sizes if turn % 2 else sizes[::-1]) if kind in FLAT else sizes[1:]:
                pipes[size].send(kind)
                samples[kind, size] += [pipes[size].recv()][: int(turn >= 0)]
    for pipe, process in zip(pipes.values(), processes, strict=True):
        pipe.send(None)
        process.join()
    return database, samples


def _p95(times: list[float]) -> float:
    return quantiles(times, n=20, method="inclusive")[-1]


def _figures(samples: list[Sample]) -> tuple[str, str, str]:
    times, bare = [one.request for one in samples], [one.bare for one in samples]
    return f"{median(times):.0f}", f"{_p95(times):.0f}", f"{_p95(bare):.1f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--keep", type=Path, required=True, metavar="FOLDER")
    parser.add_argument("--small", type=int, default=10_000)
    parser.add_argument("--large", type=int, default=1_000_000)
    parser.add_argument("--rounds", type=int, default=40)
    parser.add_argument("--only", nargs="+", choices=TARGETS, default=list(TARGETS))
    given = parser.parse_args()
    small, large = given.small, given.large
    database, samples = measure(given.keep.resolve(), [small, large], given.only, given.rounds)
    lines, missed = [], False
    for kind in given.only:
        times, _bare, rows = map(list, zip(*samples[kind, large], strict=True))
        met, against = _p95(times) < TARGETS[kind], ""
        if kind in FLAT:
            ratio = _p95(times) / _p95([sample.request for sample in samples[kind, small]])
            met, against = met and ratio <= MOST_RATIO, f"{ratio:.2f}"
        missed |= not met
        figures = (*_figures(samples[kind, large]), against)
        verdict = f"{TARGETS[kind]:,}{'' if met else ', missed'}"
        lines.append((kind.replace("_", " "), f"{min(rows):,}–{max(rows):,}", *figures, verdict))
    searches = [kind for kind in given.only if TARGETS[kind] == SEARCH]
    if len(searches) > 1:
        figures = (*_figures([one for kind in searches for one in samples[kind, large]]), "")
        lines.append((f"those {len(searches)} searches together", "", *figures, str(SEARCH)))
    print(f"{database}; {large:,} cards; {machine()}; {given.rounds} requests of each kind\n")
    times_in = ("Median ms", "p95 ms", "Bare query, p95 ms", f"p95 over that at {small:,}")
    print_table(("Request", "Rows or hits", *times_in, "Target ms"), lines)
    sys.exit(missed)


if __name__ == "__main__":
    main()
