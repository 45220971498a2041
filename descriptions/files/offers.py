"""What a card's files would put in 2.6.9 and 2.6.17."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from accounts.models import User
from descriptions.actions.save import Saved, save_card
from descriptions.actions.terms import propose_term
from descriptions.cards import CardData
from descriptions.editing import Edit
from descriptions.files.linking import is_detached_signature
from descriptions.files.listing import files_on
from descriptions.files.models import Attachment
from descriptions.method import Element, State
from descriptions.method import elements as el
from history.database import write_lock

_UNITS = ("bytes", "Kbytes", "Mbytes", "Gbytes", "Tbytes")


class Offer(NamedTuple):
    element: Element
    value: str
    now: str  # what it would replace


def size_in_words(size: int) -> str:
    """As the manual writes it: 957 bytes, 347 Kbytes, 1,5 Mbytes."""
    power = min((max(size, 1).bit_length() - 1) // 10, len(_UNITS) - 1)
    amount = size / 1024**power
    number = f"{amount:.1f}".removesuffix(".0") if amount < 10 else f"{amount:.0f}"
    return f"{number.replace('.', ',')} {_UNITS[power]}"


def offers_for(card: CardData, files: Sequence[Attachment]) -> list[Offer]:
    """Without the signatures: their total size, and the type that takes up most of it."""
    originals = [one.original for one in files if not (one.signed or is_detached_signature(one))]
    if not originals:
        return []
    sizes: dict[str, int] = {}
    for one in originals:
        sizes[one.type.extension] = sizes.get(one.type.extension, 0) + one.size
    values = {
        el.technique: max(sizes, key=sizes.__getitem__),
        el.file_size: size_in_words(sum(sizes.values())),
    }
    return [
        Offer(element, value, card.first(element))
        for element, value in values.items()
        if value and card.format in element.formats and card.first(element) != value
    ]


def take_offers(card: CardData, codes: Collection[str], *, by: User) -> Saved:
    """A type that the table of techniques lacks is proposed for it, as from the form."""
    with write_lock():
        offers = offers_for(card, files_on(card.pk))
        typed = {one.element: one.value for one in offers if one.element.code in codes}
        if el.technique in typed:
            propose_term(el.technique.support_table, typed[el.technique], by=by)
        return save_card(card, Edit(typed, State.DRAFT), by=by)
