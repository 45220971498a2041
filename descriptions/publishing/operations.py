"""Publishing and withdrawing, as bulk operations: previewed, recorded and undone like any other."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from django.utils.translation import gettext as _

from descriptions.bulk.operation import Bench, Operation, Stays
from descriptions.cards import CardData
from descriptions.description import Description
from descriptions.publishing.restrictions import Restrictions
from history.models import Action


@dataclass(frozen=True)
class Publish(Operation):
    """Restricted cards go only `with_restricted`; internal ones, only if also `named` by id."""

    subject: str = ""
    with_restricted: bool = False
    named: Sequence[str] = ()

    action = Action.PUBLISH

    @property
    def label(self) -> str:
        return _("Publish %(subject)s") % {"subject": self.subject}

    def change(self, one: Description, bench: Bench) -> CardData:
        if one.card.published:
            raise Stays(_("It is published already."))
        if self.is_kept_back(one):
            raise Stays(internal_reason())
        if not self.with_restricted and self.doubt_about(one):
            raise Stays(restricted_reason())
        return _with_published(one, True)

    def is_kept_back(self, one: Description) -> bool:
        return one.card.internal and str(one.card.uuid) not in self._named

    def doubt_about(self, one: Description) -> str:
        """Why someone should be asked before this card is published. Empty if there is no need."""
        return self._restrictions.on(one) or (_("For internal use") if one.card.internal else "")

    @cached_property
    def _restrictions(self) -> Restrictions:
        return Restrictions()

    @cached_property
    def _named(self) -> frozenset[str]:
        return frozenset(self.named)


@dataclass(frozen=True)
class Withdraw(Operation):
    subject: str = ""

    action = Action.WITHDRAW

    @property
    def label(self) -> str:
        return _("Withdraw %(subject)s") % {"subject": self.subject}

    def change(self, one: Description, bench: Bench) -> CardData:
        if not one.card.published:
            raise Stays(_("It is not published."))
        return _with_published(one, False)


def restricted_reason() -> str:
    return _("Its access is restricted, or not plainly free.")


def internal_reason() -> str:
    return _("Its source marked it for internal use. It can only be published on its own.")


def _with_published(one: Description, published: bool) -> CardData:
    card = one.card.copy()
    card.published = published
    return card
