"""Change sets: what each action wrote, and undoing it."""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.models import Role
from api.conventions.endpoint import Endpoint, written
from api.conventions.inputs import Code, Id, Input, Shape
from api.conventions.paging import Paged, page_of, paged
from api.jobs import JobShape, accepted
from descriptions.actions.undo import may_undo, undo
from descriptions.bulk.starting import LONG
from descriptions.models import Card
from descriptions.storage.images import CARD
from history.models import Action, Change, ChangeSet
from jobs.queue import start_job


class ChangeSetShape(Shape):
    id = serializers.IntegerField()
    action = serializers.ChoiceField(Action.values)
    label = serializers.CharField()
    user = serializers.CharField(
        source="user.username", allow_null=True, help_text="Null for the command line."
    )
    made_at = serializers.DateTimeField()
    status = serializers.ChoiceField(ChangeSet.Status.values)
    undoes = serializers.IntegerField(source="undoes_id", allow_null=True)


class ChangeShape(Shape):
    id = serializers.IntegerField()
    kind = serializers.CharField(help_text="`card`, `term`, `entry` and so on.")
    object = serializers.CharField(allow_null=True, help_text="Its id. Null for a card now gone.")
    effect = serializers.ChoiceField(["created", "changed", "deleted"])


class LeftShape(Shape):
    id = serializers.UUIDField(allow_null=True)
    label = serializers.CharField()
    reason = serializers.CharField()


class UndoneShape(Shape):
    changeset = serializers.IntegerField(allow_null=True, help_text="It can be undone in turn.")
    undone = serializers.IntegerField()
    left = LeftShape(many=True, help_text="What was edited since, and so left as it is.")


class ChangeSetFilters(Paged):
    action = serializers.ChoiceField(Action.values, required=False)
    user = Code(required=False, help_text="A username.")
    after = Id(required=False, help_text="Only those later than this one, and oldest first.")


class ChangeSets(Endpoint):
    readers, query = Role.ARCHIVIST, ChangeSetFilters

    @extend_schema(operation_id="list_change_sets", responses=page_of(ChangeSetShape))
    def get(self, request: Request) -> Response:
        """List change sets, newest first"""
        lookups = {"action": "action", "user": "user__username", "after": "pk__gt"}
        wanted = {lookups[name]: value for name, value in self.asked.items() if name in lookups}
        rows = ChangeSet.objects.filter(**wanted).select_related("user")
        order = "pk" if "after" in self.asked else "-pk"
        return paged(self, rows, lambda page: list(ChangeSetShape(page, many=True).data), order)


class OneChangeSet(Endpoint):
    readers = Role.ARCHIVIST

    @extend_schema(operation_id="read_change_set", responses=ChangeSetShape)
    def get(self, request: Request, id: int) -> Response:
        """Read a change set"""
        return Response(ChangeSetShape(get_object_or_404(ChangeSet, pk=id)).data)


class Changes(Endpoint):
    readers, query = Role.ARCHIVIST, Paged

    @extend_schema(operation_id="list_changes", responses=page_of(ChangeShape))
    def get(self, request: Request, id: int) -> Response:
        """List what a change set wrote"""
        return paged(self, get_object_or_404(ChangeSet, pk=id).changes.all(), _shown_changes)


class Undoing(Endpoint):
    readers = writers = Role.ARCHIVIST

    @extend_schema(
        operation_id="undo_change_set", request=None, responses={200: UndoneShape, 202: JobShape}
    )
    def post(self, request: Request, id: int) -> Response:
        """Undo a change set

        An archivist undoes only their own. A long one is undone by a job.
        """
        Input.read(request.data)
        changeset = get_object_or_404(ChangeSet, pk=id)
        if not changeset.changes.all()[LONG:].exists():
            undone = undo(id, by=self.user)
            return written(undone.as_json(), undone.changeset)
        if not may_undo(changeset, self.user):
            raise PermissionDenied(_("You may undo only your own changes."))
        title = f"{Action.UNDO.label}: {changeset.label}"
        return accepted(start_job("bulk-undo", {"changeset": id}, owner=self.user, title=title))


def _shown_changes(changes: list[Change]) -> list[dict[str, Any]]:
    cards = Card.objects.filter(pk__in=[one.object_id for one in changes if one.kind == CARD])
    uuids = {pk: str(uuid) for pk, uuid in cards.values_list("pk", "uuid")}
    return [
        {
            "id": one.pk,
            "kind": one.kind,
            "object": uuids.get(one.object_id, one.earlier.get("uuid"))
            if one.kind == CARD
            else str(one.object_id),
            "effect": _effect(one),
        }
        for one in changes
    ]


def _effect(change: Change) -> str:
    return "created" if change.before is None else "deleted" if change.after is None else "changed"
