"""The people, the processes and the import of `benchmarks.load`, and clearing up after them."""

import re
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO, Any

import httpx
from django.conf import settings
from django.db.models import Max
from django.test import Client

from accounts.models import Role, User
from api.tokens import issue_token
from benchmarks.load_archivist import Editable, Work
from benchmarks.search_requests import Requests
from descriptions.actions.recovery import roll_back_interrupted
from descriptions.actions.undo import undo
from descriptions.method import State
from descriptions.models import Card
from history.models import Action, ChangeSet
from tables.models import Term

FONDS = "LOAD"
_SEARCHES = {  # in twenty
    **{"usual_word": 4, "two_words": 4, "rare_word": 2, "code": 2, "phrase": 1, "by_date": 1},
    **{"frequent_word": 1, "facet_and_dates": 1, "by_element": 1, "misspelling": 1},
    **{"prefix_and_exclusion": 1, "common_word": 1},
}
_BUTTONS = {State.COMPLETE: "save", State.MINIMUM: "minimum", State.DRAFT: "draft"}


def draw_work() -> Work:
    requests = Requests()
    kinds = [kind for kind, share in _SEARCHES.items() for _each in range(share)]
    addresses = {
        "card": [requests.card().url for _each in range(300)],
        "tree": [requests.branch().url for _each in range(100)],
        "type-ahead": [requests.type_ahead().url for _each in range(200)],
        "search": [getattr(requests, kind)().url for kind in kinds * 15],
    }
    last = Card.objects.aggregate(last=Max("pk"))["last"]
    chosen = Card.objects.filter(pk__in=requests.chance.sample(range(1, last + 1), 900))
    rows = chosen.order_by("uuid").values_list("uuid", "state")
    cards = [Editable(str(uuid), _BUTTONS[State(state)]) for uuid, state in rows]
    return Work(addresses, cards[3:], cards[:3])


def archivist_client(number: int, address: str) -> httpx.Client:
    """Signed in beforehand: fifty password checks at once are not what is measured."""
    user, signing_in = _user(f"load-{number}", Role.ARCHIVIST), Client()
    user.centres.set(Term.objects.filter(table="centres"))
    signing_in.force_login(user, backend=settings.AUTHENTICATION_BACKENDS[1])
    session = signing_in.cookies[settings.SESSION_COOKIE_NAME]
    return _client(address, cookies={session.key: session.value})


def _user(name: str, role: Role) -> User:
    return User.objects.filter(username=name).first() or User.objects.create_user(name, role=role)


def _client(address: str, **more: Any) -> httpx.Client:
    kept_open = httpx.Limits(keepalive_expiry=100)
    return httpx.Client(
        base_url=address, timeout=90, limits=kept_open, trust_env=False, verify=False, **more
    )


@contextmanager
def processes(web: int, log: IO[bytes]) -> Iterator[list[str]]:
    """Web processes and one worker. Gives the addresses."""
    with ExitStack() as running:

        def start(*arguments: str) -> Any:
            command = [sys.executable, "-m", "aida", *arguments]
            process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=log, text=True)
            running.enter_context(process)
            running.callback(process.terminate)
            return process

        start("worker")
        servers = [start("serve", "--port", "0", "--no-worker") for _each in range(web)]
        yield [re.findall(r"http://\S+", server.stdout.readline())[0] for server in servers]


class Importer:
    """Imports a file through the API. If time remains it undoes that, and imports it again."""

    def __init__(self, address: str, file: Path, rows: int) -> None:
        user = _user("load-importer", Role.ADMINISTRATOR)
        user.tokens.all().delete()
        self.client = _client(address, headers={"Authorization": f"Token {issue_token(user)}"})
        self.file, self.rows = file, rows
        self.seconds: list[float] = []

    def work_for(self, seconds: float) -> None:
        options = {"fonds": FONDS, "centre": "AMDS", "add_terms": "true", "background": "true"}
        until = time.monotonic() + seconds
        while True:
            started = time.monotonic()
            with self.file.open("rb") as file:
                report = self._result("/api/v1/imports/", data=options, files={"file": file})
            self.seconds.append(time.monotonic() - started)
            if report["created"] != self.rows:
                raise RuntimeError(f"The import did not create every card: {report}")
            if time.monotonic() >= until:
                return
            self._result(f"/api/v1/changesets/{report['changeset']}/undo/", json={})

    def _result(self, address: str, **sent: Any) -> Any:
        answer = self.client.post(address, **sent).raise_for_status()
        job = answer.json()
        while answer.status_code == 202 and not job["finished"]:
            time.sleep(0.5)
            job = self.client.get(job["url"]).raise_for_status().json()
        if job.get("error"):
            raise RuntimeError(job["error"])
        return job.get("result")


def put_back() -> None:
    """Undo all that this run or a stopped one did. The history and the accounts stay."""
    roll_back_interrupted()
    done = ChangeSet.objects.filter(user__username__startswith="load-").exclude(action=Action.UNDO)
    undone = ChangeSet.objects.filter(action=Action.UNDO, undoes__isnull=False).values("undoes")
    for pk in list(done.exclude(pk__in=undone).order_by("-pk").values_list("pk", flat=True)):
        undo(pk, by=User.command_line())
