"""What history says of the files of cards."""

from collections import defaultdict
from collections.abc import Collection, Iterator

from django.db.models import Exists, OuterRef
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from descriptions.files.models import Attachment
from descriptions.storage import keys
from descriptions.timeline import Difference, Event
from history.models import Change


def given_files_since(card_pks: Collection[int], changeset_id: int | None) -> set[int]:
    """Those of the cards that have a file which this change set did not give them."""
    files = Attachment.objects.filter(card_id__in=keys.among(card_pks))
    given = Change.objects.filter(
        kind=Attachment.kind(), object_id=OuterRef("pk"), changeset=changeset_id
    )
    return set(files.exclude(Exists(given)).values_list("card_id", flat=True))


def file_events(card_pk: int) -> list[Event]:
    """One for each change set that touched the card's files, those since removed too."""
    changes = Change.objects.filter(kind=Attachment.kind())
    removed = changes.filter(after__isnull=True, before__card_id=card_pk).values_list("object_id")
    ever = Attachment.objects.filter(card_id=card_pk).values_list("pk").union(removed)
    by_set = defaultdict(list)
    for change in (
        changes.filter(object_id__in=ever).select_related("changeset__user").order_by("pk")
    ):
        by_set[change.changeset_id].append(change)
    images = [one.after or one.earlier for own in by_set.values() for one in own]
    names = {image["original_id"]: image["name"] for image in images}
    return [Event(own[-1], own[-1].changeset, list(_told(own, names))) for own in by_set.values()]


def _told(changes: list[Change], names: dict[str, str]) -> Iterator[Difference]:
    gone = tuple(one.earlier["name"] for one in changes if not one.after)
    come = tuple(one.after["name"] for one in changes if one.after and not one.before)
    if gone or come:
        yield Difference(None, pgettext("digital", "Files"), gone, come)
    edits = [(one.before, one.after) for one in changes if one.before and one.after]
    for before, after in edits:
        if before["name"] != after["name"]:
            yield Difference(None, _("Name of the file"), (before["name"],), (after["name"],))
        if before["signs"] != after["signs"]:
            was, now = (
                (names[s],) if s in names else () for s in (before["signs"], after["signs"])
            )
            yield Difference(None, _("Signed by “%(name)s”") % after, was, now)
    if any(before["position"] != after["position"] for before, after in edits):
        yield Difference(None, _("Order of the files"), (), (_("Placed by hand"),))
