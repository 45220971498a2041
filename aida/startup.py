"""Making the archive ready: its database, its tables, and no half-written change set."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from django.conf import settings
from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from filelock import FileLock

from accounts.models import Role, User
from history.database import ADVISORY_SPACE, write_lock
from tables.loading import load_tables

DEMO_USERNAME = "demo"


def prepare_archive() -> None:
    from descriptions.actions.recovery import roll_back_interrupted

    with _one_process_at_a_time():
        executor = MigrationExecutor(connection)
        if executor.migration_plan(executor.loader.graph.leaf_nodes()):
            call_command("migrate", interactive=False, verbosity=0)
        load_tables()
    roll_back_interrupted()


def prepare_demo() -> User:
    """Fill the demo archive once, whole or not at all, and return the user who explores it."""
    from catalogue.demo import open_demo_catalogue
    from exchange.demo import load_demo

    with write_lock():
        if not User.objects.exists():
            User.objects.create_user(DEMO_USERNAME, role=Role.ADMINISTRATOR)
            load_demo()
            open_demo_catalogue()
    return User.objects.administrators().earliest("pk")


@contextmanager
def _one_process_at_a_time() -> Iterator[None]:
    # Before connecting: SQLite does not wait its turn while a new file switches to WAL.
    with FileLock(settings.DATA_DIR / "locks" / "startup"):
        if connection.vendor != "postgresql":
            database = Path(connection.settings_dict["NAME"])
            if not database.exists():
                database.touch(mode=0o600)  # it holds passwords and sessions
            yield
            return
        with connection.cursor() as cursor:  # other machines may share the database
            cursor.execute("SELECT pg_advisory_lock(%s)", [ADVISORY_SPACE])
            try:
                yield
            finally:
                cursor.execute("SELECT pg_advisory_unlock(%s)", [ADVISORY_SPACE])
