"""An archive that can be put back as it was, to meet one fault after another."""

import shutil
from contextlib import closing, contextmanager
from functools import cache
from urllib.parse import urlsplit

import psycopg

from tests.faults import work
from tests.faults.forking import Forks
from tests.installation import eventually


@contextmanager
def rehearsal_in(installation):
    with closing(Forks(installation)) as forks:
        rehearsal = Rehearsal(installation, forks)
        try:
            forks(work.furnish)
            rehearsal.keep("start")
            yield rehearsal
        finally:
            rehearsal.drop_copies()


class Rehearsal:
    def __init__(self, installation, forks):
        self.installation, self.forks, self.kept = installation, forks, set()
        self.url = urlsplit(installation.env["AIDA_DATABASE_URL"])
        self.database = self.url.path.lstrip("/")
        self.undisturbed = cache(self._undisturbed)

    def keep(self, name):
        copy = self.installation.folder / f"kept-{name}"
        shutil.rmtree(copy, ignore_errors=True)
        shutil.copytree(self.installation.data_dir, copy)
        self._copy_database(self.database, f"{self.database}_{name}")
        self.kept.add(name)

    def go_back(self, name="start"):
        data = self.installation.data_dir
        for path in list(data.iterdir()):  # the folder itself may be a disk
            shutil.rmtree(path) if path.is_dir() else path.unlink()
        shutil.copytree(self.installation.folder / f"kept-{name}", data, dirs_exist_ok=True)
        self._copy_database(f"{self.database}_{name}", self.database)

    def drop_copies(self):
        for name in self.kept if self.database else ():
            self._on_server(f"DROP DATABASE {self.database}_{name} WITH (FORCE)")

    def meet(self, fault, function, *arguments, start="start"):
        self.go_back(start)
        return self.forks.run(function, *arguments, fault=fault)

    def recovered(self):
        """The contents once the next command has run, which is `aida verify`, and must pass."""
        self._wait_until_unused()
        return self.forks(work.verified_contents)

    def _undisturbed(self, name):
        """The contents before and after a kind of work, and the points that it passes."""
        self.go_back()
        before, ending = self.forks(work.contents), self.forks.run(work.WORK[name])
        assert ending.status == 0, ending.printed
        after = self.forks(work.contents)
        assert after != before
        return before, after, ending.passed

    def _copy_database(self, source, target):
        if self.database:
            self._wait_until_unused()
            self._on_server(f"DROP DATABASE IF EXISTS {target}")
            self._on_server(f"CREATE DATABASE {target} TEMPLATE {source}")
            # Until a checkpoint, a copied sequence logs no advance, and a crash sets it back.
            self._on_server("CHECKPOINT")

    def _wait_until_unused(self):
        """PostgreSQL takes a moment to notice that a client is gone."""
        users = f"SELECT FROM pg_stat_activity WHERE datname = '{self.database}'"
        eventually(lambda: not (self.database and self._on_server(users)))

    def _on_server(self, statement):
        url = self.url._replace(path="/postgres").geturl()
        with psycopg.connect(url, autocommit=True) as server:
            return server.execute(statement).rowcount


def check_whole_or_absent(rehearsal, name, ending, fault, annotated=()):
    """Gives whether the work is there. What was acknowledged must be, and so must each note."""
    before, after, _passed = rehearsal.undisturbed(name)
    found = rehearsal.recovered()
    for number in annotated:
        assert found[number]["elements"].pop("4.2") == work.NOTE, fault
    states = [after] if ending.status == 0 else [before, after]
    # A card that only the work had made, or that it was to remove, stays for the colleague's sake.
    spared = {number for number in annotated if number not in before or number not in after}
    if spared:
        spared |= {found[number]["parent"] for number in spared}
        found, after, *states = (_other_cards(one, spared) for one in (found, after, *states))
    if found not in states:
        assert found == states[0], f"{name} was left half done by a fault at {fault}"
    return found == after


def _other_cards(contents, spared):
    return {key: card for key, card in contents.items() if key.isdigit() and key not in spared}
