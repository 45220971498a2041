from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management.base import BaseCommand, CommandError
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from accounts.models import User
from exchange.exporting.destination import whole_file
from exchange.exporting.formats import FORMATS, ExportFormat, find_format
from exchange.exporting.scope import Scope, fonds_known, of_card, of_fonds


class Command(BaseCommand):
    help = "Write cards to a file, as data or as a finding aid."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("format", metavar="FORMAT", help=", ".join(FORMATS))
        which = parser.add_mutually_exclusive_group()
        which.add_argument("--fonds", metavar="CODE", help="a whole fonds")
        which.add_argument("--card", metavar="ID", help="a card and all below it")
        parser.add_argument(
            "-o",
            "--output",
            metavar="FILE",
            required=True,
            help="isadg and nodac write HTML, or XML or PDF when FILE ends so",
        )

    def handle(self, *args: Any, **options: Any) -> None:
        path = Path(options["output"])
        try:
            format = find_format(options["format"])
            scope = self._scope(format, options["fonds"], options["card"])
            form = format.form(path.suffix.removeprefix(".")) or format.forms[0]
            with whole_file(options["output"]) as file:
                count = form.write(scope, file)
        except ValidationError as error:
            raise CommandError(" ".join(error.messages)) from error
        done = ngettext(
            "%(count)d card written to %(path)s", "%(count)d cards written to %(path)s", count
        )
        self.stderr.write(done % {"count": count, "path": path}, style_func=str)

    @staticmethod
    def _scope(format: ExportFormat, fonds: str | None, card: str | None) -> Scope:
        by = User.command_line()
        if fonds is not None:
            return of_fonds(fonds, by=by)
        if card is not None:
            return of_card(card, by=by)
        if format.takes_everything:
            return Scope(by)
        message = _("Say what to export as %(format)s, with --fonds CODE or --card ID.")
        raise ValidationError(f"{message % {'format': format.name}} {fonds_known()}")
