"""An archive that outlasts a benchmark, because building it takes longer than measuring it."""

import os
from pathlib import Path
from urllib.parse import urlsplit

import django


def open_kept(folder: Path, name: str) -> None:
    """Sets Django up on the archive `name` in a folder. Import models afterwards.

    With AIDA_DATABASE_URL its cards are in the database aida_benchmark_NAME of that server.
    """
    if server := os.environ.get("AIDA_DATABASE_URL"):
        os.environ["AIDA_DATABASE_URL"] = _database(server, f"aida_benchmark_{name}")
    os.environ.pop("AIDA_DEMO", None)
    os.environ["AIDA_DATA_DIR"] = str(folder / (f"{name}-postgresql" if server else name))
    os.environ["DJANGO_SETTINGS_MODULE"] = "aida.settings"
    django.setup()
    from aida.startup import prepare_archive

    prepare_archive()


def _database(server: str, name: str) -> str:
    import psycopg

    with psycopg.connect(server, autocommit=True) as connection:
        if not connection.execute("SELECT 1 FROM pg_database WHERE datname = %s", [name]).rowcount:
            connection.execute(f"CREATE DATABASE {name}")
    return urlsplit(server)._replace(path=f"/{name}").geturl()
