"""Two web processes and two workers, each with its own data folder, as on four machines."""

import itertools
import json
import os
import secrets
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import httpx
import psycopg
import pytest
from lxml import html

from tests.bucket import new_bucket, s3_server
from tests.installation import ROOT, Server, eventually

# Machines cannot share SQLite.
collect_ignore_glob = [] if os.environ.get("AIDA_DATABASE_URL") else ["test_*.py"]


class Cluster:
    def __init__(self, aida, running):
        self.aida, self.running = aida, running
        aida.env |= new_bucket(running.enter_context(s3_server()))
        aida.env |= {"AIDA_SECRET_KEY": secrets.token_hex(32), "AIDA_LOG_FORMAT": "json"}
        # All at once, on an empty database: one of them creates it.
        self.workers = [self._start(f"worker-{n}", "worker") for n in (1, 2)]
        web = [self._start(f"web-{n}", "serve", "--port", "0", "--no-worker") for n in (1, 2)]
        self.web = [Server(process) for process in web]
        self.database = running.enter_context(
            psycopg.connect(aida.env["AIDA_DATABASE_URL"], autocommit=True)
        )
        self.browser = running.enter_context(Browser(self.web))

    def _start(self, name, *arguments):
        url = self.aida.env["AIDA_DATABASE_URL"]
        own = {
            "AIDA_DATA_DIR": str(self.aida.folder / name),
            "AIDA_DATABASE_URL": f"{url}{'&' if '?' in url else '?'}application_name={name}",
        }
        with (self.aida.folder / f"{name}.log").open("w") as log:
            process = subprocess.Popen(
                [sys.executable, ROOT / "manage.py", *arguments],
                env=self.aida.env | own,
                stdout=subprocess.PIPE,
                stderr=log,
                text=True,
            )
        process.stderr = Path(log.name).open()  # noqa: SIM115 (the process closes it)
        self.running.enter_context(process)
        self.running.callback(process.kill)
        return process

    def log(self):
        texts = (path.read_text() for path in self.aida.folder.glob("*.log"))
        return [json.loads(line) for text in texts for line in text.split("\n")[:-1]]

    def value(self, query):
        return self.database.execute(query).fetchone()[0]


class Balancer(httpx.HTTPTransport):
    """Sends each request to the web process that did not get the last."""

    def __init__(self, servers):
        super().__init__(verify=False)
        self.servers, self.turns = servers, itertools.count()

    def handle_request(self, request):
        alive = [server for server in self.servers if server.process.poll() is None]
        port = httpx.URL(alive[next(self.turns) % len(alive)].address).port
        sent = httpx.Request(
            request.method,
            request.url.copy_with(port=port),
            headers=request.headers,
            stream=request.stream,
            extensions=request.extensions,
        )
        return super().handle_request(sent)


class Browser(httpx.Client):
    token = ""

    def __init__(self, servers):
        options = {"follow_redirects": True, "timeout": 60, "trust_env": False}
        super().__init__(base_url=servers[0].address, transport=Balancer(servers), **options)

    def send_form(self, address, fields=(), **files):
        fields = {"csrfmiddlewaretoken": self.cookies["csrftoken"], **dict(fields)}
        return self.post(address, data=fields, files=files or None).raise_for_status()

    def press(self, page, label, **fields):
        buttons = html.fromstring(page.text).xpath("//main//button")
        button = next(one for one in buttons if one.text_content().strip().startswith(label))
        form, sent = next(button.iterancestors("form")), {}
        for name, value in [*form.form_values(), (button.get("name"), button.get("value"))]:
            if name:
                sent.setdefault(name, []).append(value or "")
        return self.settled(self.send_form(form.action or page.url, sent | fields))

    def settled(self, page):
        """The page, once the job that it follows has ended."""
        if "data-job" not in page.text:
            return page
        return eventually(lambda: "data-job" not in (new := self.get(page.url)).text and new)

    def api(self, method, address, **sent):
        headers = {"Authorization": f"Token {self.token}"}
        answer = self.request(method, f"/api/v1/{address}", headers=headers, **sent)
        assert answer.is_success, answer.text
        return answer.json()

    def ended(self, job):
        return eventually(lambda: (new := self.get(job["url"]).json())["finished"] and new)


@pytest.fixture
def cluster(aida):
    with ExitStack() as running:
        yield Cluster(aida, running)
