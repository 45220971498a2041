"""A card's history as people read it: who changed which element from what to what."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from classification.models import Entry, Subdivision
from descriptions.cards import CardData, Kept
from descriptions.method import BY_CODE, ELEMENTS, Element, Format
from descriptions.method import elements as el
from descriptions.models import Card
from descriptions.storage.images import CARD, cards_before, image_of, text_of
from history.models import Change, ChangeSet, Image
from tables.models import Term


class Difference(NamedTuple):
    element: Element | None
    label: str
    before: tuple[str, ...]
    after: tuple[str, ...]


class Event(NamedTuple):
    change: Change  # give its pk to `revert_card`, if it has a `before`
    changeset: ChangeSet
    differences: list[Difference]


def timeline(card: CardData) -> list[Event]:
    """Newest first. Each change keeps the card before it, so the next one shows it after."""
    changes = Change.objects.filter(kind=CARD, object_id=card.pk).select_related("changeset__user")
    newest_first = list(changes.order_by("-pk"))
    images = [image_of(card), *(change.before for change in newest_first)]
    names = _Names([image for image in images if image])
    return [
        Event(change, change.changeset, list(_differences(change.before, after, names)))
        for change, after in zip(newest_first, images, strict=False)
    ]


def at_version(card: CardData, version: int) -> CardData | None:
    """The card as it stood at an earlier version, for comparing two edits of it."""
    changes = Change.objects.filter(kind=CARD, object_id=card.pk, before__version=version)
    return next(iter(cards_before(list(changes[:1]))), None)


def differences(before: CardData, after: CardData) -> list[Difference]:
    images = [image_of(before), image_of(after)]
    return list(_differences(images[0], images[1], _Names(images)))


class _Names:
    """Today's names of the places that some images point at."""

    def __init__(self, images: Sequence[Image]) -> None:
        self._entries = Entry.objects.in_bulk({image["entry_id"] for image in images})
        self._centres = Term.objects.in_bulk({image["centre_id"] for image in images})
        parents = {image["parent_id"] for image in images} - {None}
        self._parents = Card.objects.only(el.title.name, "uuid").in_bulk(parents)
        subdivisions = {pk for image in images for pk in image["subdivision_ids"]}
        self._subdivisions = Subdivision.objects.in_bulk(subdivisions)

    def facts(self, image: Image | None) -> dict[str, tuple[str, ...]]:
        """What a card has besides its elements."""
        if image is None:
            return {}
        gone = _("(deleted)")
        if image["parent_id"]:
            place: list[object] = [self._parents.get(image["parent_id"], gone)]
        else:
            place = [self._entries.get(image["entry_id"], gone)]
            place += [self._subdivisions.get(pk, gone) for pk in image["subdivision_ids"]]
        return {
            _("Format"): (f"{image['format']} {Format(image['format']).label}",),
            _("Place"): (" / ".join(map(str, place)),),
            _("Centre"): (str(self._centres.get(image["centre_id"], gone)),),
            _("Published"): (_("Yes"),) if image["published"] else (),
            _("For internal use"): (_("Yes"),) if image["internal"] else (),
            _("Kept aside"): tuple(_kept_line(Kept(*kept)) for kept in image["kept"]),
        }


def _kept_line(kept: Kept) -> str:
    return f"{BY_CODE[kept.element] if kept.element else kept.column}: {kept.value}"


def _differences(before: Image | None, after: Image | None, names: _Names) -> Iterator[Difference]:
    if after is None:
        return
    old, new = before["values"] if before else {}, after["values"]
    for element in ELEMENTS:
        was, now = old.get(element.code, []), new.get(element.code, [])
        if _meaning(was) != _meaning(now):
            yield Difference(element, element.label, (*map(text_of, was),), (*map(text_of, now),))
    facts = names.facts(before)
    for label, fact in names.facts(after).items():
        if facts.get(label, ()) != fact:
            yield Difference(None, label, facts.get(label, ()), fact)
    if before and after["pinned"] and before["position"] != after["position"]:
        yield Difference(None, _("Order"), (), (_("Placed by hand"),))


def _meaning(stored_values: list[Any]) -> list[Any]:
    """A term that was only renamed in between is the same value."""
    return [value if isinstance(value, str) else (value[0], value[2]) for value in stored_values]
