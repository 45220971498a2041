"""The kept-aside values of a card in its form, and the ways to resolve them."""

from typing import NamedTuple

from descriptions.aside import as_note, label_of, note_for
from descriptions.cards import WORDING, CardData, Kept
from descriptions.editor.boxes import Boxes, is_typed, token_of
from descriptions.method import BY_CODE, Element
from descriptions.method.kinds import Prose
from tables.vocabulary import Vocabulary


class Aside(NamedTuple):
    kept: Kept
    token: str
    label: str
    box: Element | None  # its element, if the form has a box for it
    note: Element
    suggestions: tuple[str, ...]
    resolved: bool

    @property
    def is_wording(self) -> bool:
        return self.kept.reason == WORDING


def asides(card: CardData, boxes: Boxes, remaining: tuple[Kept, ...]) -> list[Aside]:
    """Those that the card still has in the format shown, and those resolved but not yet saved."""
    vocabulary = Vocabulary()
    return [
        _aside(kept, card, boxes, vocabulary)
        for kept in dict.fromkeys(card.kept)
        if kept in remaining or token_of(kept) in boxes.resolved
    ]


def resolve(card: CardData, boxes: Boxes, token: str, how: str, term: str) -> Element | None:
    """Put the value where the user asks. Returns the element to look at next."""
    kept = next((kept for kept in card.kept if token_of(kept) == token), None)
    if kept is None:
        return None
    box = _box_for(kept, card, boxes)
    if how == "keep":
        boxes.resolved.discard(token)
        return box
    if how == "note":
        box = note_for(kept)
        _add(boxes, card, box, as_note(kept))
    elif how == "term" and box and not box.many:
        boxes.texts[box] = [term]
    elif how in ("term", "box") and box:
        _add(boxes, card, box, term or kept.value)
    elif how != "discard":
        return None
    boxes.resolved.add(token)
    return box


def _aside(kept: Kept, card: CardData, boxes: Boxes, vocabulary: Vocabulary) -> Aside:
    box, token = _box_for(kept, card, boxes), token_of(kept)
    bound = box and box.table and box.stored
    close = vocabulary.close_matches(box.support_table, kept.value) if box and bound else ()
    return Aside(kept, token, label_of(kept), box, note_for(kept), close, token in boxes.resolved)


def _add(boxes: Boxes, card: CardData, element: Element, text: str) -> None:
    """What the box held stays, even where it takes one value: the user decides between them."""
    texts = [*boxes.texts.get(element, card.values.get(element, ())), text]
    joint = "\n" if isinstance(element, Prose) else " "
    boxes.texts[element] = texts if element.many else [joint.join(texts)]


def _box_for(kept: Kept, card: CardData, boxes: Boxes) -> Element | None:
    element = BY_CODE.get(kept.element or "")
    shown = element and boxes.format in element.formats and is_typed(element, card)
    return element if shown else None
