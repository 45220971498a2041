from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser
from django.utils.translation import gettext as _

from accounts.log.recording import Happened, record
from accounts.models import User
from safekeeping.backups.layout import Manifest
from safekeeping.backups.reading import open_backup
from safekeeping.console import SafekeepingCommand, facts_of, when
from safekeeping.making import losses
from safekeeping.restoring import Restored, restore


class Command(SafekeepingCommand):
    help = "Check a backup and make it the archive. Stop the server first."
    needs_the_archive = False  # it may be damaged, or of a later release

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("file", metavar="FILE", help="written by `aida backup`")
        parser.add_argument(
            "--overwrite",
            "--force",
            action="store_true",
            help="replace an archive that holds something, keeping a safety copy of it",
        )
        parser.add_argument("--no-safety-copy", action="store_true", help="do without that copy")
        parser.add_argument(
            "--check", "--dry-run", action="store_true", help="only check FILE; change nothing"
        )

    def handle(self, *args: Any, file: str, **options: Any) -> None:
        with open_backup(Path(file)) as backup:
            facts = facts_of(backup.manifest, file)
            if options["check"]:
                backup.check(self.progress)
                done = _("The backup of %(when)s is sound. Cards: %(cards)d. Files: %(files)d.")
            else:
                restored = restore(
                    backup,
                    overwrite=options["overwrite"],
                    safety_copy=not options["no_safety_copy"],
                    progress=self.progress,
                )
                record(Happened.BACKUP_RESTORED, Path(file).name, by=User.command_line())
                self._tell_of(restored)
                facts |= vars(restored)
                done = _("The backup of %(when)s is restored. Cards: %(cards)d. Files: %(files)d.")
        self._warn_of(backup.manifest)
        self.report(facts, done % (facts | when(backup.manifest)))

    def _tell_of(self, restored: Restored) -> None:
        if restored.safety_copy:
            self.remark(_("What the archive held is kept in %(safety_copy)s") % vars(restored))
        if restored.rolled_back:
            rolled_back = _("Change sets that were half done, now rolled back: %(rolled_back)d")
            self.remark(rolled_back % vars(restored))
        if restored.left_out:
            left_out = _("These tables are not AIDA's, and were left out: %(tables)s")
            self.remark(left_out % {"tables": ", ".join(restored.left_out)})

    def _warn_of(self, manifest: Manifest) -> None:
        if manifest.lost:
            self.remark("\n".join([losses(manifest), *manifest.lost]))
        if not manifest.with_files:
            self.remark(_("This backup holds only the database: it needs the archive's own files."))
