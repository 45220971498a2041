"""What an exchange format needs and the method lacks, on a card or as a chart entry's defaults."""

from typing import Any
from uuid import UUID

from django.http import Http404
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.models import Role
from api.conventions.endpoint import Endpoint, written
from api.conventions.inputs import Input, Shape, Text
from classification.models import Entry
from descriptions.pages.frame import find_card
from descriptions.surroundings import add_relations
from exchange.values.actions import Holder, enter_values
from exchange.values.listing import values_json
from exchange.values.profiles import PROFILES

_NAME = [OpenApiParameter("name", str, OpenApiParameter.PATH, enum=list(PROFILES))]


class ExchangeFieldShape(Shape):
    name = serializers.CharField()
    label = serializers.CharField()
    entered = serializers.CharField(help_text="What was entered here, one value a line.")
    values = serializers.ListField(child=Text(), help_text="What an export would write.")
    from_card = serializers.BooleanField(help_text="The card's elements give it, and come first.")
    lacking = serializers.BooleanField(help_text="It is obligatory and has no value.")
    choices = serializers.ListField(child=Text(), help_text="Empty unless the list is closed.")


class ExchangeValuesShape(Shape):
    format = serializers.CharField()

    def get_fields(self) -> Any:
        return super().get_fields() | {"fields": ExchangeFieldShape(many=True)}


class ExchangeValuesInput(Input):
    values = serializers.DictField(
        child=Text(allow_blank=True), help_text="By the field's name. An empty text clears it."
    )


_READING: dict[str, Any] = {"parameters": _NAME, "responses": ExchangeValuesShape}
_SETTING = _READING | {"request": ExchangeValuesInput}


class _Values(Endpoint):
    readers, writers = Role.READER, Role.ARCHIVIST

    def answer(self, holder: Holder, name: str) -> Response:
        if name not in PROFILES:
            raise Http404
        profile, changeset = PROFILES[name], None
        if self.request.method == "PATCH":
            typed = ExchangeValuesInput.read(self.request.data)["values"]
            changeset = enter_values(holder, profile, typed, by=self.user)
        return written(values_json(holder, profile), changeset)


class OfCard(_Values):
    @extend_schema(operation_id="read_card_exchange_values", **_READING)
    def get(self, request: Request, id: UUID, name: str) -> Response:
        """Read a card's values for an exchange format"""
        return self.answer(self._card(id), name)

    @extend_schema(operation_id="set_card_exchange_values", **_SETTING)
    def patch(self, request: Request, id: UUID, name: str) -> Response:
        """Set some of a card's exchange values, and leave the others"""
        return self.answer(self._card(id), name)

    def _card(self, id: UUID) -> Holder:
        one = find_card(self.user, id)
        add_relations([one])
        return one


class OfEntry(_Values):
    @extend_schema(operation_id="read_entry_exchange_values", **_READING)
    def get(self, request: Request, id: int, name: str) -> Response:
        """Read a chart entry's defaults for an exchange format"""
        return self.answer(get_object_or_404(Entry, pk=id), name)

    @extend_schema(operation_id="set_entry_exchange_values", **_SETTING)
    def patch(self, request: Request, id: int, name: str) -> Response:
        """Set some of the defaults for the cards below a chart entry"""
        return self.answer(get_object_or_404(Entry, pk=id), name)
