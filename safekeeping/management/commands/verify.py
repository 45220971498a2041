from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from django.core.management.base import CommandError, CommandParser
from django.db import DatabaseError
from django.utils.translation import gettext as _

from safekeeping.checks.problems import Problem
from safekeeping.console import SafekeepingCommand
from safekeeping.models import Verification
from safekeeping.verifying import Outcome, verify

MOST_SHOWN = 20  # of each check


class Command(SafekeepingCommand):
    help = "Check the database, trees, search index, states and files. People can go on working."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("--repair", action="store_true", help="mend all that can be derived")

    def handle(self, *args: Any, repair: bool, **options: Any) -> None:
        outcomes = verify(repair=repair, progress=self.progress)
        count = sum(outcome.count for outcome in outcomes)
        if not outcomes[0].count:  # nothing is written in a damaged database
            with suppress(DatabaseError):
                Verification.objects.create(problems=count)
        lines = [line for outcome in outcomes for line in _lines(outcome)]
        self.report(_facts(outcomes), *lines, *([] if count else [_("The archive is sound.")]))
        if count:
            raise CommandError("\n".join(_causes(outcomes, repair)))


def _facts(outcomes: list[Outcome]) -> dict[str, Any]:
    def said(outcome: Outcome, problem: Problem) -> dict[str, Any]:
        facts = {name: getattr(problem, name) for name in ("where", "message", "mendable")}
        return {"check": outcome.check.name} | facts

    return {
        "sound": not any(outcome.count for outcome in outcomes),
        "checks": {
            one.check.name: {"problems": one.count, "mended": one.mended} for one in outcomes
        },
        "problems": [said(one, problem) for one in outcomes for problem in one.listed],
        "mended": [said(one, problem) for one in outcomes for problem in one.mended_listed],
    }


def _lines(outcome: Outcome) -> Iterator[str]:
    counts = {"count": outcome.count, "mended": outcome.mended}
    verdict = [_("problems: %(count)d") % counts if outcome.count else _("no problems")]
    verdict += [_("mended: %(mended)d") % counts] if outcome.mended else []
    yield f"{outcome.check.title}: {'; '.join(verdict)}"
    shown = sorted(outcome.listed, key=lambda problem: problem.mendable)[:MOST_SHOWN]
    yield from (f"  {'-' if one.mendable else '!'} {one.where}: {one.message}" for one in shown)
    if outcome.count > len(shown):
        yield "  " + _("There are more: --json lists them.")


def _causes(outcomes: list[Outcome], repaired: bool) -> Iterator[str]:
    count = sum(outcome.count for outcome in outcomes)
    lasting = count if repaired else count - sum(outcome.mendable for outcome in outcomes)
    yield _("The archive is damaged. Problems: %(count)d.") % {"count": count}
    for outcome in outcomes:
        if outcome.listed:
            first = min(outcome.listed, key=lambda problem: problem.mendable)
            yield f"{first.where}: {first.message}"
    if lasting < count:
        yield _("`aida verify --repair` can mend %(count)d.") % {"count": count - lasting}
    if lasting:
        yield _(
            "Problems that cannot be mended from what the archive holds: %(count)d. Keep your"
            " backups, and restore the last sound one."
        ) % {"count": lasting}
