"""Real `aida` processes, on a data folder and a database of their own."""

import json
import os
import re
import subprocess
import sys
import time
import uuid
from contextlib import contextmanager
from pathlib import Path
from urllib.error import HTTPError
from urllib.parse import urlencode, urljoin, urlsplit
from urllib.request import HTTPCookieProcessor, ProxyHandler, Request, build_opener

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

    def serve(self, *arguments, **env):
        """A context in which `aida serve` runs on a free port."""
        return serving(self.start("serve", "--port", "0", *arguments, **env))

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


class Server:
    """A running `aida serve`, with a browser's memory for cookies."""

    def __init__(self, process):
        self.process = process
        self.printed = ""
        while "Ctrl-C" not in self.printed:
            line = process.stdout.readline()
            assert line, process.stderr.read()
            self.printed += line
        self.address, *self.links = re.findall(r"https?://\S+", self.printed)
        self.opener = build_opener(ProxyHandler({}), HTTPCookieProcessor())

    def get(self, path, data=None, headers=()):
        request = Request(urljoin(self.address, path), data, dict(headers))
        try:
            response = self.opener.open(request, timeout=30)
        except HTTPError as error:
            response = error
        with response:
            response.text = response.read().decode(errors="replace")
        return response

    def submit(self, path, **fields):
        token = re.search(r'name="csrfmiddlewaretoken" value="(\w+)"', self.get(path).text)[1]
        return self.get(path, urlencode({**fields, "csrfmiddlewaretoken": token}).encode())


@contextmanager
def serving(process):
    with process:
        try:
            yield Server(process)
        finally:
            process.terminate()
            process.communicate(timeout=30)


def eventually(condition, seconds=60):
    """Wait until `condition()` gives something true, and return that."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)
    return value
