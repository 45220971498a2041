from datetime import datetime, time, timedelta
from io import BytesIO
from zoneinfo import ZoneInfo

import pytest
from django.utils import timezone

from aida.housekeeping import Housekeeping
from safekeeping import shelf
from safekeeping.models import Backup, Occasion, Schedule
from safekeeping.scheduling import back_up_if_due, is_due, next_turn
from stores.areas import BACKUPS

pytestmark = pytest.mark.django_db
BARCELONA = ZoneInfo("Europe/Madrid")


def at(text):
    return datetime.fromisoformat(text).replace(tzinfo=BARCELONA)


@pytest.mark.parametrize(
    ("every", "last", "now", "due", "following"),
    [
        ("day", "2026-03-10 02:31", "2026-03-11 02:29", False, "2026-03-11 02:30"),
        ("day", "2026-03-10 02:31", "2026-03-11 02:30", True, "2026-03-12 02:30"),
        ("day", "2026-03-10 02:31", "2026-03-16 09:00", True, "2026-03-17 02:30"),
        # The clocks go back, so 02:30 comes twice.
        ("day", "2026-10-25 02:30", "2026-10-25 04:00", False, "2026-10-26 02:30"),
        ("week", "2026-03-08 02:31", "2026-03-14 23:00", False, "2026-03-15 02:30"),
        ("week", "2026-03-08 02:31", "2026-03-16 09:00", True, "2026-03-22 02:30"),
    ],
)
def test_one_is_due_after_each_turn(monkeypatch, every, last, now, due, following):
    Backup.objects.create(occasion="scheduled", outcome="good", made_at=at(last))
    monkeypatch.setattr(timezone, "now", lambda: at(now))
    schedule = Schedule(every=every, weekday=6, at=time(2, 30))
    assert (is_due(schedule), next_turn(schedule)) == (due, at(following))


def test_several_workers_make_one_and_keep_the_newest_and_the_last_complete():
    assert not back_up_if_due()
    older = [
        "aida-scheduled-20200103T000000Z-incomplete.zip",
        "aida-scheduled-20200102T000000Z.zip",
        "aida-scheduled-20200101T000000Z.zip",
        "aida-before-upgrade-20190101T000000Z.zip",
    ]
    for name in older:
        BACKUPS.save(name, BytesIO(b"x"))
    shelf.thin_out(Occasion.SCHEDULED, 1)
    assert [one.name for one in shelf.shelved()] == [older[0], older[1], older[3]]

    Schedule.objects.create(every="day", keep=2)
    for _worker in range(2):
        Housekeeping()()
    assert [one.name for one in shelf.shelved()] == [Backup.objects.get().name, older[0], older[3]]


def test_a_failure_is_recorded_and_tried_again_an_hour_later(store):
    store.write_text("not a folder")
    Schedule.objects.create(every="day", at=(timezone.localtime() - timedelta(hours=5)).time())
    assert back_up_if_due() and not back_up_if_due()
    assert "could not be made" in Backup.last_ended().trouble and not Backup.last_good()
    store.unlink()
    Backup.objects.update(made_at=timezone.now() - timedelta(minutes=61))
    assert back_up_if_due() and Backup.last_good()
