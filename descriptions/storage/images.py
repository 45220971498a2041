"""A card as history keeps it, and the way back."""

from collections.abc import Sequence
from typing import Any
from uuid import UUID

from classification.models import Subdivision
from descriptions.cards import CardData, Kept, Linked
from descriptions.centres import usual_centre
from descriptions.method import BY_CODE, Element
from history.models import Change, Image
from tables.catalogue import CENTRES
from tables.models import Term
from tables.vocabulary import Vocabulary

CARD = "card"  # the kind of a card's changes
_PLAIN = (
    *("format", "entry_id", "centre_id", "parent_id", "position", "pinned", "published"),
    *("internal", "version", "revision"),
)


def stored_value(value: str) -> Any:
    """A term is kept by key and by name: the key survives a renaming, the name a deletion."""
    return [value.term_id, value.term_name, value.remark] if isinstance(value, Linked) else value


def text_of(stored: Any) -> str:
    return stored if isinstance(stored, str) else stored[1] + stored[2]


def image_of(card: CardData) -> Image:
    return {name: getattr(card, name) for name in _PLAIN} | {
        "uuid": str(card.uuid),
        "subdivision_ids": list(card.subdivision_ids),
        "kept": [list(kept) for kept in card.kept],
        "values": {e.code: [stored_value(v) for v in values] for e, values in card.values.items()},
    }


def cards_before(changes: Sequence[Change]) -> list[CardData]:
    """The cards as they stood before these changes, in today's terms.

    A term merged since is found by its old name; one deleted since leaves its name kept aside.
    """
    images: list[Image] = [change.earlier for change in changes]
    terms = Term.objects.in_bulk(
        {image["centre_id"] for image in images}
        | {
            stored[0]
            for image in images
            for values in image["values"].values()
            for stored in values
            if not isinstance(stored, str)
        }
    )
    wanted = {pk for image in images for pk in image["subdivision_ids"]}
    subdivisions = Subdivision.objects.in_bulk(wanted)
    vocabulary = Vocabulary()
    heirs = _heirs({image["centre_id"] for image in images} - terms.keys(), vocabulary)
    cards = []
    for change, image in zip(changes, images, strict=True):
        card = CardData(**{name: image[name] for name in _PLAIN})
        card.pk, card.uuid = change.object_id, UUID(image["uuid"])
        card.kept = tuple(Kept(*kept) for kept in image["kept"])
        card.subdivision_ids = tuple(pk for pk in image["subdivision_ids"] if pk in subdivisions)
        card.centre_id = heirs.get(card.centre_id, card.centre_id)
        for code, values in image["values"].items():
            _fill(card, BY_CODE[code], values, terms, vocabulary)
        cards.append(card)
    return cards


def _heirs(gone: set[int], vocabulary: Vocabulary) -> dict[int, int]:
    """For each centre that is gone, the one that it was merged into, or else the usual one."""
    deletions = Change.objects.filter(kind=Term.kind(), object_id__in=gone, after__isnull=True)
    names = {change.object_id: change.earlier["name"] for change in deletions.order_by("pk")}
    found = {pk: vocabulary.find(CENTRES, name) for pk, name in names.items()}
    return {pk: (found.get(pk) or usual_centre()).pk for pk in gone}


def _fill(
    card: CardData,
    element: Element,
    stored_values: list[Any],
    terms: dict[int, Term],
    vocabulary: Vocabulary,
) -> None:
    values = []
    for stored in stored_values:
        if isinstance(stored, str):
            values.append(stored)
        elif term := terms.get(stored[0]) or vocabulary.find(element.support_table, stored[1]):
            values.append(Linked.of(term, stored[2]))
        elif element.support_table.validated:
            card.kept += (Kept(element.code, element.catalan, text_of(stored), "not-in-table"),)
        else:
            values.append(text_of(stored))
    if values:
        card.values[element] = tuple(dict.fromkeys(values))
