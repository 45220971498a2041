"""How an exchange format declares its fields. List its `Profile` in `exchange.values.profiles`."""

import dataclasses
from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.core.validators import URLValidator
from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from descriptions.dates import Unreadable, parse_date
from descriptions.description import Description
from descriptions.validation.findings import quoted
from tables.folding import key_of, one_line

LONGEST_VALUE = 5_000
MOST_VALUES = 100


@dataclass(frozen=True, eq=False)
class Field:
    name: str
    label: StrOrPromise
    _keywords: KW_ONLY
    many: bool = False
    obligatory: bool = False
    handed_down: bool = True  # an entry or a composite unit may give it for all that it holds
    internal: bool = False  # left out of a public export
    choices: Sequence[str] = ()  # a closed list
    names: Mapping[str, StrOrPromise] = dataclasses.field(default_factory=dict)  # of coded choices
    example: str = ""

    def shown(self, value: str) -> str:
        return f"{value} · {self.names[value]}" if value in self.names else value

    def read(self, text: str) -> tuple[str, ...]:
        """The values in a box, one a line. Raises ValidationError."""
        lines = map(one_line, text.splitlines() if self.many else [text])
        values = list(dict.fromkeys(filter(None, lines)))
        if len(values) > MOST_VALUES:
            message = _("Too many values: the most is %(count)d. Remove some.")
            raise ValidationError(message % {"count": MOST_VALUES})
        if any(len(value) > LONGEST_VALUE for value in values):
            message = _("A value has more than %(limit)d characters. Shorten it or split it.")
            raise ValidationError(message % {"limit": LONGEST_VALUE})
        return tuple(dict.fromkeys(map(self.read_one, values)))

    def read_one(self, value: str) -> str:
        listed = {key_of(choice): choice for choice in self.choices}
        if listed and key_of(value) not in listed:
            message = _("“%(value)s” is not in this field's list. Choose one of its values.")
            raise ValidationError(message % {"value": quoted(value)})
        return listed.get(key_of(value), value)


class DateField(Field):
    """Typed as on a card, and kept in ISO 8601."""

    def read_one(self, value: str) -> str:
        with suppress(Unreadable):
            date = parse_date(value)
            if not date.supposed and (date.month or not date.day):
                return date.iso
        raise ValidationError(
            _("This format takes only a known year, month or day: 1970, 5/1970 or 03.05.1970.")
        )


class LinkField(Field):
    def read_one(self, value: str) -> str:
        message = _("Write a whole web address, starting with https://.")
        URLValidator(["http", "https"], message=message)(value)
        return value


class Outcome(NamedTuple):
    """What an export would write for one card. Everything goes by the field's name."""

    fields: Collection[str]  # those that apply to it
    values: Mapping[str, str]
    lacking: Collection[str]


@dataclass(frozen=True, eq=False)
class Profile:
    """The fields of one format, under their headings. The first heading has the usual ones."""

    key: str
    title: str
    groups: Sequence[tuple[StrOrPromise, Sequence[Field]]]
    from_card: Callable[[Description], Mapping[str, tuple[str, ...]]]  # by the field's name

    @cached_property
    def fields(self) -> dict[str, Field]:
        return {field.name: field for _heading, fields in self.groups for field in fields}

    def outcome(self, one: Description) -> Outcome | None:
        """For a format whose fields depend on the card, or that has further sources of values."""
        return None
