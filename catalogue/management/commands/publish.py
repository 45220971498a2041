import json
import time
from argparse import ArgumentParser
from collections.abc import Iterator
from typing import Any
from uuid import UUID

from django.core.exceptions import ValidationError
from django.core.management.base import BaseCommand, CommandError
from django.utils.translation import gettext as _

from accounts.models import User
from catalogue.models import Catalogue
from descriptions.publishing.at_once import Tally, carry_out
from descriptions.publishing.survey import publishing, withdrawing
from descriptions.selection import Selection
from exchange.exporting.scope import of_card, of_fonds

SECONDS_BETWEEN_REPORTS = 2


class Command(BaseCommand):
    help = "Publish or withdraw a fonds, or a card with all that is below it."

    def add_arguments(self, parser: ArgumentParser) -> None:
        what = parser.add_mutually_exclusive_group(required=True)
        what.add_argument("--fonds", metavar="CODE")
        what.add_argument("--card", metavar="ID")
        parser.add_argument("--withdraw", action="store_true")
        parser.add_argument("--only", action="store_true", help="with --card: not what is below")
        parser.add_argument(
            "--include-restricted",
            action="store_true",
            help="also publish cards whose access (3.3.1, 3.3.2) is not plainly free",
        )
        parser.add_argument("--json", action="store_true")

    def handle(self, *args: Any, **options: Any) -> None:
        by, self._told = User.command_line(), time.monotonic()
        try:
            selection = _selection(options, by)
            operation = (
                withdrawing(selection)
                if options["withdraw"]
                else publishing(selection, with_restricted=options["include_restricted"])
            )
            tally = carry_out(selection, operation, by=by, progress=self._progress)
        except ValidationError as refusal:
            raise CommandError(" ".join(refusal.messages)) from refusal
        report = _report(tally, withdrawn=options["withdraw"])
        if options["json"]:
            self.stdout.write(json.dumps(report))
        else:
            self.stdout.write("\n".join(_outcome(report)))
        for line in _warnings(tally, report):
            self.stderr.write(line, str)

    def _progress(self, done: int, total: int) -> None:
        if time.monotonic() - self._told > SECONDS_BETWEEN_REPORTS:
            self._told = time.monotonic()
            self.stderr.write(f"{done} / {total}", str)


def _selection(options: dict[str, Any], by: User) -> Selection:
    if options["card"] is None:
        entry_id = of_fonds(options["fonds"], by=by).entry_id or 0
        if options["only"]:
            raise CommandError(_("--only needs --card. A fonds is always taken whole."))
        return Selection(below=entry_id)
    scope = of_card(options["card"], by=by)
    if scope.entry_id and not options["only"]:
        return Selection(below=scope.entry_id)
    return Selection((UUID(options["card"].strip()),), deep=not options["only"])


def _report(tally: Tally, *, withdrawn: bool) -> dict[str, Any]:
    return {
        "changeset": tally.changeset,
        "cards": tally.cards,
        "withdrawn" if withdrawn else "published": tally.changed,
        "restricted": tally.restricted,
        "internal": tally.internal,
        "hidden": tally.hidden,
    }


def _outcome(report: dict[str, Any]) -> Iterator[str]:
    if "withdrawn" in report:
        yield _("Cards withdrawn: %(withdrawn)d of %(cards)d.") % report
    else:
        yield _("Cards published: %(published)d of %(cards)d.") % report
    if report["changeset"]:
        yield _("To undo it: aida undo %(changeset)d") % report


def _warnings(tally: Tally, report: dict[str, Any]) -> Iterator[str]:
    if report["restricted"]:
        message = _(
            "Left unpublished because their access is restricted: %(restricted)d."
            " To publish them too, add --include-restricted."
        )
        yield message % report
        yield from (f"  {uuid}  {label[:80]}" for uuid, label in tally.first_restricted)
    if report["internal"]:
        message = _(
            "Left unpublished because they are for internal use: %(internal)d."
            " Each needs its own --card ID --include-restricted."
        )
        yield message % report
    if report["hidden"]:
        message = _(
            "Published, but hidden by a withheld entry or an unpublished unit above: %(hidden)d."
        )
        yield message % report
    if report.get("published") and not Catalogue.current().is_open:
        yield _(
            "The catalogue is closed: nobody outside sees anything until an administrator opens it."
        )
