from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management.base import CommandError
from django.utils.translation import gettext as _

from accounts.models import User
from exchange.importing.charts import import_chart
from exchange.importing.console import ImportCommand


class Command(ImportCommand):
    help = "Import a classification chart: CSV, TSV, XLSX, XLS, ODS or EAD."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add = parser.add_argument
        add("file", type=Path)
        add("--fonds", metavar="CODE", required=True, help="the chart's fonds; created if new")
        add("--sheet", metavar="NAME", action="append", help="import this sheet; may be repeated")
        add("--header-row", type=int, metavar="N", help="the row that names the columns, or 0")
        add(
            "--map",
            metavar="COLUMN=ROLE",
            action="append",
            help="what a column holds: code, name, parent, level, path, id, tier or ignore",
        )
        add("--skip-errors", action="store_true", help="import the rows that have no error")
        add("--dry-run", action="store_true", help="report, and write nothing")
        add("--json", action="store_true")

    def handle(self, *args: Any, **given: Any) -> None:
        header_row = given["header_row"]
        try:
            report = import_chart(
                given["file"],
                given["fonds"],
                by=User.command_line(),
                dry_run=given["dry_run"],
                sheets=given["sheet"] or (),
                columns=dict(map(_pair, given["map"] or ())),
                header_row=None if header_row is None else max(header_row, 0),
                skip_errors=given["skip_errors"],
            )
        except ValidationError as refusal:
            raise CommandError(" ".join(refusal.messages)) from refusal
        self.conclude(report, given)


def _pair(text: str) -> tuple[str, str]:
    column, _sign, role = text.rpartition("=")
    if not column.strip():
        raise CommandError(
            _("“%(text)s” needs two parts joined by =, as in B=name.") % {"text": text}
        )
    return column.strip(), role.strip()
