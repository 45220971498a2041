"""One decision for all the cards of a finding. Bulk work previews and applies it."""

from abc import abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from accounts.models import User
from descriptions.actions.terms import propose_term
from descriptions.aside import as_note, note_for
from descriptions.bulk.operation import Bench, Operation, Stays
from descriptions.cards import Kept
from descriptions.description import Description
from descriptions.editing import Edit
from descriptions.method import BY_CODE, Element
from descriptions.method import elements as el
from descriptions.quality.checks import kept_keys
from descriptions.quality.placing import placed
from descriptions.quality.worklist import cards_with, lacking
from descriptions.selection import CardSet, Selection
from descriptions.validation.findings import quoted
from descriptions.validation.states import assess
from descriptions.validation.values import pieces
from history.database import BATCH
from history.models import ChangeSet
from tables.folding import key_of
from tables.models import Term

NAMED_IN_A_NOTE = 12


@dataclass(frozen=True, kw_only=True)
class Decision(Operation):
    """It finds its own cards, and looks at each as it is now, whatever the survey last saw."""

    to: str = ""  # the code of the element that it writes
    value: str = ""
    new_terms: Sequence[str] = ()  # for that element's table

    @abstractmethod
    def faults(self) -> list[int]: ...

    def pks(self, selection: Selection, by: User) -> CardSet:
        return CardSet(cards_with(*self.faults()).iterator(10 * BATCH))

    def is_long(self, selection: Selection, by: User, cards: int) -> bool:
        return cards_with(*self.faults())[cards:].exists()

    def prepare(self, changeset: ChangeSet, by: User) -> None:
        for name in self.new_terms:
            propose_term(self.target.support_table, name, by=by, within=changeset)

    @property
    def note(self) -> str:
        if not (count := len(self.new_terms)):
            return ""
        names = "; ".join(self.new_terms[:NAMED_IN_A_NOTE]) + "…" * (count > NAMED_IN_A_NOTE)
        return ngettext(
            "%(count)d term will be added to the table %(table)s: %(names)s",
            "%(count)d terms will be added to the table %(table)s: %(names)s",
            count,
        ) % {"count": count, "table": self.target.support_table.label, "names": names}

    @property
    def target(self) -> Element:
        return BY_CODE[self.to]

    def _written(
        self, one: Description, texts: Iterable[str], bench: Bench
    ) -> dict[Element, list[str]]:
        values = [piece for text in texts for piece in pieces(self.target, text)]
        if bench.selected:  # a preview: the new terms are not in their table yet
            table = self.target.support_table if self.new_terms else None
            for name in filter(None, (self._new_by_key.get(key_of(value)) for value in values)):
                if table and not bench.vocabulary.find(table, name):
                    bench.vocabulary.assume(Term(table=table.key, name=name))
        return placed(one, self.target, values, bench.vocabulary)

    @cached_property
    def _new_by_key(self) -> dict[str, str]:
        return {key_of(name): name for name in self.new_terms}


@dataclass(frozen=True, kw_only=True)
class OnKept(Decision):
    fault: int  # of a kept-aside value, or of a whole column
    subject: str  # that value or column, in words

    def faults(self) -> list[int]:
        return [self.fault]

    def change(self, one: Description, bench: Bench) -> Edit:
        fonds = one.entry.fonds_id or 0
        kept = [kept for kept in one.card.unresolved if self.fault in kept_keys(fonds, kept)]
        if not kept:
            raise Stays(_("It has been resolved already."))
        return Edit(self.typed(one, kept, bench), resolved=kept)

    def typed(self, one: Description, kept: list[Kept], bench: Bench) -> dict[Element, list[str]]:
        """What takes the place of the kept-aside values."""
        return {}


@dataclass(frozen=True, kw_only=True)
class Discard(OnKept):
    @property
    def label(self) -> str:
        return _("Discard %(subject)s") % {"subject": self.subject}


@dataclass(frozen=True, kw_only=True)
class KeepAsNote(OnKept):
    @property
    def label(self) -> str:
        return _("Keep %(subject)s as a note") % {"subject": self.subject}

    def typed(self, one: Description, kept: list[Kept], bench: Bench) -> dict[Element, list[str]]:
        return placed(one, note_for(kept[0]), list(map(as_note, kept)), bench.vocabulary)


@dataclass(frozen=True, kw_only=True)
class Resolve(OnKept):
    """Put `value` or, with none, what each card keeps aside, into the element `to`."""

    @property
    def label(self) -> str:
        words = {"subject": self.subject, "element": self.target, "value": quoted(self.value)}
        if self.value:
            return _("Write “%(value)s” in %(element)s in place of %(subject)s") % words
        return _("Send %(subject)s to %(element)s") % words

    def typed(self, one: Description, kept: list[Kept], bench: Bench) -> dict[Element, list[str]]:
        return self._written(one, [self.value] if self.value else [k.value for k in kept], bench)


@dataclass(frozen=True, kw_only=True)
class Fill(Decision):
    fonds: int
    lack: str  # the code of `to`, or of the heading above it

    def faults(self) -> list[int]:
        return lacking(self.fonds, BY_CODE[self.lack])

    @property
    def label(self) -> str:
        words = {"element": self.target, "value": quoted(self.value)}
        return _("Write “%(value)s” in %(element)s where it is missing") % words

    def change(self, one: Description, bench: Bench) -> Edit:
        if one.parent and (self.target in one.inherited or self.target is el.entry_code):
            raise Stays(_("It inherits this element from the unit that holds it."))
        if BY_CODE[self.lack] not in assess(one).to_fill:
            raise Stays(_("It has been resolved already."))
        if self.target in one.card.values:
            raise Stays(_("Its term awaits an administrator's approval."))
        if any(kept.element == self.to for kept in one.card.unresolved):
            raise Stays(_("It has a value kept aside for this element. Decide on that first."))
        return Edit(self._written(one, [self.value], bench))


@dataclass(frozen=True)
class Widen(Operation):
    """New dates for the one card that is selected. An empty one stays as it is."""

    name: str
    start: str
    end: str

    @property
    def label(self) -> str:
        return _("Widen the dates of “%(name)s”") % {"name": quoted(self.name)}

    def check(self, by: User) -> None:
        if not (self.start or self.end):
            raise ValidationError(_("It has been resolved already."))

    def change(self, one: Description, bench: Bench) -> Edit:
        dates = {el.start_date: self.start, el.end_date: self.end}
        return Edit({element: date for element, date in dates.items() if date})
