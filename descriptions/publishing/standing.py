"""Whether one card is public and, if it is published but hidden, what hides it."""

from typing import NamedTuple

from classification.models import Entry
from descriptions.description import Description
from descriptions.publishing.rules import withheld_entries


class Standing(NamedTuple):
    published: bool
    withheld: Entry | None = None  # the outermost entry above it that is
    unpublished_units: tuple[Description, ...] = ()  # above it, the outermost first

    @property
    def is_public(self) -> bool:
        return self.published and not self.withheld and not self.unpublished_units


def standing_of(one: Description) -> Standing:
    """It costs no query for a card that is not published."""
    if not one.card.published:
        return Standing(published=False)
    entry = one.entry
    leading = Entry.objects.filter(fonds=entry.fonds_id, lft__lte=entry.lft, rght__gte=entry.rght)
    withheld = leading.filter(pk__in=withheld_entries()).order_by("lft").first()
    return Standing(True, withheld, tuple(u for u in one.ancestors if not u.card.published))
