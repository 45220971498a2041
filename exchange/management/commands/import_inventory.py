from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management.base import CommandError
from django.utils.translation import gettext as _

from accounts.models import User
from exchange.ead import is_ead
from exchange.importing.console import ImportCommand
from exchange.importing.inventory import import_inventory
from exchange.importing.options import Options
from exchange.wizard.mappings import checked_name, find_mapping, fitted, save_mapping
from exchange.wizard.preview import Preview


class Command(ImportCommand):
    help = "Import an inventory: CSV, TSV, XLSX, XLS, ODS or EAD."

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
        by, options, preview = User.command_line(), Options(), Preview()
        mapping = None if given["mapping"] is None else find_mapping(given["mapping"])
        save_as = "" if given["save_mapping"] is None else checked_name(given["save_mapping"])
        if (mapping or save_as) and not is_ead(path):
            preview = Preview.of_file(path, path.name)
        if mapping:
            mapping.choices = _with_layout(Options.from_json(mapping.choices), given).as_json()
            options, warnings = fitted(mapping, preview)
            for warning in warnings:
                self.stderr.write(warning, str)
        options = _with_values(_with_layout(options, given), given)
        report = import_inventory(
            path, options, by=by, dry_run=given["dry_run"], progress=self.progress
        )
        if save_as and not report.stopped:
            columns = [column.name for column in preview.columns(options)]
            save_mapping(save_as, options, columns, by=by)
            self.stderr.write(_("The mapping “%(name)s” is saved.") % {"name": save_as}, str)
        self.conclude(report, given)


def _with_layout(options: Options, given: dict[str, Any]) -> Options:
    options.sheets = given["sheet"] or options.sheets
    options.keys = given["key"] or options.keys
    if given["header_row"] is not None:
        options.header_row = max(given["header_row"], 0)
    return options


def _with_values(options: Options, given: dict[str, Any]) -> Options:
    if given["fonds"]:
        options.fonds, options.fonds_name = given["fonds"], ""
    options.centre = given["centre"] or options.centre
    options.columns |= dict(_pair(text, text.rpartition("=")) for text in given["map"])
    options.defaults |= dict(_pair(text, text.partition("=")) for text in given["set"])
    options.add_terms |= given["add_terms"]
    options.skip_errors |= given["skip_errors"]
    return options


def _pair(text: str, parts: tuple[str, str, str]) -> tuple[str, str]:
    if not parts[0].strip() or not parts[1]:
        raise CommandError(
            _("“%(text)s” needs two parts joined by =, as in Títol=2.3.1.") % {"text": text}
        )
    return parts[0].strip(), parts[2].strip()
