"""Where a kept-aside value goes when it is kept as a note: the same for one card and for many."""

from descriptions.cards import Kept
from descriptions.method import BY_CODE, Element
from descriptions.method import elements as el

_NOTES_OF_AREA = {"1": el.identification_notes, "3": el.administration_notes}


def note_for(kept: Kept) -> Element:
    return _NOTES_OF_AREA.get((kept.element or "")[:1], el.description_notes)


def label_of(kept: Kept) -> str:
    return BY_CODE[kept.element].label if kept.element else kept.column


def as_note(kept: Kept) -> str:
    return f"{label_of(kept)}: {kept.value}"
