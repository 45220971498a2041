"""A change to many cards, said once for one card. Planning and applying do the rest."""

from abc import ABC, abstractmethod
from collections.abc import Container, Sequence
from dataclasses import asdict, dataclass, field
from typing import Any, ClassVar, Self

from django.utils.module_loading import import_string

from accounts.models import User
from descriptions.cards import CardData
from descriptions.description import Description
from descriptions.editing import Edit
from descriptions.selection import CardSet, Selection
from descriptions.surroundings import Surroundings
from history.models import Action, ChangeSet
from tables.vocabulary import Vocabulary


class Stays(Exception):
    """The card needs no change. Its argument says why."""


@dataclass
class Bench:
    """What the cards of one batch share."""

    by: User
    selected: Container[int] = ()  # empty while applying, when only cards that change come by
    around: Surroundings = field(default_factory=Surroundings)
    vocabulary: Vocabulary = field(default_factory=Vocabulary)
    serial: int = 0  # the turn of the card in hand


@dataclass(frozen=True)
class Operation(ABC):
    """A frozen dataclass whose fields are JSON, so that a plan can keep it and a job run it."""

    action: ClassVar[Action] = Action.BULK_EDIT
    removes: ClassVar[bool] = False  # the cards that it returns are deleted

    @property
    @abstractmethod
    def label(self) -> str:
        """What it does, for the preview and for history."""

    @abstractmethod
    def change(self, one: Description, bench: Bench) -> Edit | CardData | None:
        """An edit, which the form's validator reviews, or an altered `one.card.copy()`.

        With None or Stays the card stays as it is; ValidationError refuses it. It writes nothing,
        and runs twice for a card: for the preview, and again when that is applied. The selected
        units above `one` have changed already.
        """

    def check(self, by: User) -> None:  # noqa: B027
        """Raise ValidationError or PermissionDenied if it cannot be done to any card."""

    def prepare(self, changeset: ChangeSet, by: User) -> None:  # noqa: B027
        """Write what the cards will need, once, in their change set and under the write lock."""

    def pks(self, selection: Selection, by: User) -> CardSet:
        return selection.pks(by)

    def is_long(self, selection: Selection, by: User, cards: int) -> bool:
        return selection.more_than(cards, by)

    def order(self) -> Sequence[Any]:
        """The turns of the plan's lines. A unit must come before the cards that follow it."""
        return ("card__depth", "card__entry_id", "card__parent_id", "card__position")

    def settled(self, in_turn: Sequence[int], selected: CardSet) -> Self:
        """The operation with whatever depends on the whole selection decided."""
        return self

    @property
    def note(self) -> str:
        """Anything more that the preview should say."""
        return ""

    def as_json(self) -> dict[str, Any]:
        return {"class": f"{type(self).__module__}.{type(self).__name__}", "fields": asdict(self)}

    @staticmethod
    def of_json(stored: dict[str, Any]) -> "Operation":
        """Only for what `as_json` gave: never for what a request brings."""
        operation: Operation = import_string(stored["class"])(**stored["fields"])
        return operation
