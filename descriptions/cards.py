"""A card in memory: all that it says itself, as plain data."""

import random
import time
from dataclasses import dataclass, field, replace
from typing import NamedTuple, Self
from uuid import UUID

from descriptions.method import Element, Format, State
from descriptions.method import elements as el
from descriptions.method.formats import UNITS
from tables.models import Term

_chance = random.Random()  # an id is no secret: permission is checked wherever it is used
_COMPOSITE = Format.COMPOSITE.value
Values = dict[Element, tuple[str, ...]]  # in the manual's notation; no entry where there is none
WORDING = "wording"  # the reason of a kept value that was read, but said more than its element can


class Linked(str):
    """A value that names a term: the term's notation, then any remark."""

    __slots__ = ("remark", "term_id")
    remark: str
    term_id: int

    @staticmethod
    def of(term: Term, remark: str = "") -> "Linked":
        kind = Proposed if term.status == Term.Status.PROPOSED else Linked
        value = kind(term.notation + remark)
        value.term_id, value.remark = term.pk, remark
        return value

    @property
    def term_name(self) -> str:
        return self.removesuffix(self.remark)

    @property
    def proposed(self) -> bool:
        return isinstance(self, Proposed)


class Proposed(Linked):
    """Its term awaits approval, so it does not yet satisfy a rule."""

    __slots__ = ()


class Kept(NamedTuple):
    """A value that fits nowhere, word for word, until someone resolves it."""

    element: str | None  # a code
    column: str
    value: str
    reason: str  # the code of the finding that set it aside


class Place(NamedTuple):
    """Where a card hangs: from a composite unit if one is given, or else from a chart entry."""

    entry_id: int
    parent_id: int | None = None


def new_uuid() -> UUID:
    """Version 7: ordered by time, so that the index on it grows at one end."""
    bits = _chance.getrandbits(80) & ~(0xF << 76 | 0x3 << 62)
    return UUID(int=time.time_ns() // 1_000_000 << 80 | 0x7 << 76 | 0x2 << 62 | bits)


@dataclass(slots=True, eq=False)
class CardData:
    format: int
    entry_id: int
    centre_id: int
    parent_id: int | None = None
    values: Values = field(default_factory=dict)
    kept: tuple[Kept, ...] = ()
    subdivision_ids: tuple[int, ...] = ()
    position: str = ""
    pinned: bool = False
    published: bool = False
    internal: bool = False
    uuid: UUID = field(default_factory=new_uuid)
    pk: int = 0
    version: int = 0  # 0 until it is first saved
    revision: int = 0
    state: str = State.DRAFT

    @property
    def place(self) -> Place:
        return Place(self.entry_id, self.parent_id)

    @property
    def is_unit(self) -> bool:
        return self.format in UNITS

    @property
    def is_composite(self) -> bool:
        return self.format == _COMPOSITE

    @property
    def number(self) -> str:
        """What tells a unit from its siblings."""
        if self.is_composite:
            return self.first(el.file_number)
        return self.first(el.document_number) or self.first(el.register_number)

    @property
    def unresolved(self) -> list[Kept]:
        return [kept for kept in self.kept if kept.reason != WORDING]

    def first(self, element: Element) -> str:
        return values[0] if (values := self.values.get(element)) else ""

    def copy(self) -> Self:
        return replace(self, values=dict(self.values))
