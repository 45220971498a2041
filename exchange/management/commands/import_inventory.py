from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management.base import CommandError
from django.utils.translation import gettext as _

from accounts.models import User
from exchange.importing.console import ImportCommand
from exchange.importing.inventory import import_inventory
from exchange.importing.readers.sources import has_no_columns
from exchange.wizard.mappings import checked_name, save_mapping
from exchange.wizard.preview import Preview
from exchange.wizard.stated import stated_options


class Command(ImportCommand):
    help = "Import an inventory: CSV, TSV, XLSX, XLS, ODS, EAD or iArxiu packages."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add = parser.add_argument
        many: dict[str, Any] = {"action": "append", "default": []}
        add("file", type=Path)
        add("--fonds", metavar="CODE", help="the fonds of rows that give none; created if new")
        add("--centre", metavar="CODE", help="the centre of rows that give none")
        add("--sheet", metavar="NAME", help="import this sheet; may be repeated", **many)
        add("--header-row", type=int, metavar="N", help="the row that names the columns, or 0")
        add("--map", metavar="COLUMN=ELEMENT", help="say what a column holds", **many)
        add("--set", metavar="ELEMENT=VALUE", help="a value for rows that give none", **many)
        add("--key", metavar="COLUMN", help="a column that identifies a row's card", **many)
        add("--mapping", metavar="NAME", help="start from a saved mapping; other options win")
        add("--save-mapping", metavar="NAME", help="save these options, even in a dry run")
        add("--add-terms", action="store_true", help="add new values to the archive's own tables")
        add("--skip-errors", action="store_true", help="import the rows that have no error")
        add("--dry-run", action="store_true", help="report, and write nothing")
        add("--json", action="store_true")

    def handle(self, *args: Any, **given: Any) -> None:
        try:
            self._import(given["file"], given)
        except ValidationError as refusal:
            raise CommandError(" ".join(refusal.messages)) from refusal

    def _import(self, path: Path, given: dict[str, Any]) -> None:
        by, preview = User.command_line(), Preview()
        save_as = "" if given["save_mapping"] is None else checked_name(given["save_mapping"])
        if (given["mapping"] is not None or save_as) and not has_no_columns(path):
            preview = Preview.of_file(path, path.name)
        pairs = {
            "map": dict(_pair(text, text.rpartition("=")) for text in given["map"]),
            "set": dict(_pair(text, text.partition("=")) for text in given["set"]),
        }
        options, warnings = stated_options(given | pairs, preview, by)
        for warning in warnings:
            self.stderr.write(warning, str)
        report = import_inventory(
            path, options, by=by, dry_run=given["dry_run"], progress=self.progress
        )
        if save_as and not report.stopped:
            columns = [column.name for column in preview.columns(options)]
            save_mapping(save_as, options, columns, by=by)
            self.stderr.write(_("The mapping “%(name)s” is saved.") % {"name": save_as}, str)
        self.conclude(report, given)


def _pair(text: str, parts: tuple[str, str, str]) -> tuple[str, str]:
    if not parts[0].strip() or not parts[1]:
        raise CommandError(
            _("“%(text)s” needs two parts joined by =, as in Títol=2.3.1.") % {"text": text}
        )
    return parts[0].strip(), parts[2].strip()
