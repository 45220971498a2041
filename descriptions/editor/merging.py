"""Joining what was typed with what a colleague saved meanwhile."""

from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.http import QueryDict

from descriptions.cards import CardData
from descriptions.description import Description
from descriptions.editor.boxes import Boxes, Texts, texts_of
from descriptions.method import Element
from descriptions.method.kinds import Prose
from descriptions.surroundings import Surroundings
from descriptions.timeline import Difference, at_version, differences
from descriptions.validation.values import read_values
from tables.vocabulary import Vocabulary


class Merge(NamedTuple):
    theirs: list[Difference]  # what was saved meanwhile


def merge(boxes: Boxes, current: Description) -> Merge | None:
    """Bring the boxes up to the card's version. None if they said the same already.

    An element changed on one side takes that side's value. One changed on both is a clash.
    """
    card, vocabulary = current.card, Vocabulary()
    base = at_version(card, boxes.version) if boxes.version else None
    before, theirs = _texts_then(base), texts_of(current)
    agree = (boxes.format, boxes.centre_id) == (card.format, card.centre_id)
    if base and boxes.format == base.format:
        boxes.format = card.format
    if base and boxes.centre_id == base.centre_id:
        boxes.centre_id = card.centre_id
    for element in list(boxes.texts):
        mine, now = _meaning(boxes, element, card, vocabulary), theirs.get(element, [])
        was = before.get(element, [] if base else None)
        if mine == now:
            continue
        agree = False
        if mine == was:
            boxes.texts[element] = now
        elif now != was and element in theirs and element not in boxes.clashes:
            boxes.clashes.append(element)
    boxes.version = card.version
    return None if agree else Merge(differences(base, card) if base else [])


def settle_clashes(boxes: Boxes, post: QueryDict, current: Description) -> None:
    """Apply the choices made. The clashes without one stay."""
    saved = texts_of(current)
    for element in list(boxes.clashes):
        choice = post.get(f"choice-{element.code}")
        mine, theirs = boxes.texts.get(element, []), saved.get(element, [])
        if choice == "theirs":
            boxes.texts[element] = theirs
        elif choice == "both" and takes_both(element):
            both = list(dict.fromkeys(theirs + mine))
            boxes.texts[element] = both if element.many else ["\n\n".join(both)]
        elif choice != "mine" and boxes.format in element.formats:
            continue
        boxes.clashes.remove(element)


def takes_both(element: Element) -> bool:
    return element.many or isinstance(element, Prose)


def _texts_then(base: CardData | None) -> Texts:
    if base is None:
        return {}
    try:
        return texts_of(Surroundings().describe([base.copy()])[0])
    except ValidationError:  # the place that it had is gone
        return {element: [*map(str, values)] for element, values in base.values.items()}


def _meaning(boxes: Boxes, element: Element, card: CardData, vocabulary: Vocabulary) -> list[str]:
    """As the card would store it, so that 3/5/1970 does not clash with 03.05.1970."""
    typed = boxes.values(element, card)
    if not element.stored:
        return typed
    values, findings = read_values(element, typed, vocabulary, card.values.get(element, ()))
    return typed if findings else [*map(str, values)]
