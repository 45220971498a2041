"""Checking that every stored file is still what was received."""

from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple

from django.utils.translation import gettext as _

from descriptions.files.models import Attachment, Original
from descriptions.files.originals import stored_digest
from descriptions.models import Card
from stores.backend import StoreUnavailable

_NAMED = 5  # of the cards that have the file


class Fault(NamedTuple):
    sha256: str
    code: Literal["missing", "altered", "unreadable"]
    message: str  # names the file, its cards and the remedy


def check_fixity(progress: Callable[[int, int], None] | None = None) -> Iterator[Fault]:
    """Reads every original, also those that only history holds. May raise StoreUnavailable."""
    total, done, last = Original.objects.count(), 0, ""
    digests = Original.objects.order_by("pk").values_list("pk", flat=True)
    while batch := list(digests.filter(pk__gt=last)[:1000]):
        for last in batch:
            if fault := _check(last):
                yield fault
            done += 1
            if progress:
                progress(done, max(total, done))


def _check(sha256: str) -> Fault | None:
    try:
        found = stored_digest(sha256)
    except StoreUnavailable:
        raise
    except OSError as error:
        message = _("%(file)s cannot be read: %(cause)s. Check the disk and its permissions.")
        return Fault(
            sha256, "unreadable", message % {"file": _named(sha256), "cause": error.strerror}
        )
    if found == sha256:
        return None
    if found:
        message = _("%(file)s has been altered. Attach the same file again, or restore a backup.")
    else:
        message = _("%(file)s is missing. Attach the same file again, or restore a backup.")
    return Fault(sha256, "altered" if found else "missing", message % {"file": _named(sha256)})


def _named(sha256: str) -> str:
    names = dict(Attachment.objects.filter(original=sha256).values_list("card_id", "name")[:_NAMED])
    cards = Card.objects.filter(pk__in=names).values_list("pk", "uuid")
    places = [
        _("“%(name)s” of card %(card)s") % {"name": names[pk], "card": uuid} for pk, uuid in cards
    ]
    named = ", ".join(places) or _("A file that only history holds")
    return f"{named} (SHA-256 {sha256})"
