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
from descriptions.bulk.applying import apply_plan
from descriptions.bulk.models import Outcome, Plan
from descriptions.bulk.planning import make_plan
from descriptions.models import Card
from descriptions.publishing.operations import internal_reason, restricted_reason
from descriptions.publishing.records import catch_up
from descriptions.publishing.rules import public_cards
from descriptions.publishing.survey import publishing, withdrawing
from descriptions.selection import Selection
from exchange.exporting.scope import of_card, of_fonds

NAMED = 10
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
            plan = make_plan(selection, operation, by=by, progress=self._progress)
            apply_plan(plan, by=by, progress=self._progress)
        except ValidationError as refusal:
            raise CommandError(" ".join(refusal.messages)) from refusal
        catch_up()
        report = _report(plan, withdrawn=options["withdraw"])
        if options["json"]:
            self.stdout.write(json.dumps(report))
        else:
            self.stdout.write("\n".join(_outcome(report)))
        for line in _warnings(plan, report):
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


def _report(plan: Plan, *, withdrawn: bool) -> dict[str, Any]:
    selected = Card.objects.filter(pk__in=plan.lines.values("card"))
    return {
        "changeset": plan.changeset_id,
        "cards": plan.total,
        "withdrawn" if withdrawn else "published": plan.changing,
        "restricted": plan.lines.filter(reason=restricted_reason()).count(),
        "internal": plan.lines.filter(reason=internal_reason()).count(),
        "hidden": selected.filter(published=True).count() - public_cards(selected).count(),
    }


def _outcome(report: dict[str, Any]) -> Iterator[str]:
    if "withdrawn" in report:
        yield _("Cards withdrawn: %(withdrawn)d of %(cards)d.") % report
    else:
        yield _("Cards published: %(published)d of %(cards)d.") % report
    if report["changeset"]:
        yield _("To undo it: aida undo %(changeset)d") % report


def _warnings(plan: Plan, report: dict[str, Any]) -> Iterator[str]:
    if report["restricted"]:
        message = _(
            "Left unpublished because their access is restricted: %(restricted)d."
            " To publish them too, add --include-restricted."
        )
        yield message % report
        left = plan.lines.filter(reason=restricted_reason()).order_by("serial")[:NAMED]
        for uuid, title, entry in left.values_list(
            "card__uuid", "card__title", "card__entry__name"
        ):
            yield f"  {uuid}  {(title or entry)[:80]}"
    if report["internal"]:
        message = _(
            "Left unpublished because they are for internal use: %(internal)d."
            " Each needs its own --card ID --include-restricted."
        )
        yield message % report
    if stale := plan.counts.get(Outcome.STALE, 0) + plan.counts.get(Outcome.REFUSED, 0):
        yield _("Changed by someone else meanwhile: %(count)d. Run it again.") % {"count": stale}
    if report["hidden"]:
        message = _(
            "Published, but hidden by a withheld entry or an unpublished unit above: %(hidden)d."
        )
        yield message % report
    if report.get("published") and not Catalogue.current().is_open:
        yield _(
            "The catalogue is closed: nobody outside sees anything until an administrator opens it."
        )
