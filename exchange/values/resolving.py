"""The value that holds for each field of a card.

The card's own elements come first. Where they say nothing, the nearest exchange value does: the
card's, that of a composite unit above it, or the default of a chart entry above it.
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from classification.models import Entry
from descriptions.description import Description
from exchange.values.fields import Field, Profile
from exchange.values.models import ExchangeValue
from history.database import batches


class Found(NamedTuple):
    values: tuple[str, ...]
    source: Description | Entry | None  # where it was entered; None for the card's elements


Resolved = dict[Field, Found]
_ByHolder = dict[int, dict[Field, tuple[str, ...]]]


class Resolver:
    """It reads the charts' defaults once, so make one for each export."""

    def __init__(self, profile: Profile, *, public: bool = False) -> None:
        self._profile = profile
        self._fields = {n: f for n, f in profile.fields.items() if not (public and f.internal)}
        self._stored = ExchangeValue.objects.filter(profile=profile.key, field__in=self._fields)
        self._defaults: dict[int, Resolved] = {}
        self._of_entries = self._by_holder("entry_id", entry_id__isnull=False)

    def resolve(self, described: Sequence[Description]) -> list[Resolved]:
        """For each card, its fields in the profile's order."""
        entered = self._of_cards(described)
        resolved = []
        for one in described:
            found = self._handed_down(one, entered)
            found |= {field: Found(held, one) for field, held in entered[one.card.pk].items()}
            for name, held in self._profile.from_card(one).items():
                if name in self._fields:
                    found[self._fields[name]] = Found(held, None)
            resolved.append({f: found[f] for f in self._fields.values() if f in found})
        return resolved

    def handed_down_to(self, one: Description) -> Resolved:
        """What holds for a card that says nothing itself."""
        return self._handed_down(one, self._of_cards([one]))

    def defaults(self, entry: Entry | None) -> Resolved:
        """An entry's own, and those of the entries above it."""
        if entry is None or not self._of_entries:
            return {}
        if entry.pk not in self._defaults:
            own = self._of_entries.get(entry.pk, {})
            self._defaults[entry.pk] = self.defaults(entry.parent) | {
                field: Found(held, entry) for field, held in own.items() if field.handed_down
            }
        return self._defaults[entry.pk]

    def lacking(self, resolved: Resolved) -> list[Field]:
        return [f for f in self._fields.values() if f.obligatory and f not in resolved]

    def _handed_down(self, one: Description, entered: _ByHolder) -> Resolved:
        found = dict(self.defaults(one.entry))
        for holder in one.ancestors:
            own = entered[holder.card.pk]
            found |= {f: Found(held, holder) for f, held in own.items() if f.handed_down}
        return found

    def _of_cards(self, described: Sequence[Description]) -> _ByHolder:
        entered: _ByHolder = defaultdict(dict)
        pks = {each.card.pk for one in described for each in (one, *one.ancestors)}
        for batch in batches(pks, 2_000):
            entered |= self._by_holder("card_id", card_id__in=batch)
        return entered

    def _by_holder(self, column: str, **which: object) -> _ByHolder:
        held: _ByHolder = defaultdict(dict)
        for holder, name, text in self._stored.filter(**which).values_list(column, "field", "text"):
            held[holder][self._fields[name]] = tuple(text.split("\n"))
        return held
