"""Running every check while people work, and mending what can be derived."""

import logging
from contextlib import nullcontext
from dataclasses import dataclass, field
from typing import Any

from django.db import DatabaseError
from django.utils.translation import gettext as _

from exchange.exporting.snapshot import snapshot
from jobs.progress import Progress
from safekeeping.checks import (
    cards,
    database,
    fixity,
    harvest,
    links,
    quality,
    search_index,
    spellings,
    trees,
)
from safekeeping.checks.problems import Check, Problem
from safekeeping.progress import unreported

logger = logging.getLogger(__name__)

# Each is mended from what those before it have set right.
CHECKS = tuple(
    module.CHECK
    for module in (database, trees, spellings, search_index, cards, links, quality, harvest, fixity)
)
MOST_LISTED = 1_000  # of each check


@dataclass
class Outcome:
    check: Check
    count: int = 0
    mendable: int = 0
    listed: list[Problem] = field(default_factory=list)
    keys: dict[Any, None] = field(default_factory=dict)
    mended: int = 0
    mended_listed: list[Problem] = field(default_factory=list)

    def add(self, problem: Problem) -> None:
        self.count += 1
        if problem.mendable:
            self.mendable += 1
            self.keys[problem.key] = None
        # Those that need a person are not crowded out by the rest.
        if (self.mendable if problem.mendable else self.count - self.mendable) <= MOST_LISTED:
            self.listed.append(problem)


def verify(*, repair: bool = False, progress: Progress = unreported) -> list[Outcome]:
    """After a repair, each outcome has what a second look still found."""
    outcomes = []
    for check in CHECKS:
        outcome = _run(check, progress)
        if check is database.CHECK and outcome.count > outcome.mendable:
            repair = False  # writing in a broken file could lose what is left
        if repair and outcome.mendable:
            outcome = _repair(outcome, progress)
        outcomes.append(outcome)
    return outcomes


def problems_found() -> list[Problem]:
    return [problem for outcome in verify() for problem in outcome.listed]


def _run(check: Check, progress: Progress) -> Outcome:
    outcome, title = Outcome(check), str(check.title)
    progress(0, 0, title)
    try:
        with snapshot() if check.needs_snapshot else nullcontext():
            for problem in check.find(lambda done, total, stage="": progress(done, total, title)):
                outcome.add(problem)
    except Exception as error:  # the other checks may say why
        logger.debug("The check of %s stopped.", check.name, exc_info=True)
        cause = str(error) if isinstance(error, DatabaseError | OSError) else repr(error)
        message = _("This could not be checked to the end: %(cause)s")
        outcome.add(Problem(title, message % {"cause": " ".join(cause.split())[:300]}))
    return outcome


def _repair(before: Outcome, progress: Progress) -> Outcome:
    check = before.check
    progress(0, 0, _("Mending"))
    try:
        if check.mend:
            check.mend(list(before.keys))
    except Exception as error:  # other damage may be in the way
        message = _("This could not be mended: %(cause)s") % {"cause": repr(error)[:300]}
        before.add(Problem(str(check.title), message))
        return before
    after = _run(check, progress)
    remaining = set(after.listed)
    after.mended = max(before.mendable - after.mendable, 0)
    after.mended_listed = [one for one in before.listed if one.mendable and one not in remaining]
    return after
