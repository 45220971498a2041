"""One archivist of `benchmarks.load`, asking for what a browser with a warm cache would."""

import random
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple
from urllib.parse import urlencode

import httpx
from lxml import html

from descriptions.method import elements as el

TASKS = {"card": 30, "tree": 15, "search": 30, "describe": 25}  # in a hundred
SECONDS_TYPING = 1.5  # between the requests that an open form sends
SHARED_EDITS = 0.2  # go to the few cards that everyone edits


class Editable(NamedTuple):
    uuid: str
    button: str  # that keeps its state


@dataclass
class Work:
    """What there is to ask for, drawn beforehand so that the client costs little."""

    addresses: dict[str, list[str]]
    cards: Sequence[Editable]
    shared_cards: Sequence[Editable]


@dataclass
class Tally:
    seconds: dict[str, list[float]] = field(default_factory=dict)
    errors: list[str] = field(default_factory=list)
    saved: list[tuple[str, str]] = field(default_factory=list)  # a card, and the word added to it
    clashes: list[tuple[str, str]] = field(default_factory=list)  # the form asked which to keep


class Archivist:
    def __init__(self, number: int, client: httpx.Client, work: Work, tally: Tally) -> None:
        self.client, self.work, self.tally = client, work, tally
        self.chance = random.Random(number)

    def work_until(self, over: threading.Event, think: float) -> None:
        while not over.wait(self.chance.expovariate(1 / think)):
            [task] = self.chance.choices(list(TASKS), list(TASKS.values()))
            try:
                self.do(task, typing=min(think, SECONDS_TYPING))
            except Exception as error:
                self.tally.errors.append(f"{task}: {error!r}")

    def do(self, task: str, typing: float = 0) -> None:
        if task == "describe":
            self._describe(typing)
        else:
            self._ask(task, self.chance.choice(self.work.addresses[task]))

    def _describe(self, typing: float) -> None:
        """Adds a word to the summary, so that a save which overwrote another would show."""
        is_shared = self.chance.random() < SHARED_EDITS
        card = self.chance.choice(self.work.shared_cards if is_shared else self.work.cards)
        address, word = f"/cards/{card.uuid}/edit/", f"load{self.chance.getrandbits(48):x}"
        form = html.fromstring(self._ask("form", address).content).get_element_by_id("card-form")
        fields = [
            (name, f"{value} {word}" if name == el.summary.code else value)
            for name, value in form.form_values()
        ]
        time.sleep(typing)
        self._ask("type-ahead", self.chance.choice(self.work.addresses["type-ahead"]))
        time.sleep(typing)
        self._ask("live review", address, [*fields, ("do", "review")])
        time.sleep(typing)
        answer = self._ask("save", address, [*fields, ("do", card.button)], expected=(200, 302))
        if answer.headers.get("Location") == f"/cards/{card.uuid}/":
            self.tally.saved.append((card.uuid, word))
            self._ask("card", answer.headers["Location"])
        elif 'name="clash"' in answer.text:
            self.tally.clashes.append((card.uuid, word))
        else:
            raise RuntimeError(f"{address} was not saved")

    def _ask(
        self, kind: str, address: str, fields: Any = None, expected: Sequence[int] = (200,)
    ) -> httpx.Response:
        started = time.perf_counter()
        if fields:
            form = {"Content-Type": "application/x-www-form-urlencoded"}
            answer = self.client.post(address, content=urlencode(fields), headers=form)
        else:
            answer = self.client.get(address)
        self.tally.seconds.setdefault(kind, []).append(time.perf_counter() - started)
        if answer.status_code not in expected:
            raise RuntimeError(f"{address} gave {answer.status_code}")
        return answer
