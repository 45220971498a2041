"""The database's own soundness: its pages, its tables and its indexes."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from django.apps import apps
from django.db import connection, models
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from history.database import write_lock
from jobs.progress import Progress
from safekeeping.checks.problems import Check, Problem
from safekeeping.database.schema import SEARCH, columns_of, fetch, quoted

EVERY_INDEX = "*"
_OF_AN_INDEX = re.compile(r"(missing from|# of entries in) index")


def stored_models() -> list[type[models.Model]]:
    found = apps.get_models(include_auto_created=True)
    return [model for model in found if not model._meta.proxy and model._meta.managed]


def _find(progress: Progress) -> Iterator[Problem]:
    present = set(connection.introspection.table_names())
    made = {name for (name,) in fetch(_listing_indexes())}
    for model in stored_models():
        table = model._meta.db_table
        columns = columns_of(table) if table in present else {}
        wanted = [field.column for field in model._meta.concrete_fields]
        if lacking := [str(column) for column in wanted if column not in columns]:
            message = _("These columns are gone: %(columns)s. Restore a backup.")
            yield Problem(table, message % {"columns": ", ".join(lacking[:10])})
        elif connection.vendor == "postgresql":  # which checks each page as it reads it
            fetch(f"SELECT count({quoted(table)}) FROM {quoted(table)}")
        for index in _indexes_of(model):
            if index.name not in made:
                message = _("The index %(index)s is gone.") % {"index": index.name}
                yield Problem(table, message, index.name)
    if connection.vendor == "sqlite":
        yield from _unsound_pages()


def _indexes_of(model: Any) -> Sequence[models.Index]:
    """Those that it declares: django-mptt adds one to the list that no migration makes."""
    return list(model._meta.original_attrs.get("indexes", ()))


def _listing_indexes() -> str:
    if connection.vendor == "sqlite":
        return "SELECT name FROM sqlite_master WHERE type = 'index'"
    return "SELECT indexname FROM pg_indexes WHERE schemaname = current_schema()"


def _unsound_pages() -> Iterator[Problem]:
    for (finding,) in fetch("PRAGMA main.integrity_check"):
        # Later versions of SQLite also look inside the search index, which has its own check.
        if finding != "ok" and SEARCH not in finding:
            key = EVERY_INDEX if _OF_AN_INDEX.search(finding) else None
            yield Problem("SQLite", " ".join(finding.split())[:1000], key)


def _mend(names: Sequence[Any]) -> None:
    with write_lock():
        if EVERY_INDEX in names:
            fetch("REINDEX")
        editor = connection.schema_editor()
        for model in stored_models():
            for index in _indexes_of(model):
                if index.name in names:
                    fetch(str(index.create_sql(model, editor)))


CHECK = Check("database", gettext_lazy("The database"), _find, _mend)
