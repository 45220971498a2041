"""The scheduled backup. The database says when one is due, so any worker may make it."""

from datetime import datetime, timedelta

from django.db.models import Q
from django.utils import timezone

from safekeeping.making import back_up_to_shelf
from safekeeping.models import Backup, Occasion, Schedule

AFTER_A_FAILURE = timedelta(hours=1)


def back_up_if_due() -> bool:
    """Workers call it one at a time. One that was missed while AIDA was off is made now."""
    schedule = Schedule.current()
    if not is_due(schedule):
        return False
    back_up_to_shelf(Occasion.SCHEDULED, schedule.keep)
    return True


def is_due(schedule: Schedule) -> bool:
    if schedule.every == Schedule.Every.NEVER:
        return False
    made = Q(outcome__in=(Backup.Outcome.GOOD, Backup.Outcome.INCOMPLETE))
    lately = Q(made_at__gt=timezone.now() - AFTER_A_FAILURE)
    since = Backup.objects.filter(
        occasion=Occasion.SCHEDULED, made_at__range=(_last_turn(schedule), timezone.now())
    )
    return not since.filter(made | lately).exists()


def next_turn(schedule: Schedule) -> datetime | None:
    if schedule.every == Schedule.Every.NEVER:
        return None
    return _last_turn(schedule) + _period(schedule)


def _last_turn(schedule: Schedule) -> datetime:
    now = timezone.localtime()
    turn = datetime.combine(now.date(), schedule.at, now.tzinfo)
    if schedule.every == Schedule.Every.WEEK:
        turn -= timedelta(days=(now.weekday() - schedule.weekday) % 7)
    return turn if turn.timestamp() <= now.timestamp() else turn - _period(schedule)


def _period(schedule: Schedule) -> timedelta:
    return timedelta(days=7 if schedule.every == Schedule.Every.WEEK else 1)
