"""Who changed a holder's exchange values, and from what to what."""

from typing import NamedTuple

from django.db.models import Q

from accounts.models import User
from descriptions.actions.undo import may_undo
from descriptions.timeline import Difference
from exchange.values.actions import Holder, keys_of
from exchange.values.fields import Profile
from exchange.values.models import ExchangeValue
from history.models import Change, ChangeSet, Image

MOST_CHANGES = 200


class Event(NamedTuple):
    changeset: ChangeSet
    differences: list[Difference]
    undoable: bool


def events(holder: Holder, profile: Profile, user: User) -> list[Event]:
    """Newest first. The latest can be undone from the page."""
    changes = Change.objects.filter(
        kind=ExchangeValue.kind(), object_id__in=_keys_ever_used(holder, profile)
    )
    found: dict[int, Event] = {}
    for change in changes.select_related("changeset__user").order_by("-pk")[:MOST_CHANGES]:
        changeset = change.changeset
        undoable = not found and may_undo(changeset, user)
        event = found.setdefault(changeset.pk, Event(changeset, [], undoable))
        name = (change.after or change.earlier)["field"]
        label = str(profile.fields[name].label) if name in profile.fields else name
        difference = Difference(None, label, _values(change.before), _values(change.after))
        event.differences.append(difference)
    for event in found.values():
        event.differences.sort(key=lambda difference: difference.label)
    return list(found.values())


def _values(image: Image | None) -> tuple[str, ...]:
    return tuple(image["text"].split("\n")) if image else ()


def _keys_ever_used(holder: Holder, profile: Profile) -> list[int]:
    """Of the values that it has, and of those that were cleared."""
    keys = keys_of(holder, profile)
    cleared = Change.objects.filter(
        Q(**{f"before__{column}": key for column, key in keys.items()}),
        kind=ExchangeValue.kind(),
        after__isnull=True,
    )
    return [
        *ExchangeValue.objects.filter(**keys).values_list("pk", flat=True),
        *cleared.values_list("object_id", flat=True),
    ]
