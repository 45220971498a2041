"""That harvesters are offered the public cards, and no others."""

from collections.abc import Iterator, Sequence

from django.db.models import Exists, OuterRef
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from descriptions.publishing import records
from descriptions.publishing.models import Bookmark, Doubt, Record
from descriptions.publishing.rules import public_cards
from history.database import BATCH, write_lock
from history.models import Change
from jobs.progress import Progress
from safekeeping.checks.problems import Check, Problem, row_named


def _find(progress: Progress) -> Iterator[Problem]:
    bookmark = Bookmark.objects.first() or Bookmark()
    unread = Change.objects.filter(pk__gt=bookmark.change_id)
    if bookmark.unfinished or unread.exists() or Doubt.objects.exists():
        return  # they follow history, and have some to read
    offered, public = Record.objects.filter(deleted=False), public_cards()
    for these, those in ((offered, public), (public, offered)):
        alone = these.filter(~Exists(those.filter(pk=OuterRef("pk"))))
        for pk in alone.values_list("pk", flat=True):
            message = _("The list for harvesters is wrong about whether this card is public.")
            yield Problem(row_named(Record, pk), message, pk)


def _mend(pks: Sequence[int]) -> None:
    with write_lock():
        Doubt.objects.bulk_create(map(Doubt, pks), BATCH, ignore_conflicts=True)
    records.catch_up()


CHECK = Check("harvest", gettext_lazy("The list for harvesters"), _find, _mend)
