"""What the admin does as a job when it is long."""

from typing import Any

from django.core.exceptions import ValidationError

from accounts.models import User
from administration.chart_resources import FondsResource
from administration.resources import refused_at
from administration.term_resources import TermResource
from descriptions.actions.undo import undo
from exchange.sheets import UnreadableFile
from jobs.progress import Progress
from jobs.queue import task
from stores.areas import SHEETS
from stores.uploads import kept

RESOURCES = {resource.__name__: resource for resource in (FondsResource, TermResource)}


@task("import-resource")
def import_resource(
    *, by: User, progress: Progress, resource: str, options: dict[str, str], upload: str, name: str
) -> dict[str, Any]:
    importer = RESOURCES[resource](**options)
    try:
        with kept(SHEETS, upload) as path:
            plan = importer.plan(path)
    except UnreadableFile as error:
        raise ValidationError(str(error)) from error
    if plan.errors:
        raise refused_at(*plan.errors[0])
    changeset = importer.apply(plan, name, by, progress)
    return {"changeset": changeset and changeset.pk}


@task("undo-change-set", can_stop=False)
def undo_change_set(*, by: User, progress: Progress, changeset: int) -> dict[str, Any]:
    return undo(changeset, by=by, progress=progress).as_json()
