"""What stands in the form's boxes, word for word, between one request and the next."""

from dataclasses import dataclass, field
from hashlib import sha256
from typing import Any, Self

from django.http import QueryDict

from descriptions.cards import CardData, Kept
from descriptions.description import Description
from descriptions.editing import Edit
from descriptions.method import ELEMENTS, IN_FORMAT, Element, Format, State
from descriptions.method import elements as el
from descriptions.method.formats import UNITS
from tables.vocabulary import Vocabulary

Texts = dict[Element, list[str]]


@dataclass
class Boxes:
    format: int
    centre_id: int
    version: int  # of the card that the user has seen
    texts: Texts  # it may hold elements of a format that the form has left
    resolved: set[str] = field(default_factory=set)  # tokens of kept-aside values
    clashes: list[Element] = field(default_factory=list)  # changed by a colleague too; undecided
    refused: State | None = None  # the aim of a save that failed

    @classmethod
    def of(cls, one: Description) -> Self:
        card = one.card
        return cls(card.format, card.centre_id, card.version, texts_of(one))

    @classmethod
    def posted(cls, post: QueryDict, one: Description) -> Self:
        """An element that the request does not mention keeps the card's value."""
        card = one.card
        format = whole_number(post.get("format"))
        return cls(
            format=format
            if card.is_unit and format is not None and format in UNITS
            else card.format,
            centre_id=whole_number(post.get("centre")) or card.centre_id,
            version=whole_number(post.get("version")) or 0,
            texts={
                element: [text for text in post.getlist(element.code) if text.strip()]
                for element in ELEMENTS
                if element.code in post and is_typed(element, card)
            },
            resolved=set(post.getlist("resolved")),
            clashes=[element for element in ELEMENTS if element.code in post.getlist("clash")],
            refused=next((state for state in State if state == post.get("refused")), None),
        )

    @property
    def outside(self) -> Texts:
        return {e: texts for e, texts in self.texts.items() if self.format not in e.formats}

    def values(self, element: Element, card: CardData) -> list[str]:
        """A box is cut at `;`, unless the whole of it is a term or a value that the card has."""
        return [
            value
            for text in self.texts.get(element, ())
            for value in (
                [element.tidy(text)] if _whole(element, text, card) else element.split(text)
            )
        ]

    def as_edit(self, card: CardData, aim: State = State.DRAFT) -> Edit:
        values = {element: self.values(element, card) for element in self.texts}
        return Edit(
            typed={e: held for e, held in values.items() if self.format in e.formats},
            outside={e: values[e] for e in self.outside if e.stored},
            aim=aim,
            format=self.format,
            centre_id=self.centre_id,
            resolved=[kept for kept in card.kept if token_of(kept) in self.resolved],
        )


def is_typed(element: Element, card: CardData) -> bool:
    """Whether an element has a box, rather than following from the hierarchy."""
    if element is el.entry_code:
        return not card.parent_id and card.format != Format.FONDS
    return element.stored


def texts_of(one: Description) -> Texts:
    card = one.card
    own = card.values | {el.entry_code: one.get(el.entry_code)}
    return {e: [*map(str, own.get(e, ()))] for e in IN_FORMAT[card.format] if is_typed(e, card)}


def token_of(kept: Kept) -> str:
    """A name that stays the same when a colleague resolves the card's other kept-aside values."""
    return sha256(ascii(tuple(kept)).encode()).hexdigest()[:16]


def whole_number(text: Any) -> int | None:
    usable = isinstance(text, str) and text.isascii() and text.isdigit() and len(text) < 19
    return int(text) if usable else None


def _whole(element: Element, text: str, card: CardData) -> bool:
    if not element.many or ";" not in text:
        return False
    if text in card.values.get(element, ()):
        return True
    return bool(element.table and Vocabulary().find(element.support_table, text))
