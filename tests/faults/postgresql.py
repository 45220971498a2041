"""A PostgreSQL server that a test starts for itself, and so may stop or starve."""

import os
import secrets
import shutil
import socket
import subprocess
import tempfile
from contextlib import contextmanager, nullcontext
from pathlib import Path

import pytest

from tests.faults.disks import small_disk

ACCOUNT = "postgres"  # the server refuses to run as root


class PostgreSQL:
    def __init__(self, programs, folder):
        self.programs, self.folder = programs, folder
        with socket.create_server(("127.0.0.1", 0)) as free:
            self.port = free.getsockname()[1]
        password = secrets.token_hex()
        (folder / "password").write_text(password)
        for path in (folder, *folder.iterdir()) if os.geteuid() == 0 else ():
            shutil.chown(path, ACCOUNT)
        self._run(
            *("initdb", "--username=aida", "--auth=password", "--pwfile=password", "--no-sync"),
            *("--encoding=UTF8", "--locale=C.UTF-8", "--wal-segsize=1"),
        )
        self.url = f"postgresql://aida:{password}@127.0.0.1:{self.port}/archive"
        self.start()
        self._run("createdb", f"--maintenance-db={self.url.rpartition('/')[0]}/postgres", "archive")

    def start(self):
        # Without fsync a commit still outlives the server, though not the machine.
        options = "-c listen_addresses=127.0.0.1 -c unix_socket_directories='' -c fsync=off"
        self._run("pg_ctl", "start", "--wait", "--log=log", f"--options=-p {self.port} {options}")

    def stop(self, mode="immediate"):
        """`immediate` is a crash, and `fast` what a service manager does."""
        self._run("pg_ctl", "stop", "--wait", f"--mode={mode}", check=False)

    def restart(self, mode="immediate"):
        self.stop(mode)
        self.start()

    def _run(self, program, *arguments, check=True):
        ended = subprocess.run(
            [self.programs / program, *arguments],
            cwd=self.folder,
            env={"PGDATA": str(self.folder / "disk" / "data")},
            user=ACCOUNT if os.geteuid() == 0 else None,
            capture_output=True,
            text=True,
        )
        assert not check or ended.returncode == 0, ended.stderr


@contextmanager
def own_postgresql(megabytes=None):
    """Given a size, it keeps its data on a disk of that size: `folder / "disk"`."""
    found = shutil.which("initdb") or max(
        Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=""
    )
    if not found:
        pytest.skip("needs PostgreSQL's server programs")
    with tempfile.TemporaryDirectory(prefix="aida-postgres-") as name:
        disk = Path(name, "disk")
        disk.mkdir()
        with small_disk(disk, megabytes) if megabytes else nullcontext():
            server = PostgreSQL(Path(found).resolve().parent, Path(name))
            try:
                yield server
            finally:
                server.stop()
