"""The containers that a scope's units are in, each with what it holds."""

from dataclasses import dataclass, field

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from classification.positions import natural
from descriptions.description import Description
from descriptions.method import elements as el
from exchange.exporting import walk
from exchange.exporting.scope import Scope

MOST_BOXES = 20_000


@dataclass(slots=True)
class Box:
    name: str
    building: str
    centre: str
    fonds: dict[str, None] = field(default_factory=dict)
    entries: dict[str, None] = field(default_factory=dict)
    first: str = ""  # the number of its first unit
    last: str = ""
    title: str = ""  # of its first unit
    units: int = 0
    earliest: int | None = None
    latest: int | None = None

    def take(self, one: Description) -> None:
        self.fonds[one.first(el.fonds_name)] = None
        if one.entry.parent_id:
            self.entries[" ".join(dict.fromkeys((one.entry.code, one.entry.name)))] = None
        number = one.card.number
        self.first, self.last = self.first or number, number or self.last
        self.title, self.units = self.title or one.title, self.units + 1
        earliest, latest = one.span
        self.earliest = min(filter(None, (self.earliest, earliest)), default=None)
        self.latest = max(filter(None, (self.latest, latest)), default=None)


def boxes_of(scope: Scope) -> tuple[list[Box], int]:
    """In the order of their names; and how many cards are in them."""
    boxes: dict[tuple[str, str], Box] = {}
    around: dict[int, set[tuple[str, str]]] = {}  # the boxes of the open units, by depth
    boxed = loose = 0
    for batch in walk.walk(scope, holders=False, relations=False):
        for depth, _entry, (one,) in (stop for stop in batch if not stop.entry):
            around = {outer: keys for outer, keys in around.items() if outer < depth}
            outer = set().union(*around.values()) if one.parent else set()
            keys = {(one.first(el.building), name) for name in _containers(one, bool(outer))}
            around[depth] = keys
            boxed, loose = boxed + bool(keys or outer), loose + (not keys and not outer)
            for key in keys - outer:
                boxes.setdefault(key, Box(key[1], key[0], one.centre.name)).take(one)
        if len(boxes) > MOST_BOXES:
            message = _("There are more than %(count)d boxes. Print one series at a time.")
            raise ValidationError(message % {"count": MOST_BOXES})
    if not boxes:
        raise ValidationError(
            _("No unit here says which box it is in. Fill in 1.5.2 or 1.5.4 on their cards.")
        )
    if loose:
        message = ngettext(
            "%(count)d card has neither 1.5.2 nor 1.5.4, and is on no label.",
            "%(count)d cards have neither 1.5.2 nor 1.5.4, and are on no label.",
            loose,
        )
        scope.remarks.append(message % {"count": loose})
    return sorted(boxes.values(), key=lambda box: (box.building, natural(box.name))), boxed


def _containers(one: Description, is_boxed: bool) -> tuple[str, ...]:
    """A call number stands for a container only where nothing else does."""
    named = one.get(el.location) + one.get(el.other_containers)
    return named or (() if is_boxed else one.get(el.call_numbers))
