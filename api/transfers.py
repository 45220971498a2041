"""The packages that were made for iArxiu and @rchivA, and what became of them."""

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.models import Role
from api.conventions.endpoint import Endpoint
from api.conventions.inputs import Shape
from api.conventions.paging import Paged, page_of, paged
from exchange.transfers.listing import as_json, transfers_for
from exchange.transfers.models import Transfer, TransferEvent


class TransferEventShape(Shape):
    kind = serializers.ChoiceField(TransferEvent.Kind.values)
    code = serializers.CharField()
    text = serializers.CharField(help_text="The service's own words.")
    user = serializers.CharField(allow_null=True)
    made_at = serializers.DateTimeField()


class TransferShape(Shape):
    id = serializers.IntegerField()
    format = serializers.ChoiceField(Transfer.Format.values)
    card = serializers.UUIDField()
    reference_code = serializers.CharField()
    title = serializers.CharField()
    identifier = serializers.CharField()
    destination = serializers.CharField(help_text="The DIR3 code of the receiving archive.")
    file_name = serializers.CharField()
    size = serializers.IntegerField()
    documents = serializers.IntegerField()
    digest = serializers.CharField()
    algorithm = serializers.CharField()
    state = serializers.ChoiceField(Transfer.State.values)
    code = serializers.CharField(help_text="The service's latest, or why it gave none.")
    message = serializers.CharField(help_text="What the code means.")
    user = serializers.CharField(allow_null=True, help_text="Null for the command line.")
    made_at = serializers.DateTimeField()
    sent_at = serializers.DateTimeField(allow_null=True)
    events = TransferEventShape(many=True)


class WhichTransfers(Paged):
    card = serializers.UUIDField(required=False)
    state = serializers.ChoiceField(Transfer.State.values, required=False)


class Transfers(Endpoint):
    readers, query = Role.ARCHIVIST, WhichTransfers

    @extend_schema(operation_id="list_transfers", responses=page_of(TransferShape))
    def get(self, request: Request) -> Response:
        """List the transfer packages, newest first"""
        found = transfers_for(self.user, {name: str(value) for name, value in self.asked.items()})
        return paged(self, found, lambda page: [as_json(one) for one in page], "-pk")


class OneTransfer(Endpoint):
    readers = Role.ARCHIVIST

    @extend_schema(operation_id="read_transfer", responses=TransferShape)
    def get(self, request: Request, id: int) -> Response:
        """Read a transfer package's state"""
        return Response(as_json(get_object_or_404(transfers_for(self.user), pk=id)))
