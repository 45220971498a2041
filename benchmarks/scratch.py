"""A throwaway archive for a benchmark, on the database that AIDA_DATABASE_URL names or on SQLite.

Django is set up once in a process, so each archive needs a process of its own.
"""

import csv
import os
import tempfile
import uuid
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import django

from benchmarks import inventory_file

FONDS = "PROVA"
CENTRE = "AMDS"


@contextmanager
def scratch_archive() -> Iterator[Path]:
    """Sets Django up on an empty archive, and gives its folder. Import models inside the block."""
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="aida-benchmark-")))
        if server := os.environ.get("AIDA_DATABASE_URL"):
            os.environ["AIDA_DATABASE_URL"] = stack.enter_context(scratch_database(server))
        os.environ.pop("AIDA_DEMO", None)
        os.environ["AIDA_DATA_DIR"] = str(folder / "data")
        os.environ["DJANGO_SETTINGS_MODULE"] = "aida.settings"
        django.setup()
        from django.db import connections

        from aida.startup import prepare_archive

        stack.callback(connections.close_all)
        prepare_archive()
        yield folder


@contextmanager
def scratch_database(server: str) -> Iterator[str]:
    import psycopg

    name = f"aida_benchmark_{uuid.uuid4().hex}"
    with psycopg.connect(server, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name}")
        try:
            yield urlsplit(server)._replace(path=f"/{name}").geturl()
        finally:
            connection.execute(f"DROP DATABASE {name} WITH (FORCE)")


def fill(folder: Path, count: int, *, one_series: bool = False) -> None:
    """Import seeded files and documents, spread over 100 series or all in one."""
    from accounts.models import User
    from exchange.importing.inventory import import_inventory
    from exchange.importing.options import Options

    entry = inventory_file.COLUMNS.index("1.3.1")
    path = folder / "inventory.csv"
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(inventory_file.COLUMNS)
        for row in inventory_file.rows(count):
            row[entry] = "Q100" if one_series else row[entry]
            writer.writerow(row)
    options = Options(fonds=FONDS, centre=CENTRE, add_terms=True)
    report = import_inventory(path, options, by=User.command_line())
    if report.created != count:
        raise RuntimeError(f"{report.created} of {count} cards: {report.errors[:3]}")


def database_name() -> str:
    from django.db import connection

    version = ".".join(map(str, connection.get_database_version()))
    return f"{connection.display_name} {version}"
