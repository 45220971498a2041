from typing import Any
from uuid import UUID

from django.urls import reverse
from drf_spectacular.utils import OpenApiExample, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.models import Role
from api.cards import writing
from api.cards.filters import CardFilters, filtered
from api.cards.placing import place_of
from api.cards.reading import shown_card, shown_cards, whole_card
from api.cards.shapes import CardInput, CardShape
from api.conventions.conditions import check_version
from api.conventions.endpoint import Endpoint, written
from api.conventions.inputs import CardId, Code, Input
from api.conventions.openapi import IF_MATCH
from api.conventions.paging import page_of, paged
from descriptions.actions.delete import delete_card
from descriptions.actions.move import move_card
from descriptions.method import elements as el
from descriptions.pages.frame import find_card
from descriptions.validation.values import Typed
from history.database import write_lock

_NEW_FILE = OpenApiExample(
    "A draft of a file",
    {
        "format": 2,
        "elements": {"1.2.1": "FMC", "1.3.1": "Q127", "1.1.5": "97/715", "2.3.1": "Obres"},
    },
    request_only=True,
)
_CORRECTION = OpenApiExample(
    "A new title, and no note", {"elements": {"2.3.1": "Memòria", "4.2": None}}, request_only=True
)


class Cards(Endpoint):
    readers, writers, query = Role.READER, Role.ARCHIVIST, CardFilters

    @extend_schema(operation_id="list_cards", responses=page_of(CardShape))
    def get(self, request: Request) -> Response:
        """List cards

        In the order in which they were created. To look for words, use the search.
        """
        rows = filtered(self.asked, self.user)
        order = "position" if "parent" in self.asked else "pk"
        rows_in_turn = rows.values(*{"pk", order})
        return paged(self, rows_in_turn, lambda page: shown_cards(r["pk"] for r in page), order)

    @extend_schema(
        operation_id="create_card",
        request=CardInput,
        responses={201: CardShape},
        examples=[_NEW_FILE],
    )
    def post(self, request: Request) -> Response:
        """Create a card

        It goes inside `parent`, or else under the entry that 1.2.1 and 1.3.1 name. A card that
        lacks required elements is saved as a draft or a minimum card, unless `state` asks for more.
        """
        sent = CardInput.read(request.data)
        with write_lock():
            uuid, changesets = writing.create(sent, self.user)
            card = shown_card(uuid, self.user)
        return written(card, *changesets, location=reverse("api:card", args=[uuid]))


class OneCard(Endpoint):
    readers, writers = Role.READER, Role.ARCHIVIST

    @extend_schema(operation_id="read_card", responses=CardShape)
    def get(self, request: Request, id: UUID) -> Response:
        """Read a card"""
        return Response(shown_card(id, self.user))

    @extend_schema(
        operation_id="replace_card", parameters=[IF_MATCH], request=CardInput, responses=CardShape
    )
    def put(self, request: Request, id: UUID) -> Response:
        """Replace a card's elements

        Those left out are cleared. Sending back what GET gave changes nothing.
        """
        return self._update(id, CardInput.read(request.data), whole=True)

    @extend_schema(
        operation_id="edit_card",
        parameters=[IF_MATCH],
        request=CardInput,
        responses=CardShape,
        examples=[_CORRECTION],
    )
    def patch(self, request: Request, id: UUID) -> Response:
        """Change some elements

        Null, an empty text or an empty list clears one. The card never falls to a lesser state
        unless `state` allows it.
        """
        return self._update(id, CardInput.read(request.data, partial=True), whole=False)

    @extend_schema(operation_id="delete_card", parameters=[IF_MATCH], responses={204: None})
    def delete(self, request: Request, id: UUID) -> Response:
        """Delete a card, with all that it holds"""
        sent = CardInput.read(request.data, partial=True)
        with write_lock():
            check_version(request, find_card(self.user, id).card.version, sent.get("version"))
            return written(None, delete_card(id, by=self.user))

    def _update(self, id: UUID, sent: dict[str, Any], *, whole: bool) -> Response:
        with write_lock():
            one = whole_card(id, self.user)
            check_version(self.request, one.card.version, sent.get("version"))
            changesets = writing.update(one, sent, self.user, whole=whole)
            return written(shown_card(id, self.user), *changesets)


class MoveInput(Input):
    parent = CardId(required=False, allow_null=True, help_text="The composite unit to go into.")  # type: ignore[assignment]
    fonds = Code(required=False, help_text="Default: the card's own.")
    entry = Code(required=False, allow_blank=True, help_text="The code of a chart entry.")
    before = CardId(required=False, help_text="A sibling. Default: where its number puts it.")
    version = serializers.IntegerField(required=False)


class Moving(Endpoint):
    readers = writers = Role.ARCHIVIST

    @extend_schema(
        operation_id="move_card", parameters=[IF_MATCH], request=MoveInput, responses=CardShape
    )
    def post(self, request: Request, id: UUID) -> Response:
        """Move a unit, with all that it holds

        With `before` alone, it changes its place among its siblings.
        """
        sent = MoveInput.read(request.data)
        names = {el.fonds_code: "fonds", el.entry_code: "entry"}
        typed: Typed = {element: sent[name] for element, name in names.items() if name in sent}
        with write_lock():
            one = find_card(self.user, id)
            check_version(request, one.card.version, sent.get("version"))
            place = one.card.place
            if typed or "parent" in sent:
                place = place_of(typed, sent.get("parent"), self.user, one)
            changeset = move_card(id, to=place, by=self.user, before=sent.get("before"))
            return written(shown_card(id, self.user), changeset)
