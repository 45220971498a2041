"""Setting, adding, removing and replacing the value of one element."""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from accounts.models import User
from descriptions.bulk.operation import Bench, Operation, Stays
from descriptions.description import Description
from descriptions.editing import Edit
from descriptions.method import BY_CODE, ELEMENTS, Element
from descriptions.method.kinds import Prose
from descriptions.validation.findings import Finding, Invalid, quoted
from descriptions.validation.rules import not_in_format
from descriptions.validation.values import pieces, read_values
from tables.folding import key_of
from tables.vocabulary import Vocabulary

EDITABLE = {element.code: element for element in ELEMENTS if element.stored}


@dataclass(frozen=True)
class OnElement(Operation):
    code: str

    @property
    def element(self) -> Element:
        return BY_CODE[self.code]

    @abstractmethod
    def values(self, held: tuple[str, ...], bench: Bench) -> Sequence[str]:
        """What the card should say, given what holds for it now, its own or inherited."""

    def change(self, one: Description, bench: Bench) -> Edit | None:
        element = self.element
        held = one.get(element)
        wanted = tuple(self.values(held, bench))
        if wanted == held:
            if element in one.inherited:
                raise Stays(_("It inherits this element from the unit that holds it."))
            return None
        if one.card.format not in element.formats:
            raise Invalid([not_in_format(element, one.card.format, "")])
        if not wanted and element not in one.card.values:
            message = _("It inherits this value. Remove it from the unit that holds it.")
            raise ValidationError(message)
        return Edit({element: wanted})

    def check(self, by: User) -> None:
        if self.code not in EDITABLE:
            raise ValidationError(_("Choose an element from the list."))

    def read(self, text: str, vocabulary: Vocabulary) -> tuple[str, ...]:
        """New values, as the form would read them."""
        if not (texts := pieces(self.element, text)):
            raise ValidationError(_("Write the value."))
        values, findings = read_values(self.element, texts, vocabulary)
        if findings:
            raise Invalid(findings)
        return values

    def among(self, held: Sequence[str], text: str, vocabulary: Vocabulary) -> list[str]:
        """The values that a text names, as it is written or as it would be read."""
        element = self.element
        same = key_of if element.table else str
        named = {element.tidy(text), *pieces(element, text)}
        if element.table:  # a text that is in no table is not worth looking for close matches
            terms = (vocabulary.find(element.support_table, one) for one in list(named))
            named.update(term.notation for term in terms if term)
        else:
            named.update(read_values(element, pieces(element, text), vocabulary)[0])
        keys = set(map(same, named))
        return [value for value in held if same(value) in keys]

    def _words(self, **texts: str) -> dict[str, object]:
        return {name: quoted(text) for name, text in texts.items()} | {"element": self.element}


@dataclass(frozen=True)
class SetValue(OnElement):
    value: str

    @property
    def label(self) -> str:
        return _("Set %(element)s to “%(value)s”") % self._words(value=self.value)

    def check(self, by: User) -> None:
        super().check(by)
        self.read(self.value, Vocabulary())

    def values(self, held: tuple[str, ...], bench: Bench) -> Sequence[str]:
        return self.read(self.value, bench.vocabulary)


@dataclass(frozen=True)
class AddValue(SetValue):
    """After the values or paragraphs that the card has. A single value only fills a gap."""

    @property
    def label(self) -> str:
        return _("Add “%(value)s” to %(element)s") % self._words(value=self.value)

    def values(self, held: tuple[str, ...], bench: Bench) -> Sequence[str]:
        new = [value for value in self.read(self.value, bench.vocabulary) if value not in held]
        if self.element.many or not (held and new):
            return [*held, *new]
        if not isinstance(self.element, Prose):
            raise Stays(_("It has another value already, and this element takes only one."))
        return held if f"\n{new[0]}\n" in f"\n{held[0]}\n" else [f"{held[0]}\n\n{new[0]}"]


@dataclass(frozen=True)
class ClearValues(OnElement):
    @property
    def label(self) -> str:
        return _("Empty %(element)s") % self._words()

    def values(self, held: tuple[str, ...], bench: Bench) -> Sequence[str]:
        return ()


@dataclass(frozen=True)
class ReplaceValue(OnElement):
    """A whole value. With nothing `new`, it is removed."""

    old: str
    new: str = ""

    @property
    def label(self) -> str:
        words = self._words(old=self.old, new=self.new)
        if self.new:
            return _("Replace “%(old)s” by “%(new)s” in %(element)s") % words
        return _("Remove “%(old)s” from %(element)s") % words

    def check(self, by: User) -> None:
        super().check(by)
        if not self.element.tidy(self.old):
            raise ValidationError(_("Write the value to look for."), code="old")
        if self.new:
            self.read(self.new, Vocabulary())

    def values(self, held: tuple[str, ...], bench: Bench) -> Sequence[str]:
        if not held or not (going := self.among(held, self.old, bench.vocabulary)):
            return held
        new = self.read(self.new, bench.vocabulary) if self.new else ()
        wanted = [value for value in held if value not in going]
        place = held.index(going[0])
        wanted[place:place] = [value for value in new if value not in wanted]
        return wanted


@dataclass(frozen=True)
class ReplaceText(OnElement):
    """Inside each value, letter for letter."""

    old: str
    new: str = ""

    @property
    def label(self) -> str:
        words = self._words(old=self.old, new=self.new)
        if self.new:
            return _("Replace the text “%(old)s” by “%(new)s” in %(element)s") % words
        return _("Remove the text “%(old)s” from %(element)s") % words

    def check(self, by: User) -> None:
        super().check(by)
        if not self.old:
            raise ValidationError(_("Write the text to look for."), code="old")

    def values(self, held: tuple[str, ...], bench: Bench) -> Sequence[str]:
        element, growth = self.element, len(self.new) - len(self.old)
        if any(len(one) + one.count(self.old) * growth > element.longest for one in held):
            message = _("It would have more than %(count)d characters.")
            raise Invalid([Finding("unreadable", element, message % {"count": element.longest})])
        if not any(self.old in one for one in held):
            return held
        return pieces(element, [one.replace(self.old, self.new) for one in held])
