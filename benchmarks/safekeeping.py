"""Backing up, restoring and verifying an archive, beside a plain copy of its database.

    python -m benchmarks.safekeeping --keep FOLDER [--size 1000000]

The archive is the one that benchmarks.searching keeps. It has no files, which are copied as they
are. It needs free room for two more copies of the database.
"""

import argparse
import os
import re
import sqlite3
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack, closing, suppress
from pathlib import Path

from benchmarks.kept_archive import open_kept
from benchmarks.results import machine, print_table, timed
from benchmarks.scratch import database_name, scratch_database

MEGABYTE = 1_000_000


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--keep", type=Path, required=True, metavar="FOLDER")
    parser.add_argument("--size", type=int, default=1_000_000)
    given = parser.parse_args()
    server = os.environ.get("AIDA_DATABASE_URL")
    open_kept(given.keep.resolve(), str(given.size))
    from benchmarks.varied_archive import build

    build(given.size)
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(dir=given.keep))).resolve()
        copy, backup = folder / "copy", folder / "backup.zip"
        plain = timed(lambda: _copy_database(copy)).seconds
        copied = copy.stat().st_size
        copy.unlink()
        elsewhere = {"AIDA_DATA_DIR": str(folder / "restored")}
        if server:
            elsewhere["AIDA_DATABASE_URL"] = stack.enter_context(scratch_database(server))
        runs = {
            "backup": _run(["backup", str(backup)], {}),
            "restore --check": _run(["restore", str(backup), "--check"], elsewhere),
            "restore": _run(["restore", str(backup)], elsewhere),
            "verify": _run(["verify"], elsewhere),
        }
        print(f"{machine()}; {database_name()}; {given.size:,} cards")
        print(
            f"Plain copy: {plain:.1f} s, {copied / MEGABYTE:,.0f} MB."
            f" Backup: {backup.stat().st_size / MEGABYTE:,.0f} MB.\n"
        )
    print_table(
        ("Command", "Seconds", "CPU seconds", "Times the plain copy", "Peak MB"),
        [
            (f"`aida {name}`", f"{seconds:.1f}", f"{cpu:.1f}", f"{seconds / plain:.0f}", peak)
            for name, (seconds, cpu, peak) in runs.items()
        ],
    )


def _copy_database(path: Path) -> None:
    """By the database's own quickest means, and through to the disk."""
    from django.db import connection

    from safekeeping.database.schema import tables

    connection.ensure_connection()
    if connection.vendor == "sqlite":
        with closing(sqlite3.connect(path)) as copy:
            connection.connection.backup(copy)
        return
    with path.open("wb") as file, connection.cursor() as cursor:
        for table in tables():
            with cursor.copy(f"COPY {table} TO STDOUT") as rows:
                file.writelines(rows)
        file.flush()
        os.fsync(file.fileno())


def _run(arguments: list[str], settings: dict[str, str]) -> tuple[float, float, int]:
    """Seconds, CPU seconds and peak megabytes of a real command, with its start-up."""
    started, before, peak = time.perf_counter(), os.times(), 0
    command = [sys.executable, "-m", "aida", *arguments]
    with subprocess.Popen(command, env=os.environ | settings, stdout=sys.stderr) as process:
        while process.poll() is None:
            with suppress(OSError):
                status = Path(f"/proc/{process.pid}/status").read_text()
                peak = int(found[1]) if (found := re.search(r"VmHWM:\s*(\d+)", status)) else peak
            time.sleep(0.02)
    if process.returncode:
        sys.exit(f"aida {arguments[0]} failed")
    after = os.times()
    cpu = sum(after[2:4]) - sum(before[2:4])
    return time.perf_counter() - started, cpu, peak * 1024 // MEGABYTE


if __name__ == "__main__":
    main()
