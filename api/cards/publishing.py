"""Publishing and withdrawing one card. Many are a bulk change."""

from uuid import UUID

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.models import Role, User
from api.cards.reading import shown_card
from api.cards.shapes import CardShape
from api.conventions.conditions import check_version
from api.conventions.endpoint import Endpoint, written
from api.conventions.errors import Refusal
from api.conventions.inputs import Flag, Input
from api.conventions.openapi import IF_MATCH
from descriptions.actions.permissions import check_writes_in
from descriptions.bulk.applying import apply_plan
from descriptions.bulk.planning import make_plan
from descriptions.pages.frame import find_card
from descriptions.publishing.survey import publishing, withdrawing
from descriptions.selection import Selection
from history.database import write_lock
from history.models import ChangeSet


class WithdrawInput(Input):
    version = serializers.IntegerField(required=False)


class PublishInput(WithdrawInput):
    with_restricted = Flag("Publish it even if its access is restricted.")


def set_published(
    uuid: UUID, published: bool, by: User, *, with_restricted: bool = False
) -> ChangeSet | None:
    one, selection = find_card(by, uuid), Selection((uuid,))
    check_writes_in(by, one.card.centre_id)
    if one.card.published == published:
        return None
    if not published:
        return apply_plan(make_plan(selection, withdrawing(selection), by=by), by=by).changeset
    operation = publishing(selection, with_restricted=with_restricted)
    if not with_restricted and (doubt := operation.doubt_about(one)):
        message = _(
            "Its access is in doubt (%(doubt)s). Confirm with “with_restricted” in publish/."
        )
        raise Refusal(409, "restricted", message % {"doubt": doubt})
    return apply_plan(make_plan(selection, operation, by=by), by=by).changeset


class _Publication(Endpoint):
    readers = writers = Role.ARCHIVIST

    def change(self, id: UUID, published: bool, takes: type[Input]) -> Response:
        sent = takes.read(self.request.data)
        with write_lock():
            version = find_card(self.user, id).card.version
            check_version(self.request, version, sent.pop("version", None))
            changeset = set_published(id, published, self.user, **sent)
            return written(shown_card(id, self.user), changeset)


class Publishing(_Publication):
    @extend_schema(
        operation_id="publish_card",
        parameters=[IF_MATCH],
        request=PublishInput,
        responses=CardShape,
    )
    def post(self, request: Request, id: UUID) -> Response:
        """Publish one card

        A restricted card is refused with 409 until `with_restricted` confirms it.
        """
        return self.change(id, True, PublishInput)


class Withdrawing(_Publication):
    @extend_schema(
        operation_id="withdraw_card",
        parameters=[IF_MATCH],
        request=WithdrawInput,
        responses=CardShape,
    )
    def post(self, request: Request, id: UUID) -> Response:
        """Withdraw one card from the public"""
        return self.change(id, False, WithdrawInput)
