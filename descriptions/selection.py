"""Which cards a user means: those ticked, a whole list or search result, or a subtree."""

import re
from array import array
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any, Self
from uuid import UUID

from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.http import HttpRequest, QueryDict
from django.utils.http import urlencode
from django.utils.translation import gettext as _

from accounts.models import Role, User
from classification.models import Entry
from descriptions.models import Card
from descriptions.quality.worklist import cards_with
from descriptions.search.criteria import Criteria
from descriptions.search.engine import matching_pks
from descriptions.storage.trees import descendants
from history.database import BATCH, batches

MOST_TICKED = 10_000
MOST_FAULTS = 2_000
_KEY = re.compile("[0-9]{1,18}")
_NODE = re.compile(f"[eu]{_KEY.pattern}")


class CardSet:
    """Primary keys, at one bit each. It yields them in ascending order."""

    def __init__(self, pks: Iterable[int] = ()) -> None:
        self._bits, self._count = bytearray(), 0
        self.update(pks)

    def update(self, pks: Iterable[int]) -> None:
        for pk in pks:
            if pk not in self:
                self._bits.extend(bytes(max(0, (pk >> 3) + 1 - len(self._bits))))
                self._bits[pk >> 3] |= 1 << (pk & 7)
                self._count += 1

    def add_what_they_hold(self) -> None:
        for batch in batches(array("q", self)):
            self.update(descendants(batch))

    def __contains__(self, pk: object) -> bool:
        if not isinstance(pk, int) or not 0 <= pk >> 3 < len(self._bits):
            return False
        return bool(self._bits[pk >> 3] & 1 << (pk & 7))

    def __len__(self) -> int:
        return self._count

    def __iter__(self) -> Iterator[int]:
        for place, byte in enumerate(self._bits):
            if byte:
                yield from (place << 3 | bit for bit in range(8) if byte & 1 << bit)


@dataclass(frozen=True)
class Selection:
    """In an address or a form, each field has its own name, but `cards` is `card`.

    Any other way of naming cards prevails over the ticked ones.
    """

    cards: tuple[UUID, ...] = ()
    below: int | None = None  # a chart entry: its cards, and all under it
    listed: str = ""  # a node of the tree, as `e12` or `u345`: the units that hang from it
    results: str | None = None  # the query string of a search
    faults: tuple[int, ...] = ()  # lines of the worklist: the cards that have them
    deep: bool = False  # also the cards inside those

    @classmethod
    def of_request(cls, request: HttpRequest) -> Self:
        return cls.of_query(request.POST if request.method == "POST" else request.GET)

    @classmethod
    def of_query(cls, query: QueryDict) -> Self:
        """Raises ValidationError if it is garbled or names nothing."""
        ticked, faults = (
            [one for given in query.getlist(name) for one in given.split(",") if one]
            for name in ("card", "faults")
        )
        named = {name: query.get(name) for name in ("below", "listed", "results", "deep")}
        return cls.of_json(named | {"cards": ticked, "faults": faults})

    @classmethod
    def of_json(cls, given: dict[str, Any]) -> Self:
        deep, garbled = bool(given.get("deep")), _("The selection cannot be read. Select again.")
        if (results := given.get("results")) is not None:
            return cls(results=str(results).replace("\0", ""), deep=deep)
        if faults := given.get("faults"):
            if len(faults) > MOST_FAULTS or not all(_KEY.fullmatch(str(pk)) for pk in faults):
                raise ValidationError(garbled)
            return cls(faults=tuple(map(int, faults)), deep=deep)
        if listed := given.get("listed"):
            if not _NODE.fullmatch(str(listed)):
                raise ValidationError(garbled)
            return cls(listed=listed, deep=deep)
        if below := given.get("below"):
            if not _KEY.fullmatch(str(below)):
                raise ValidationError(garbled)
            return cls(below=int(below))
        if not (ticked := given.get("cards")):
            raise ValidationError(_("No card is selected. Tick at least one."))
        if len(ticked) > MOST_TICKED:
            message = _("At most %(count)d cards can be ticked. Select a whole list or result.")
            raise ValidationError(message % {"count": MOST_TICKED})
        try:
            return cls(tuple(dict.fromkeys(UUID(str(one)) for one in ticked)), deep=deep)
        except ValueError:
            raise ValidationError(garbled) from None

    def as_json(self) -> dict[str, Any]:
        named = {"below": self.below, "listed": self.listed, "results": self.results}
        lists = {"cards": [str(uuid) for uuid in self.cards], "faults": list(self.faults)}
        return named | lists | {"deep": self.deep}

    def fields(self) -> list[tuple[str, str]]:
        """For hidden inputs."""
        named = {"card": ",".join(map(str, self.cards)), "below": self.below, "listed": self.listed}
        named["faults"] = ",".join(map(str, self.faults))
        fields = [(name, str(value)) for name, value in named.items() if value]
        if self.results is not None:
            fields.append(("results", self.results))
        return fields + [("deep", "1")] * self.deep

    @property
    def query(self) -> str:
        return urlencode(self.fields())

    def pks(self, user: User) -> CardSet:
        """The cards as they stand now, each once."""
        chosen = CardSet(self._named(user))
        if self.deep:
            chosen.add_what_they_hold()
        return chosen

    def more_than(self, count: int, user: User) -> bool:
        """Quick however many there are."""
        chosen = CardSet(islice(self._named(user), count + 1))
        if self.deep and len(chosen) <= count:
            chosen.add_what_they_hold()
        return len(chosen) > count

    def _named(self, user: User) -> Iterator[int]:
        if not user.has_role(Role.READER):
            return
        visible = Card.objects.visible_to(user)
        if self.results is not None:
            yield from matching_pks(Criteria.from_query(self.results))
        elif self.faults:
            yield from cards_with(*self.faults).iterator(10 * BATCH)
        elif self.listed:
            pk = int(self.listed[1:])
            yield from _keys(visible.units_in(pk, pk if self.listed[0] == "u" else None))
        elif self.below:
            if entry := Entry.objects.filter(pk=self.below).first():
                yield from _keys(visible.below(entry))
        else:
            for batch in batches(self.cards):
                yield from _keys(visible.filter(uuid__in=batch))


def _keys(cards: QuerySet[Card]) -> Iterator[int]:
    return cards.order_by().values_list("pk", flat=True).iterator(10 * BATCH)
