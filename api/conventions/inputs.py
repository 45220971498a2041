"""What a request may say. A name that is not known is refused: it would be ignored in silence."""

from collections.abc import Mapping
from typing import Any

from django.http import QueryDict
from django.utils.translation import gettext as _
from rest_framework import serializers
from rest_framework.exceptions import ErrorDetail, ValidationError

from descriptions.validation.findings import quoted

LARGEST_ID = 2**63 - 1
MOST_UNKNOWN = 20  # that are named


class Shape(serializers.Serializer[Any]):
    """The members of an object, as the OpenAPI schema shows them."""

    # Every field has these attributes, and some of our objects have members named so.
    parent: Any
    label: Any
    many: Any


class Input(Shape):
    """Its read-only members may be sent back, and are passed over."""

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, Mapping) and (unknown := sorted(data.keys() - self.fields.keys())):
            known = ", ".join(name for name, field in self.fields.items() if not field.read_only)
            message = _("This name is not known here. The known ones are: %(names)s.")
            error = ErrorDetail(message % {"names": known or "–"}, "unknown")
            raise ValidationError({name: [error] for name in unknown[:MOST_UNKNOWN]})
        return super().to_internal_value(data)

    @classmethod
    def read(cls, data: Any, *, partial: bool = False) -> dict[str, Any]:
        given = cls(data=data, partial=partial)
        given.is_valid(raise_exception=True)
        return dict(given.validated_data)

    @classmethod
    def read_form(cls, *parts: QueryDict) -> dict[str, Any]:
        """From a query string or a form, where only a list may be repeated."""
        fields, pairs = cls().fields, [pair for part in parts for pair in part.lists()]
        data: dict[str, Any] = {}
        for name, values in pairs:
            if name == "format" and values == ["json"]:
                continue  # what clients of Django REST framework send out of habit
            if isinstance(fields.get(name), serializers.ListField):
                data[name] = data.get(name, []) + values
            elif len(values) > 1 or name in data:
                message = _("“%(name)s” is given twice. Give it once.") % {"name": quoted(name)}
                raise ValidationError({name: [message]}, "repeated")
            else:
                data[name] = values[0] if values else ""
        return cls.read(data)


class Id(serializers.IntegerField):
    def __init__(self, **options: Any) -> None:
        super().__init__(min_value=1, max_value=LARGEST_ID, **options)


class CardId(serializers.UUIDField):
    def to_internal_value(self, data: Any) -> Any:
        if not isinstance(data, str):  # the stock field would take a number for a UUID
            self.fail("invalid")
        return super().to_internal_value(data)


class Text(serializers.CharField):
    def to_internal_value(self, data: Any) -> str:
        if not isinstance(data, str):  # the stock field would take the number 1.10 for "1.1"
            self.fail("invalid")
        return super().to_internal_value(data)


class Code(Text):
    """Of a fonds, an entry, a centre or the like."""

    def __init__(self, **options: Any) -> None:
        super().__init__(max_length=1_000, **options)


class Flag(serializers.BooleanField):
    """False unless it is given."""

    def __init__(self, help_text: str) -> None:
        super().__init__(default=False, help_text=help_text)
