"""Each export of a fonds, beside a bare read of its rows: python -m benchmarks.exporting CODE

It reads the archive in AIDA_DATA_DIR or AIDA_DATABASE_URL, and changes nothing in it.
"""

import argparse
import multiprocessing
import os
import resource
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor

import django

BARE = "bare read"


def bare_read(fonds_id: int | None) -> int:
    """The cards' rows and their term links, straight from the cursor."""
    from django.db import connection

    cards = "descriptions_card WHERE fonds_id = %s"
    links = f"descriptions_termlink WHERE card_id IN (SELECT id FROM {cards})"
    counts = []
    for rows in (cards, links):
        with connection.cursor() as cursor:
            cursor.execute(f"SELECT * FROM {rows}", [fonds_id])
            counts.append(sum(map(len, iter(lambda: cursor.fetchmany(1_000), []))))
    return counts[0]


def measure(code: str, output: str) -> tuple[int, float, int]:
    """Cards, CPU seconds and peak megabytes. Run it in a new process."""
    os.environ["DJANGO_SETTINGS_MODULE"] = "aida.settings"
    django.setup()
    from accounts.models import User
    from exchange.exporting.formats import FORMATS
    from exchange.exporting.scope import of_fonds

    scope = of_fonds(code, by=User.command_line())
    start = time.process_time()
    if output == BARE:
        cards = bare_read(scope.entry_id)
    else:
        format, suffix = output.split()
        form = FORMATS[format].form(suffix)
        assert form, output
        with tempfile.TemporaryFile() as file:
            cards = form.write(scope, file)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
    return cards, time.process_time() - start, peak


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("fonds", metavar="CODE")
    parser.add_argument("--no-pdf", action="store_true", help="for a fonds past the PDF's limit")
    options = parser.parse_args()
    outputs = [BARE, "json json", "isadg html", "isadg xml", *["isadg pdf"] * (not options.no_pdf)]
    spawn = multiprocessing.get_context("spawn")
    print(f"{'':12}{'cards':>8}{'cards/CPU s':>13}{'x bare':>8}{'peak MB':>9}")
    bare = 0.0
    for output in outputs:
        with ProcessPoolExecutor(1, spawn) as process:
            cards, seconds, peak = process.submit(measure, options.fonds, output).result()
        bare = bare or seconds
        print(
            f"{output:12}{cards:8}{cards / seconds:13.0f}{seconds / bare:8.1f}{peak:9}", flush=True
        )


if __name__ == "__main__":
    main()
