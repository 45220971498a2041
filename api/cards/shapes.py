"""A card as it is shown, and as it may be sent."""

from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers
from rest_framework.exceptions import ErrorDetail, ValidationError

from api.conventions.inputs import MOST_UNKNOWN, CardId, Code, Input, Shape, Text
from descriptions.method import BY_CODE, ELEMENTS, Element, Format, State, under
from descriptions.method.guidance import GUIDANCE
from descriptions.validation.values import MOST_VALUES

_TEXT = {"type": "string"}
_TEXTS = {"type": "array", "items": _TEXT}


def _shown(element: Element) -> dict[str, Any]:
    example = GUIDANCE[element.code].example
    examples = {"examples": [[example] if element.many else example]} if example else {}
    return (_TEXTS if element.many else _TEXT) | {"title": element.catalan} | examples


@extend_schema_field(
    {
        "type": "object",
        "description": "Values by element code, in the manual's notation.",
        "properties": {element.code: _shown(element) for element in ELEMENTS},
        "additionalProperties": False,
    },
    "Elements",
)
class ShownElements(serializers.DictField):
    pass


@extend_schema_field(
    {
        "type": "object",
        "description": (
            "Values by element code: a text, a list of texts, or null to clear the element. "
            "In a multivalued element a text is cut at each `;`."
        ),
        "propertyNames": {"enum": [element.code for element in ELEMENTS]},
        "additionalProperties": {
            "type": ["string", "integer", "array", "null"],
            "items": {"type": ["string", "integer"]},
        },
    },
    "TypedElements",
)
class TypedElements(serializers.Field[Any, Any, Any, Any]):
    def to_internal_value(self, data: Any) -> dict[Element, str | list[str]]:
        if not isinstance(data, dict):
            raise ValidationError(_("Give an object whose keys are element codes, such as 2.3.1."))
        typed, errors = {}, {}
        for code, given in data.items():
            try:
                typed[element_coded(code)] = as_typed(given)
            except ValidationError as error:
                errors[code] = error.detail
                if len(errors) >= MOST_UNKNOWN:
                    break
        if errors:
            raise ValidationError(errors)
        return typed


def element_coded(code: str) -> Element:
    element = BY_CODE.get(code)
    if element is None:
        message = _("No element has this code. They are listed in /api/v1/method/.")
    elif not element.holds_value:
        message = _("This is a heading and holds no value. Use one of: %(codes)s.")
        message %= {"codes": ", ".join(one.code for one in under(element))}
    else:
        return element
    raise ValidationError([ErrorDetail(message, "unknown-element")])


def as_typed(given: Any) -> str | list[str]:
    """A whole number is taken as written. A fraction is not: 1.10 would arrive as 1.1."""
    if given is None:
        return ""
    if isinstance(given, list) and len(given) > MOST_VALUES:
        message = _("Too many values: the most is %(count)d. Put the rest in a note.")
        raise ValidationError(message % {"count": MOST_VALUES}, "too-many")
    values = given if isinstance(given, list) else [given]
    if not all(type(value) in (str, int) for value in values):
        raise ValidationError(_("Give a text, a list of texts, or null to clear it."), "unreadable")
    return list(map(str, given)) if isinstance(given, list) else str(given)


class KeptShape(Input):
    element = Text(allow_null=True, help_text="Null if its column has none.")
    column = Text(allow_blank=True, trim_whitespace=False)
    value = Text(allow_blank=True, trim_whitespace=False)


class CardShape(Shape):
    id = serializers.UUIDField()
    version = serializers.IntegerField()
    format = serializers.ChoiceField(Format.choices)
    state = serializers.ChoiceField(State.values)
    parent = serializers.UUIDField(allow_null=True, help_text="The composite unit that holds it.")
    reference_code = serializers.CharField()
    published = serializers.BooleanField()
    internal = serializers.BooleanField(help_text="Its source said that it is not for the public.")
    centre = serializers.CharField(help_text="The code of the centre that holds it.")
    elements = ShownElements()
    inherited = ShownElements()
    kept = KeptShape(many=True, help_text="Values that fit nowhere, word for word.")


class CardInput(Input):
    id = CardId(required=False, allow_null=True, help_text="Passed over in a new card.")
    version = serializers.IntegerField(
        required=False, allow_null=True, help_text="The one that you read. A stale one gets 409."
    )
    format = serializers.ChoiceField(
        Format.choices, required=False, help_text="A new card needs it."
    )
    state = serializers.ChoiceField(
        State.values,
        required=False,
        help_text="Refuse the write if the card falls short of it. Default: its present state.",
    )
    parent = CardId(required=False, allow_null=True, help_text="Changing it moves the card.")  # type: ignore[assignment]
    reference_code = Text(read_only=True)
    published = serializers.BooleanField(required=False)
    internal = serializers.BooleanField(required=False)
    centre = Code(required=False)
    elements = TypedElements()
    inherited = ShownElements(read_only=True)
    kept = serializers.ListField(
        child=KeptShape(),
        required=False,
        max_length=20_000,
        help_text="Leave a value out of the list to let it go.",
    )
