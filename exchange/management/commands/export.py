from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management.base import BaseCommand, CommandError
from django.http import QueryDict
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from accounts.models import User
from descriptions.selection import Selection
from exchange.exporting.destination import whole_file
from exchange.exporting.formats import FORMATS, find_format
from exchange.exporting.orders import Order
from exchange.exporting.scope import Scope, of_card, of_fonds
from exchange.transfers.readiness import NotReady

_OPTIONS = {name: option for format in FORMATS.values() for name, option in format.options.items()}


class Command(BaseCommand):
    help = "Write cards to a file, as data or as a finding aid."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("format", metavar="FORMAT", help=", ".join(FORMATS))
        which = parser.add_mutually_exclusive_group()
        which.add_argument("--fonds", metavar="CODE", help="a whole fonds")
        which.add_argument("--card", metavar="ID", help="a card and all below it")
        parser.add_argument("--alone", action="store_true", help="with --card: only that card")
        parser.add_argument("--search", metavar="QUERY", help="what a search finds")
        parser.add_argument("--public", action="store_true", help="only what the public may see")
        for name, option in _OPTIONS.items():
            formats = ", ".join(key for key, format in FORMATS.items() if name in format.options)
            choices = list(option.choices)
            shown = ", ".join(choices) if len(choices) < 10 else f"{choices[0]} to {choices[-1]}"
            parser.add_argument(f"--{name}", dest=name, help=f"for {formats}: {shown}")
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
            form = format.form(path.suffix.removeprefix(".")) or format.forms[0]
            given = {name: options[name] for name in _OPTIONS if options[name] is not None}
            order = Order(format.name, self._scope(options), form.suffix, given)
            with whole_file(options["output"]) as file:
                count = order.write(file)
            order.log()
        except NotReady as error:
            raise CommandError(
                "\n".join([*error.messages, *_how_to_mend(error, format.name)])
            ) from error
        except ValidationError as error:
            raise CommandError(" ".join(error.messages)) from error
        done = ngettext(
            "%(count)d card written to %(path)s", "%(count)d cards written to %(path)s", count
        )
        for line in (*order.scope.remarks, done % {"count": count, "path": path}):
            self.stderr.write(line, style_func=str)

    @staticmethod
    def _scope(options: dict[str, Any]) -> Scope:
        by, public = User.command_line(), options["public"]
        if options["card"] is not None:
            if options["search"] is not None:
                raise ValidationError(_("Give --card or --search, not both."))
            return of_card(options["card"], by=by, public=public, alone=options["alone"])
        if options["alone"]:
            raise ValidationError(_("--alone needs a card. Add --card ID."))
        fonds = options["fonds"]
        scope = Scope(by, public=public) if fonds is None else of_fonds(fonds, by=by, public=public)
        if options["search"] is None:
            return scope
        query = QueryDict(mutable=True)
        query.update({"q": options["search"], **({"fonds": str(scope.entry_id)} if fonds else {})})
        return Scope(by, selection=Selection(results=query.urlencode()), public=public)


def _how_to_mend(refusal: NotReady, format: str) -> list[str]:
    if not any(lack.field and not lack.element for lack in refusal.readiness.lacks):
        return []
    command = f"aida exchange_values {format} (--card ID | --fonds CODE) --set FIELD=VALUE"
    return [_("To enter an exchange value: %(command)s") % {"command": command}]
