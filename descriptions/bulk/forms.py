from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from descriptions.bulk import values
from descriptions.bulk.operation import Operation
from descriptions.method import AREAS, Element, under
from descriptions.method.guidance import GUIDANCE
from descriptions.method.kinds import Prose
from descriptions.validation.findings import Invalid
from tables.catalogue import TERM_TABLES

WAYS = {
    "set": _("Set a value, in place of any other"),
    "add": _("Add a value"),
    "remove": _("Remove a value"),
    "replace": _("Replace a value by another"),
    "text": _("Replace text inside the values"),
    "clear": _("Empty the element"),
}


def editable_by_area() -> list[tuple[Element, list[Element]]]:
    areas = [(area, [e for e in under(area) if e.code in values.EDITABLE]) for area in AREAS]
    return [(area, elements) for area, elements in areas if elements]


def terms_address(element: Element) -> str:
    return reverse("form-terms", args=[element.table]) if element.table in TERM_TABLES else ""


class ValueForm(forms.Form):
    element = forms.ChoiceField(choices=[(code, code) for code in values.EDITABLE])
    way = forms.ChoiceField(choices=list(WAYS.items()), initial="set")
    old = forms.CharField(required=False, strip=False, max_length=Prose.longest)
    value = forms.CharField(required=False, strip=False, max_length=Prose.longest)
    deep = forms.BooleanField(required=False)

    def areas(self) -> list[tuple[Element, list[dict[str, Any]]]]:
        return [
            (area, [_option(element) for element in elements])
            for area, elements in editable_by_area()
        ]

    def operation(self) -> Operation:
        code, way = self.cleaned_data["element"], self.cleaned_data["way"]
        old, value = (self.cleaned_data[name].replace("\r\n", "\n") for name in ("old", "value"))
        if way == "replace" and not value.strip():
            raise ValidationError(_("Write the value."))
        return {
            "set": values.SetValue(code, value),
            "add": values.AddValue(code, value),
            "remove": values.ReplaceValue(code, old),
            "replace": values.ReplaceValue(code, old, value),
            "text": values.ReplaceText(code, old, value),
            "clear": values.ClearValues(code),
        }[way]

    def refuse(self, refusal: ValidationError) -> None:
        if isinstance(refusal, Invalid):
            self.add_error("value", [finding.message for finding in refusal.findings])
        else:
            self.add_error("old" if refusal.code == "old" else "value", refusal.messages)


def _option(element: Element) -> dict[str, Any]:
    return {
        "element": element,
        "terms": terms_address(element),
        "prose": isinstance(element, Prose),
        "example": GUIDANCE[element.code].example,
    }
