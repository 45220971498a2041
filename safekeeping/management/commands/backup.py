from pathlib import Path
from typing import Any

from django.core.management.base import CommandError, CommandParser
from django.utils.translation import gettext as _

from accounts.log.recording import Happened, record
from accounts.models import User
from safekeeping.console import SafekeepingCommand, facts_of
from safekeeping.making import back_up_to, losses

WRITTEN_WITH_LOSSES = 3


class Command(SafekeepingCommand):
    help = "Write the whole archive to one file. People can go on working meanwhile."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("file", metavar="FILE", help="it is a zip, whatever its name")

    def handle(self, *args: Any, file: str, **options: Any) -> None:
        manifest, earlier = back_up_to(file, self.progress)
        record(Happened.BACKUP_MADE, Path(file).name, by=User.command_line())
        facts = facts_of(manifest, file) | {"earlier": earlier and str(earlier)}
        if Path(file).is_file():  # a pipe may be standard output itself
            done = _("Backup written to %(file)s. Cards: %(cards)d. Files: %(files)d.")
            self.report(facts, done % facts)
        if earlier:
            spared = _("The earlier backup holds what this one lacks, and is kept as %(earlier)s")
            self.remark(spared % facts)
        if manifest.lost:
            lines = [losses(manifest), *manifest.lost]
            raise CommandError("\n".join(lines), returncode=WRITTEN_WITH_LOSSES)
