from typing import Any

from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.translation import gettext as _
from drf_spectacular.utils import OpenApiExample, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.models import Role, User
from api.bulk.operations import BulkInput, operation_of
from api.cards.choosing import choose_one, selection_of
from api.conventions.endpoint import Endpoint, written
from api.conventions.errors import Refusal, refuse
from api.conventions.inputs import Input, Shape
from api.conventions.paging import Paged, page_of, paged
from api.jobs import JobShape
from descriptions.bulk.models import Outcome, Plan
from descriptions.bulk.starting import start_applying, start_planning
from descriptions.models import Card

_SET = OpenApiExample(
    "One support for a whole series",
    {
        "selection": {"fonds": "FMC", "entry": "Q127"},
        "operation": "set",
        "element": "2.6.1",
        "value": "Paper",
    },
    request_only=True,
)


class PlanShape(Shape):
    id = serializers.IntegerField()
    status = serializers.ChoiceField(Plan.Status.values)
    label = serializers.CharField()
    cards = serializers.IntegerField()
    counts = serializers.DictField(child=serializers.IntegerField(), help_text="By outcome.")
    lowered = serializers.IntegerField(help_text="Cards that fall to a lesser state.")
    samples = serializers.ListField(child=serializers.DictField(), help_text="Before and after.")
    changeset = serializers.IntegerField(allow_null=True)
    job = JobShape(allow_null=True, help_text="Its latest job, if it was long.")


class PlannedCardShape(Shape):
    id = serializers.UUIDField(allow_null=True, help_text="Null for a card now gone.")
    outcome = serializers.ChoiceField(Outcome.values)
    reason = serializers.CharField(allow_null=True)


class PlannedFilters(Paged):
    outcome = serializers.ChoiceField(Outcome.values, default=Outcome.CHANGES.value)


class Planning(Endpoint):
    readers = writers = Role.ARCHIVIST

    @extend_schema(
        operation_id="preview_bulk_change",
        request=BulkInput,
        responses={201: PlanShape, 202: PlanShape},
        examples=[_SET],
    )
    def post(self, request: Request) -> Response:
        """Preview a change to many cards

        It changes no card. A long preview is worked out by a job: wait until it is `ready`.
        """
        sent = BulkInput.read(request.data)
        if not (selection := selection_of(sent["selection"], self.user)):
            raise refuse("selection", choose_one(), "required")
        operation = operation_of(sent, selection, self.user)
        return _answer(start_planning(selection, operation, by=self.user), 201)


class OnePlan(Endpoint):
    readers = Role.ARCHIVIST

    @extend_schema(operation_id="read_bulk_change", responses=PlanShape)
    def get(self, request: Request, id: int) -> Response:
        """Read a preview or, once it is applied, its outcome"""
        return Response(_shown(_plan(id, self.user)))


class PlannedCards(Endpoint):
    readers, query = Role.ARCHIVIST, PlannedFilters

    @extend_schema(operation_id="list_bulk_cards", responses=page_of(PlannedCardShape))
    def get(self, request: Request, id: int) -> Response:
        """List the cards of a preview that have one outcome"""
        lines = _plan(id, self.user).lines.filter(outcome=self.asked["outcome"])
        rows = lines.values("serial", "card", "outcome", "reason")
        return paged(self, rows, _shown_lines, "serial")


class Applying(Endpoint):
    readers = writers = Role.ARCHIVIST

    @extend_schema(
        operation_id="apply_bulk_change", request=None, responses={200: PlanShape, 202: PlanShape}
    )
    def post(self, request: Request, id: int) -> Response:
        """Do what a preview showed, as one change set

        A card that someone has changed since is left as it is, and counted as `stale`.
        """
        Input.read(request.data)
        plan = _plan(id, self.user)
        if plan.status != Plan.Status.READY:
            message = _("A preview is applied once, when it is ready. Read its status.")
            raise Refusal(409, "not-ready", message)
        return _answer(start_applying(plan, by=self.user), 200)


def _plan(pk: int, user: User) -> Plan:
    return get_object_or_404(Plan.objects.select_related("job"), pk=pk, owner=user)


def _shown(plan: Plan) -> dict[str, Any]:
    return plan.as_json() | {"job": JobShape(plan.job).data if plan.job else None}


def _answer(plan: Plan, status: int) -> Response:
    is_waiting = plan.job and not plan.job.is_finished and plan.status != Plan.Status.APPLIED
    response = written(_shown(plan), plan.changeset, status=202 if is_waiting else status)
    if response.status_code != 200:
        response["Location"] = reverse("api:plan", args=[plan.pk])
    return response


def _shown_lines(lines: list[dict[str, Any]]) -> list[dict[str, Any]]:
    cards = Card.objects.filter(pk__in=[line["card"] for line in lines])
    uuids = dict(cards.values_list("pk", "uuid"))
    return [
        {"id": uuids.get(line["card"]), "outcome": line["outcome"], "reason": line["reason"]}
        for line in lines
    ]
