"""Bringing the database to this release. Call these one process at a time."""

import sys

from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.utils.translation import gettext as _

from safekeeping.database import schema
from safekeeping.release import this_release
from tables.loading import load_tables


def upgrade(*, backing_up: bool = True) -> None:
    refuse_newer_data()
    if is_behind():
        if backing_up:
            back_up_before_migrating()
        call_command("migrate", interactive=False, verbosity=0)
    load_tables()


def is_behind() -> bool:
    executor = MigrationExecutor(connection)
    return bool(executor.migration_plan(executor.loader.graph.leaf_nodes()))


def refuse_newer_data() -> None:
    if unknown := schema.unknown_among(schema.applied_migrations()):
        message = _(
            "This archive was upgraded by a newer AIDA than this one (%(release)s), which does not"
            " know its migration %(migration)s. Nothing was changed. Install the newer AIDA again,"
            " or restore a backup from before the upgrade with `aida restore FILE --overwrite`."
        )
        raise ValidationError(message % {"release": this_release(), "migration": unknown[0]})


def back_up_before_migrating() -> None:
    """PostgreSQL's data is left to whoever runs that server, and may not fit on this one."""
    if connection.vendor != "sqlite" or not schema.holds_anything():
        return
    from safekeeping import shelf  # few starts need all that it imports
    from safekeeping.models import Occasion

    print(_("Backing up the database before upgrading it…"), file=sys.stderr)
    try:
        name, _manifest = shelf.shelve(Occasion.BEFORE_UPGRADE)
    except OSError as error:
        message = _(
            "The archive was not upgraded, because it could not be backed up first: %(cause)s."
            " Make room in %(folder)s and try again."
        )
        details = {"cause": error.strerror or error, "folder": shelf.whereabouts()}
        raise ValidationError(message % details) from error
    print(_("The backup is in %(path)s") % {"path": shelf.whereabouts(name)}, file=sys.stderr)
