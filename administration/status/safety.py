"""When the archive was last backed up and verified."""

from datetime import datetime, timedelta

from django.urls import reverse
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from administration.status.reading import Reading
from safekeeping.models import Backup, Verification

OLD_BACKUP = timedelta(days=8)  # a weekly one is never late
OLD_VERIFICATION = timedelta(days=92)


def last_backup() -> Reading:
    good, latest = Backup.last_good(), Backup.last_ended()
    facts = [_when(good.made_at if good else None)]
    reading = Reading(_("Last backup"), facts)
    reading.link = _("Backups"), reverse("admin:safekeeping_backup_changelist")
    if latest and latest != good:
        facts += [f"{_when(latest.made_at)}: {latest.trouble or latest.get_outcome_display()}"]
        reading.fail(_("The latest attempt did not end well. Mend the cause, and back up again."))
    elif not good or good.made_at < timezone.now() - OLD_BACKUP:
        reading.warn(_("Make a backup now, schedule the next, and keep a copy somewhere else."))
    return reading


def last_verification() -> Reading:
    last = Verification.last()
    facts = [_when(last.made_at if last else None)]
    reading = Reading(_("Last verification"), facts)
    if last and last.problems:
        facts += [_("Problems found: %(count)d") % {"count": last.problems}]
        reading.fail(
            _("Run “aida verify --repair” on the server. It names whatever it cannot mend.")
        )
    elif not last or last.made_at < timezone.now() - OLD_VERIFICATION:
        reading.warn(
            _("Run “aida verify” on the server every few months, to find damage in good time.")
        )
    return reading


def _when(moment: datetime | None) -> str:
    return (
        date_format(timezone.localtime(moment), "SHORT_DATETIME_FORMAT") if moment else _("Never")
    )
