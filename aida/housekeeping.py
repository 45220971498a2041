"""What the worker does while no job waits, a little at a time."""

import logging
import math
import time
from collections.abc import Callable

from django.contrib.sessions.backends.db import SessionStore
from django.db import OperationalError

from descriptions.publishing import records
from descriptions.quality import survey
from exchange.archiva.following import ask_one_that_is_due
from safekeeping.scheduling import back_up_if_due
from stores.sweeping import sweep_passing

logger = logging.getLogger(__name__)

SECONDS_BETWEEN_SWEEPS = 3_600
SECONDS_BETWEEN_LOOKS_AT_THE_SCHEDULE = 10
SECONDS_BETWEEN_LOOKS_AT_TRANSFERS = 2
SECONDS_AFTER_A_FAULT = 600


class Housekeeping:
    """Calling it gives each chore a turn, and says whether any has more to do."""

    def __init__(self) -> None:
        chores = (
            survey.advance,
            self._stamp_records,
            self._sweep,
            self._follow_transfers,
            self._back_up,
        )
        self._not_before: dict[Callable[[], bool], float] = dict.fromkeys(chores, -math.inf)

    def __call__(self) -> bool:
        due = [chore for chore, moment in self._not_before.items() if moment <= time.monotonic()]
        return sum(map(self._attempt, due)) > 0

    def _attempt(self, chore: Callable[[], bool]) -> bool:
        """Jobs and the other chores go on, whatever becomes of this one."""
        try:
            return chore()
        except OperationalError:
            raise  # the worker waits for the database
        except Exception:
            logger.exception("Housekeeping failed. It will be tried again later.")
            self._rest(chore, SECONDS_AFTER_A_FAULT)
            return False

    def _rest(self, chore: Callable[[], bool], seconds: float) -> None:
        self._not_before[chore] = time.monotonic() + seconds

    def _stamp_records(self) -> bool:
        return not records.catch_up(seconds=1)

    def _sweep(self) -> bool:
        sweep_passing()
        SessionStore.clear_expired()
        self._rest(self._sweep, SECONDS_BETWEEN_SWEEPS)
        return False

    def _follow_transfers(self) -> bool:
        if not (more := ask_one_that_is_due()):
            self._rest(self._follow_transfers, SECONDS_BETWEEN_LOOKS_AT_TRANSFERS)
        return more

    def _back_up(self) -> bool:
        self._rest(self._back_up, SECONDS_BETWEEN_LOOKS_AT_THE_SCHEDULE)
        return back_up_if_due()
