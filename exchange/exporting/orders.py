"""An export that someone has asked for: checked at once, and written now or by a job."""

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any, BinaryIO, Self

from django.core.exceptions import ValidationError
from django.urls import reverse
from django.utils.translation import gettext as _

from accounts.log.recording import Happened, record
from accounts.models import User
from descriptions.actions.permissions import check_writer
from exchange.exporting import walk
from exchange.exporting.formats import Purpose, find_format
from exchange.exporting.scope import Scope, fonds_known
from exchange.transfers.readiness import Readiness
from history.database import write_lock
from jobs.models import Job
from jobs.progress import Progress
from jobs.queue import start_job
from tables.folding import fold

EXPORTING = "export"
# More cards than this take over two seconds or so, and are left to a job.
QUICK, QUICK_ON_PAPER = 5_000, 600
QUICK_BYTES = 50 * 1024**2  # of the digital files in a transfer
MOST_UNFINISHED = 10  # of one user's exports
LONGEST_FILE_NAME = 80


class Order:
    """Raises ValidationError for a format, suffix or option that does not exist."""

    def __init__(
        self, format: str, scope: Scope, suffix: str = "", options: Mapping[str, str] | None = None
    ) -> None:
        self.format, self.scope = find_format(format), scope
        suffixes = [form.suffix for form in self.format.forms]
        suffix = _chosen(suffix or suffixes[0], suffixes)
        self.form = self.format.forms[suffixes.index(suffix)]
        self.options = self._checked(options or {})
        if scope.is_everything and not self.format.takes_everything:
            message = _("Say what to export as %(format)s, with --fonds CODE or --card ID.")
            raise ValidationError(f"{message % {'format': self.format.name}} {fonds_known()}")
        if self.is_transfer and scope.by:
            check_writer(scope.by)

    @property
    def is_transfer(self) -> bool:
        return self.format.purpose == Purpose.TRANSFER

    @cached_property
    def readiness(self) -> Readiness:
        return self.form.readiness(self.scope, **self.options)

    def _checked(self, given: Mapping[str, str]) -> dict[str, str]:
        offered = self.format.options
        if unknown := given.keys() - offered.keys():
            message = _("The format %(format)s has no option “%(name)s”. Leave it out.")
            raise ValidationError(message % {"format": self.format.name, "name": min(unknown)})
        return {name: _chosen(given[name], list(offered[name].choices)) for name in given}

    @property
    def media_type(self) -> str:
        return self.form.media_type

    @property
    def file_name(self) -> str:
        """One that every file system takes."""
        words = re.findall("[a-z0-9]+", fold(self.scope.name.code))
        parts = ["-".join(words)[:LONGEST_FILE_NAME].rstrip("-") or "aida"]
        parts += [self.format.name] * (self.format.name != self.form.suffix)
        parts += ["public"] * self.scope.public
        return f"{'-'.join(parts)}.{self.form.suffix}"

    @property
    def is_long(self) -> bool:
        if self.readiness.size > QUICK_BYTES:
            return True
        most = QUICK_ON_PAPER if self.form.suffix == "pdf" else QUICK
        if self.scope.selection and self.scope.by:
            return self.scope.selection.more_than(most, self.scope.by)
        return walk.count(self.scope, up_to=most + 1) > most

    def write(self, file: BinaryIO, progress: Progress | None = None) -> int:
        """Returns the number of cards written."""
        return self.form.write(replace(self.scope, progress=progress), file, **self.options)

    def log(self) -> None:
        """In the security log. Call it where the order is given, and not in its job."""
        if self.scope.by:
            record(Happened.EXPORTED, self.format.name, self.file_name, by=self.scope.by)

    def as_json(self) -> dict[str, Any]:
        names = {"format": self.format.name, "suffix": self.form.suffix}
        return names | {"scope": self.scope.as_json(), "options": self.options}

    @classmethod
    def from_json(cls, data: Mapping[str, Any], *, by: User) -> Self:
        scope = Scope.from_json(data["scope"], by=by)
        return cls(data["format"], scope, data["suffix"], data["options"])


def start_export(order: Order) -> Job:
    """A job of the scope's user. Asking twice for the same gives the job that is under way."""
    owner, arguments = order.scope.by, {"order": order.as_json()}
    assert owner, "An anonymous reader has no jobs."
    order.readiness.require()
    title = _("Export of %(name)s") % {"name": order.file_name}
    with write_lock():
        unfinished = list(Job.objects.filter(owner=owner, task=EXPORTING, finished_at=None))
        for job in unfinished:
            if job.arguments == arguments and not job.cancel_requested:
                return job
        if len(unfinished) >= MOST_UNFINISHED:
            message = _("You have %(count)d exports under way. Wait for one to end, or cancel it.")
            raise ValidationError(message % {"count": len(unfinished)})
        job = start_job(EXPORTING, arguments, owner=owner, title=title)
        job.page = reverse("export-job", args=[job.pk])
        job.save(update_fields=["page"])
    order.log()
    return job


def _chosen(given: str, choices: list[str]) -> str:
    if given.lower() in choices:
        return given.lower()
    message = _("“%(value)s” is not offered here. Choose one of: %(choices)s.")
    raise ValidationError(message % {"value": given[:80], "choices": ", ".join(choices)})
