"""A card's history, going back in it, and bringing back a deleted card."""

from typing import Any
from uuid import UUID

from django.http import Http404
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.models import Role
from api.cards.reading import shown_card
from api.cards.shapes import CardShape
from api.changesets import ChangeSetShape
from api.conventions.conditions import check_version
from api.conventions.endpoint import Endpoint, written
from api.conventions.errors import refuse
from api.conventions.inputs import Id, Input, Shape
from api.conventions.openapi import IF_MATCH
from api.conventions.paging import Paged, page_of, paged
from descriptions.actions.delete import restore_card
from descriptions.actions.revert import revert_card
from descriptions.editor.rescue import deletion_of
from descriptions.pages.frame import find_card
from descriptions.storage.images import CARD
from descriptions.timeline import timeline
from history.database import write_lock
from history.models import Change


class DifferenceShape(Shape):
    element = serializers.CharField(
        source="element.code", allow_null=True, help_text="Null for its place, format and the like."
    )
    label = serializers.CharField()
    before = serializers.ListField(child=serializers.CharField())
    after = serializers.ListField(child=serializers.CharField())


class EventShape(Shape):
    change = serializers.IntegerField(source="change.pk", help_text="Give it to `revert`.")
    changeset = ChangeSetShape()
    differences = DifferenceShape(many=True)


class RevertInput(Input):
    change = Id(help_text="From the card's history. The card returns to what it said before it.")
    version = serializers.IntegerField(required=False)


class History(Endpoint):
    readers, query = Role.READER, Paged

    @extend_schema(operation_id="list_card_history", responses=page_of(EventShape))
    def get(self, request: Request, id: UUID) -> Response:
        """List who changed what, newest first"""
        card = find_card(self.user, id).card

        def show(page: list[dict[str, int]]) -> list[Any]:
            wanted = {row["pk"] for row in page}
            return [EventShape(event).data for event in timeline(card) if event.change.pk in wanted]

        changes = Change.objects.filter(kind=CARD, object_id=card.pk)
        return paged(self, changes.values("pk"), show, "-pk")


class Reverting(Endpoint):
    readers = writers = Role.ARCHIVIST

    @extend_schema(
        operation_id="revert_card", parameters=[IF_MATCH], request=RevertInput, responses=CardShape
    )
    def post(self, request: Request, id: UUID) -> Response:
        """Return a card to an earlier version

        It is a new change, so the later ones stay in history.
        """
        sent = RevertInput.read(request.data)
        with write_lock():
            card = find_card(self.user, id).card
            check_version(request, card.version, sent.get("version"))
            if not Change.objects.filter(pk=sent["change"], kind=CARD, object_id=card.pk).exists():
                raise refuse("change", _("This change is not in the card's history."))
            saved = revert_card(sent["change"], by=self.user)
            return written(shown_card(id, self.user), saved.changeset)


class Restoring(Endpoint):
    readers = writers = Role.ARCHIVIST

    @extend_schema(operation_id="restore_card", request=None, responses=CardShape)
    def post(self, request: Request, id: UUID) -> Response:
        """Bring back a deleted card, with those deleted inside it"""
        Input.read(request.data)
        if not (deletion := deletion_of(id)):
            raise Http404
        saved = restore_card(deletion.pk, by=self.user)
        return written(shown_card(id, self.user), saved.changeset)
