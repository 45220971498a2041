"""Real `aida` processes, on a data folder and a database of their own."""

import json
import os
import subprocess
import sys
import uuid
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import psycopg

ROOT = Path(__file__).resolve().parent.parent


class Installation:
    def __init__(self, folder, database_url=""):
        self.folder = folder
        self.data_dir = folder / "data"
        self.env = {
            **os.environ,
            "AIDA_DATA_DIR": str(self.data_dir),
            "AIDA_DATABASE_URL": database_url,
            "DJANGO_SETTINGS_MODULE": "aida.settings",
        }

    def start(self, *arguments, **env):
        """Start `aida ARGUMENTS` and return the process, with its output piped."""
        return subprocess.Popen(
            [sys.executable, str(ROOT / "manage.py"), *map(str, arguments)],
            cwd=self.folder,
            env={**self.env, **env},
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
        )

    def __call__(self, *arguments, check=True, **env):
        """Run `aida ARGUMENTS` to its end; unless `check` is false, it must succeed."""
        with self.start(*arguments, **env) as process:
            try:
                stdout, stderr = process.communicate(timeout=180)
            finally:
                process.kill()
        assert not check or process.returncode == 0, stderr
        return subprocess.CompletedProcess(arguments, process.returncode, stdout, stderr)

    def json(self, *arguments):
        return json.loads(self(*arguments, "--json").stdout)

    def start_python(self, code):
        """Start a process that runs Python code with Django set up."""
        return self.start("shell", "--no-imports", "-c", code)

    def python(self, code):
        """Run Python code with Django set up, and return what it printed."""
        return self("shell", "--no-imports", "-c", code).stdout.strip()


@contextmanager
def fresh_database_url():
    """The URL of a new PostgreSQL database if that is the kind under test, or else ''."""
    url = os.environ.get("AIDA_DATABASE_URL", "")
    if not url:
        yield ""
        return
    name = f"aida_{uuid.uuid4().hex}"
    with psycopg.connect(url, autocommit=True) as server:
        server.execute(f"CREATE DATABASE {name}")
        try:
            yield urlsplit(url)._replace(path=f"/{name}").geturl()
        finally:
            server.execute(f"DROP DATABASE {name} WITH (FORCE)")
