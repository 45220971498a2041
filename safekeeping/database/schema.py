"""Which migrations a database has had, and which tables and columns that gave it."""

from collections.abc import Collection
from typing import Any

from django.apps import apps
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder

from descriptions.search import index

HISTORY_OF_SCHEMA = "django_migrations"
SESSIONS = "django_session"
SEARCH = index.TABLE
# Whatever else an archive may hold, someone put it there as a user or in a change set.
_SIGNS_OF_USE = ("accounts_user", "history_changeset", "classification_entry", "descriptions_card")


def applied_migrations() -> list[str]:
    """Each as `app.name`."""
    return sorted(map(".".join, MigrationRecorder(connection).applied_migrations()))


def unknown_among(migrations: Collection[str]) -> list[str]:
    """Those that only a later release can have applied."""
    on_disk = MigrationLoader(None).disk_migrations
    known = {*on_disk, *(key for migration in on_disk.values() for key in migration.replaces)}
    return sorted(set(migrations) - set(map(".".join, known)))


def build(migrations: Collection[str]) -> None:
    """Give an empty database the schema that these migrations made."""
    executor = MigrationExecutor(connection)
    everything = executor.migration_plan(executor.loader.graph.leaf_nodes(), clean_start=True)
    executor.migrate([], [step for step in everything if str(step[0]) in migrations])


def tables() -> list[str]:
    """The archive's own, known by name: the models may be of another release than the database."""
    labels = {"django", *(name.partition(".")[0] for name in applied_migrations())}
    modelled = {model._meta.db_table for model in apps.get_models(include_auto_created=True)}
    prefixes = tuple(f"{label}_" for label in labels)
    return [
        table
        for table in connection.introspection.table_names()
        if table in modelled or table.startswith(prefixes)
        if not table.startswith(f"{SEARCH}_")  # where FTS5 keeps it
    ]


def columns_of(table: str) -> dict[str, str]:
    """The type of each, as the database names it, in lower case."""
    if connection.vendor == "postgresql":
        return dict(
            fetch(
                "SELECT attname, atttypid::regtype::text FROM pg_attribute"
                " WHERE attrelid = %s::regclass AND attnum > 0 AND NOT attisdropped"
                " ORDER BY attnum",
                quoted(table),
            )
        )
    declared = dict(fetch("SELECT name, lower(type) FROM pragma_table_info(%s)", table))
    return {"rowid": "integer"} | declared if table == SEARCH else declared


def holds_anything() -> bool:
    """False for a new archive, which has only the manual's tables."""
    present = set(connection.introspection.table_names())
    return any(fetch(f"SELECT 1 FROM {name} LIMIT 1") for name in _SIGNS_OF_USE if name in present)


def quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def fetch(sql: str, *parameters: Any) -> list[Any]:
    with connection.cursor() as cursor:
        cursor.execute(sql, parameters or None)
        return list(cursor.fetchall()) if cursor.description else []
