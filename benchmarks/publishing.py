"""Publishing a fonds, and the public's pages: python -m benchmarks.publishing [CARDS]

Each is shown beside the nearest thing that staff do, measured in the same run.
"""

import argparse
import io
import os
import statistics
from collections.abc import Callable
from functools import partial

import django

from benchmarks.results import machine, print_table, timed
from benchmarks.scratch import FONDS, database_name, fill, scratch_archive

REPEATS = 5


def typical(work: Callable[[], object]) -> float:
    """Milliseconds."""
    return 1_000 * statistics.median(timed(work).seconds for _ in range(REPEATS))


def reading() -> list[tuple[str, float, str, float]]:
    from django.conf import settings
    from django.test import Client

    from accounts.models import User
    from descriptions.models import Card
    from descriptions.publishing.rules import public_cards

    settings.PUBLIC_CATALOGUE, settings.PUBLIC_RATE = True, 0
    citizen, staff = Client(SERVER_NAME="localhost"), Client(SERVER_NAME="localhost")
    reader, _new = User.objects.get_or_create(username="benchmark")
    staff.force_login(reader, settings.AUTHENTICATION_BACKENDS[-1])

    def fetch(client: Client, path: str) -> None:
        if (status := client.get(path, follow=True).status_code) != 200:
            raise RuntimeError(f"{path}: {status}")

    uuid, entry = Card.objects.filter(format=2).values_list("uuid", "entry").latest("pk")
    pages = [
        ("Front page", "/catalogue/", "/"),
        ("A series", f"/catalogue/entries/{entry}/", f"/entries/{entry}/"),
        ("A file", f"/catalogue/cards/{uuid}/", f"/cards/{uuid}/"),
        ("Search for a word", "/catalogue/search/?q=obres", "/search/?q=obres"),
        ("Search for everything", "/catalogue/search/", "/search/?sort=archive"),
    ]
    rows = [
        (
            name,
            typical(partial(fetch, citizen, ours)),
            "staff's",
            typical(partial(fetch, staff, twin)),
        )
        for name, ours, twin in pages
    ]
    scan = Card.objects.filter(published=True)
    counting = ("Counting the public cards", typical(lambda: public_cards().count()))
    return [*rows, (*counting, "counting the published", typical(scan.count))]


def publish(fonds: str) -> float:
    from django.core.management import call_command

    arguments, quiet = ("publish", "--fonds", fonds, "--include-restricted"), io.StringIO()
    return 1_000 * timed(lambda: call_command(*arguments, stdout=quiet, stderr=quiet)).seconds


def report(rows: list[tuple[str, float, str, float]]) -> None:
    from descriptions.models import Card

    print(f"{Card.objects.count():,} cards, {database_name()}, {machine()}")
    print_table(
        ("Work", "ms", "Beside", "ms", "Ratio"),
        [(a, f"{ms:,.0f}", b, f"{other:,.0f}", f"{ms / other:.1f}") for a, ms, b, other in rows],
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cards", type=int, nargs="?", default=100_000)
    parser.add_argument(
        "--publish",
        metavar="CODE",
        help="publish this fonds of the archive in AIDA_DATA_DIR, for good: use a copy",
    )
    options = parser.parse_args()
    if options.publish:
        os.environ["DJANGO_SETTINGS_MODULE"] = "aida.settings"
        django.setup()
        print(f"Publishing: {publish(options.publish):,.0f} ms")
        report(reading())
        return
    with scratch_archive() as folder:
        importing = 1_000 * timed(lambda: fill(folder, options.cards)).seconds
        report([("Publishing", publish(FONDS), "importing", importing), *reading()])


if __name__ == "__main__":
    main()
