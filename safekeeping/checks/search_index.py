"""The search index as a structure. Whether its rows say what the cards do is checked with them."""

from collections.abc import Iterator, Sequence
from importlib import import_module
from typing import Any

from django.db import DatabaseError, connection, transaction
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from descriptions.models import Card
from descriptions.search import index, tokens
from history.database import write_lock
from jobs.progress import Progress
from safekeeping.checks.problems import Check, Problem
from safekeeping.database.rows import read_rows
from safekeeping.database.schema import SEARCH, fetch, quoted

_WHOLE, _ORPHANS = "whole", "orphans"
_DEFINED_IN = "descriptions.migrations.0003_search_index"
_VOCABULARY = "temp.search_vocabulary"
_ONE_LOOKED_UP_IN = 50


def _find(progress: Progress) -> Iterator[Problem]:
    if not (_is_whole_on_sqlite() if connection.vendor == "sqlite" else _is_whole_on_postgresql()):
        yield Problem(SEARCH, _("The search index is broken or gone."), _WHOLE)
        return
    cards = Card._meta.db_table
    unowned = f"NOT EXISTS (SELECT 1 FROM {cards} WHERE id = {SEARCH}.rowid)"
    for (pk,) in fetch(f"SELECT rowid FROM {SEARCH} WHERE {unowned}"):
        yield Problem(f"{SEARCH} {pk}", _("The search index has a card that is gone."), _ORPHANS)


def _is_whole_on_postgresql() -> bool:
    usable = "SELECT 1 FROM pg_index WHERE indexrelid = to_regclass(%s) AND indisvalid"
    return bool(fetch(usable, f"{SEARCH}_tokens"))


def _is_whole_on_sqlite() -> bool:
    """Whether its lists of tokens agree with its rows. FTS5's own check would stop every writer."""
    try:
        balance = 0
        for rows in read_rows(SEARCH, {"facts": "", "words": ""}):
            for facts, words in rows:
                balance += sum(map(hash, {*f"{facts} {words}".split()} - {tokens.BREAK.strip()}))
        fetch(f"CREATE VIRTUAL TABLE {_VOCABULARY} USING fts5vocab(main, {SEARCH}, row)")
        try:
            sample = []
            with connection.cursor() as cursor:
                for place, (token, count) in enumerate(
                    cursor.execute(f"SELECT term, doc FROM {_VOCABULARY}")
                ):
                    balance -= hash(token) * count
                    sample += [] if place % _ONE_LOOKED_UP_IN else [token]
            lookup = f"SELECT 1 FROM {_VOCABULARY} WHERE term = %s"
            return not balance and all(fetch(lookup, token) for token in sample)
        finally:
            fetch(f"DROP TABLE {_VOCABULARY}")
    except DatabaseError:
        return False


def _mend(keys: Sequence[Any]) -> None:
    """A new index is empty, until the cards are mended."""
    with write_lock():
        if _WHOLE in keys:
            _drop()
            for statement in import_module(_DEFINED_IN).STATEMENTS[connection.vendor]:
                fetch(statement)
        index.remove_orphans()


def _drop() -> None:
    try:
        with transaction.atomic():
            fetch(f"DROP TABLE IF EXISTS {SEARCH}")
    except DatabaseError:
        if connection.vendor != "sqlite":
            raise
        fetch("PRAGMA writable_schema=ON")  # FTS5 cannot even drop a table that it cannot open
        fetch("DELETE FROM sqlite_master WHERE name = %s", SEARCH)
        fetch("PRAGMA writable_schema=RESET")
    for table in connection.introspection.table_names():
        if table.startswith(f"{SEARCH}_"):
            fetch(f"DROP TABLE {quoted(table)}")


CHECK = Check("search", gettext_lazy("The search index"), _find, _mend)
