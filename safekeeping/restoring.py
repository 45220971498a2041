"""Making a backup the archive. Until one last step, the archive stays as it was."""

import hashlib
from dataclasses import dataclass, field

from django.core.exceptions import ValidationError
from django.db import DatabaseError, DataError, IntegrityError, connection, transaction
from django.utils.translation import gettext as _

from descriptions.actions.recovery import roll_back_interrupted
from jobs.models import Job
from jobs.progress import Progress
from jobs.queue import cancel_job
from safekeeping import occupancy, shelf
from safekeeping.backups.layout import Table, damaged
from safekeeping.backups.reading import BackupFile
from safekeeping.database import replacing, rows, schema, sequences
from safekeeping.models import Occasion
from safekeeping.progress import Tally, unreported
from safekeeping.upgrading import upgrade
from stores.area import Area
from stores.areas import AREAS


@dataclass
class Restored:
    safety_copy: str = ""  # where it is
    rolled_back: int = 0  # change sets that were running when the backup was made
    left_out: list[str] = field(default_factory=list)  # tables that no migration makes


def restore(
    backup: BackupFile,
    *,
    overwrite: bool = False,
    safety_copy: bool = True,
    progress: Progress = unreported,
) -> Restored:
    backup.check(progress)
    restored = Restored()
    with occupancy.alone():
        if _holds_anything():
            if not overwrite:
                raise ValidationError(
                    _(
                        "This archive is not empty, so nothing was restored. Add --overwrite to"
                        " replace it, or set AIDA_DATA_DIR (and AIDA_DATABASE_URL) to a new one."
                    )
                )
            if safety_copy:
                restored.safety_copy = _keep_safety_copy(progress)
        with replacing.new_database():
            schema.build(backup.manifest.migrations)
            restored.left_out = _load_tables(backup, progress)
            _load_files(backup, progress)
        upgrade(backing_up=False)
        _forget_passing_work()
        restored.rolled_back = roll_back_interrupted()
    return restored


def _holds_anything() -> bool:
    try:
        return schema.holds_anything()
    except DatabaseError:
        return True


def _keep_safety_copy(progress: Progress) -> str:
    try:
        try:
            return shelf.whereabouts(shelf.shelve(Occasion.BEFORE_RESTORE, progress)[0])
        except (DatabaseError, TypeError):
            if connection.vendor != "sqlite":
                raise
            return str(replacing.copy_aside())
    except (DatabaseError, OSError) as error:
        message = _(
            "Nothing was restored, because no safety copy of the present archive could be made:"
            " %(cause)s. Make room for one, or add --no-safety-copy to do without."
        )
        raise ValidationError(message % {"cause": str(error).strip()}) from error


def _load_tables(backup: BackupFile, progress: Progress) -> list[str]:
    """Returns the tables that have no place in the schema."""
    built = [name for name in schema.tables() if name != schema.HISTORY_OF_SCHEMA]
    tables = [table for table in backup.manifest.tables if table.name in built]
    if not built or not tables:
        raise damaged(_("it has no tables"))
    tally = Tally(progress, _("Loading the database"), sum(table.rows for table in tables))
    with connection.constraint_checks_disabled(), transaction.atomic(), rows.indexes_put_off(built):
        for table in tables:
            _load_table(backup, table, tally)
        progress(0, 0, _("Making the indexes"))
    return [table.name for table in backup.manifest.tables if table.name not in built]


def _load_table(backup: BackupFile, table: Table, tally: Tally) -> None:
    if odd := set(table.columns) - schema.columns_of(table.name).keys():
        raise damaged(ascii(f"{table.name}.{min(odd)}"[:200]))
    schema.fetch(f"DELETE FROM {schema.quoted(table.name)}")  # a migration may have filled it
    try:
        rows.write_rows(table.name, table.columns, tally.counting(backup.rows(table)))
    except (DataError, IntegrityError, ValueError, TypeError, OverflowError) as error:
        message = _(
            "Nothing was restored, because this database refuses a value of the table %(table)s:"
            " %(cause)s. Restore on the kind of database that the backup came from, and mend it."
        )
        details = {"table": table.name, "cause": str(error).strip()[:500]}
        raise ValidationError(message % details) from error
    if (numbered := sequences.last_key(table.name)) is not None:
        sequences.set_last_key(table.name, max(numbered, table.last_key or 0))


def _load_files(backup: BackupFile, progress: Progress) -> None:
    """They only join those that the archive has, and mend any of them that is spoilt."""
    tally = Tally(progress, _("Restoring the files"), backup.manifest.files)
    corrupt = set(backup.manifest.corrupt)
    for area, name, digest in backup.files():
        present = _digest_of(area, name)
        if present != digest and not (present and f"{area.prefix}/{name}" in corrupt):
            with area.writing(name) as file:
                file.writelines(backup.content(area, name))
        tally.advance(1)


def _digest_of(area: Area, name: str) -> str | None:
    try:
        with area.open(name) as file:
            return hashlib.file_digest(file, "sha256").hexdigest()  # type: ignore[arg-type]
    except OSError:
        return None


def _forget_passing_work() -> None:
    """A job that waited then may have run since. Another archive's files must not pass for ours."""
    for job in Job.objects.filter(status=Job.Status.WAITING):
        cancel_job(job)
    for area in AREAS:
        if area.kept_for:
            for file in list(area.files()):
                area.delete(file.name)
