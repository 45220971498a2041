"""All that has happened to each card of a batch, by number alone: images are read when needed."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from descriptions.storage.images import CARD
from descriptions.storage.keys import among
from history.models import Change


@dataclass(slots=True)
class Trail:
    """A card's changes and their change sets, oldest first."""

    change_ids: list[int] = field(default_factory=list)
    changeset_ids: list[int] = field(default_factory=list)

    def made_by(self, changeset_id: int) -> list[int]:
        pairs = zip(self.change_ids, self.changeset_ids, strict=True)
        return [pk for pk, made_by in pairs if made_by == changeset_id]

    def with_next(self, change_ids: Collection[int]) -> list[tuple[int, int | None]]:
        """Each of these changes with the one after it, whose before-image is its result."""
        pairs = pairwise([*self.change_ids, None])
        return [(pk, following) for pk, following in pairs if pk and pk in change_ids]


class Deleted(NamedTuple):
    revision: int
    version: int


def trails_of(card_pks: Sequence[int]) -> dict[int, Trail]:
    changes = Change.objects.filter(kind=CARD, object_id__in=among(card_pks))
    trails = defaultdict[int, Trail](Trail)
    for pk, card, changeset in sorted(changes.values_list("pk", "object_id", "changeset")):
        trails[card].change_ids.append(pk)
        trails[card].changeset_ids.append(changeset)
    return dict(trails)


def last_deletions(trails: Sequence[Trail]) -> dict[int, Deleted]:
    """How each card that is gone stood at its end."""
    deletions = Change.objects.filter(pk__in=among(trail.change_ids[-1] for trail in trails))
    rows = deletions.values_list("object_id", "before__revision", "before__version")
    return {card: Deleted(revision, version) for card, revision, version in rows}
