"""The form of one holder's exchange values. It sends back only what was changed in it."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from django import forms
from django.http import QueryDict
from django_stubs_ext import StrOrPromise

from descriptions.description import Description
from exchange.values.actions import Holder, entered_on
from exchange.values.fields import Field, Outcome, Profile
from exchange.values.resolving import Found, Resolved, Resolver


@dataclass
class Row:
    field: Field
    said: tuple[str, ...]  # by the card's own elements, which come first
    box: forms.BoundField | None
    handed_down: Found | None
    lacking: bool
    otherwise: str  # what the export writes if nothing is entered


@dataclass
class Group:
    heading: StrOrPromise
    rows: list[Row]

    @property
    def filled(self) -> int:
        return sum(bool(r.said or r.handed_down or (r.box and r.box.value())) for r in self.rows)

    @property
    def wants_attention(self) -> bool:
        return any(row.box and (row.box.value() or row.box.errors) for row in self.rows) or any(
            row.lacking for row in self.rows
        )


class _Text(forms.CharField):
    def has_changed(self, initial: Any, data: Any) -> bool:
        """A browser sends line breaks in its own way. A box that was not sent is not changed."""
        if data is None:
            return False
        return bool((initial or "").strip().splitlines() != data.strip().splitlines())


class ValuesForm(forms.Form):
    def __init__(self, holder: Holder, profile: Profile, data: QueryDict | None = None) -> None:
        entered = dict(entered_on(holder, profile).values_list("field", "text"))
        super().__init__(data, initial=entered, label_suffix="")
        self._profile, resolver = profile, Resolver(profile)
        self._resolved: Resolved = {}
        self.lacking: list[Field] = []
        self._outcome: Outcome | None = None
        if isinstance(holder, Description):
            [self._resolved] = resolver.resolve([holder])
            self._handed_down = resolver.handed_down_to(holder)
            self.lacking = resolver.lacking(self._resolved)
            self._outcome = profile.outcome(holder)
        else:
            self._handed_down = resolver.defaults(holder.parent)
        if self._outcome:
            self.lacking = [profile.fields[name] for name in self._outcome.lacking]
        for name, field in profile.fields.items():
            offered = field.handed_down or isinstance(holder, Description)
            offered = offered and (not self._outcome or name in self._outcome.fields)
            if name in entered or (offered and not self._said(field)):
                self.fields[name] = _box(field, entered.get(name, ""))

    def _said(self, field: Field) -> tuple[str, ...]:
        found = self._resolved.get(field)
        return self.holding(field) if found and found.source is None else ()

    def holding(self, field: Field) -> tuple[str, ...]:
        """The values that an export would write, wherever they come from."""
        if self._outcome:
            return (written,) if (written := self._outcome.values.get(field.name)) else ()
        if found := self._resolved.get(field):
            return found.values
        if entered := self.initial.get(field.name):
            return tuple(entered.split("\n"))
        return self._handed_down[field].values if field in self._handed_down else ()

    @property
    def changes(self) -> dict[str, str]:
        return {name: self.cleaned_data[name] for name in self.changed_data}

    def groups(self) -> Iterator[Group]:
        for heading, fields in self._profile.groups:
            if rows := [row for row in map(self._row, fields) if row.said or row.box is not None]:
                yield Group(heading, rows)

    def _row(self, field: Field) -> Row:
        box = self[field.name] if field.name in self.fields else None
        said = self._said(field)
        handed_down = None if said else self._handed_down.get(field)
        is_open = not said and not handed_down and field not in self._resolved
        otherwise = "; ".join(self.holding(field)) if self._outcome and is_open else ""
        if handed_down:
            handed_down = handed_down._replace(values=tuple(map(field.shown, handed_down.values)))
        said, otherwise = tuple(map(field.shown, said)), field.shown(otherwise)
        return Row(field, said, box, handed_down, field in self.lacking, otherwise)


def _box(field: Field, text: str) -> forms.Field:
    widget: forms.Widget = forms.TextInput()
    if field.many:
        widget = forms.Textarea({"rows": text.count("\n") + 1})
    elif field.choices:
        choices = dict.fromkeys(["", *field.choices, text])
        widget = forms.Select(choices=[(choice, field.shown(choice)) for choice in choices])
    return _Text(label=field.label, widget=widget, required=False, show_hidden_initial=True)
