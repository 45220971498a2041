"""That every original is still, byte for byte, what was received."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy

from descriptions.files.fixity import check_fixity
from descriptions.files.originals import stored_name
from jobs.progress import Progress
from safekeeping.checks.problems import Check, Problem
from stores.areas import ORIGINALS


def _find(progress: Progress) -> Iterator[Problem]:
    for fault in check_fixity(progress):
        yield Problem(f"{ORIGINALS.prefix}/{stored_name(fault.sha256)}", fault.message)


# It may take hours, and originals never change: a snapshot would only let the database's log grow.
CHECK = Check("files", gettext_lazy("The files"), _find, None, needs_snapshot=False)
