"""A card's digital files."""

from typing import Any
from uuid import UUID

from django.core.exceptions import ValidationError
from django.http import Http404, HttpResponseBase, QueryDict
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.models import Role, User
from api.conventions.endpoint import Endpoint, written
from api.conventions.errors import Refusal, about
from api.conventions.inputs import Id, Input, Shape, Text
from api.conventions.openapi import FILE
from api.imports.shapes import Upload
from descriptions.files.actions import attach, check_may_attach, edit_file, remove_file
from descriptions.files.as_json import file_json
from descriptions.files.listing import files_on
from descriptions.files.models import LONGEST_NAME, Attachment
from descriptions.files.originals import receive_uploads
from descriptions.files.serving import send_original
from descriptions.files.signatures.facts import Kind
from descriptions.pages.frame import find_card


class SignatureShape(Shape):
    """What a signature says of itself. AIDA does not validate it."""

    kind = serializers.ChoiceField(Kind.values)
    format = serializers.CharField(help_text="Such as `CMS`, `CAdES-BES`, `XAdES-T` or `PAdES`.")
    signer = serializers.CharField(allow_blank=True)
    signer_id = serializers.CharField(allow_blank=True)
    organisation = serializers.CharField(allow_blank=True)
    unit = serializers.CharField(allow_blank=True)
    signed_at = serializers.DateTimeField(allow_null=True)
    policy = serializers.CharField(allow_blank=True)
    holds = serializers.CharField(allow_blank=True, help_text="The type of the document inside.")


class DigitalFileShape(Shape):
    id = serializers.IntegerField()
    name = serializers.CharField()
    size = serializers.IntegerField(help_text="In bytes.")
    sha256 = serializers.CharField()
    media_type = serializers.CharField(help_text="Found from the content.")
    signs = serializers.IntegerField(allow_null=True, help_text="The file that this one signs.")
    signatures = SignatureShape(many=True)


class DigitalFilesShape(Shape):
    results = DigitalFileShape(many=True)


class AttachInput(Input):
    file = serializers.ListField(
        child=Upload(allow_empty_file=True), allow_empty=False, help_text="May be repeated."
    )


class DigitalFileInput(Input):
    name = Text(required=False, max_length=LONGEST_NAME)
    place = Id(required=False, help_text="Among the card's files, from 1.")
    signs = Id(required=False, allow_null=True, help_text="Another file of the card.")


def _find(card: UUID, pk: int, user: User) -> Attachment:
    for file in files_on(find_card(user, card).card.pk):
        if file.pk == pk:
            return file
    raise Http404


class Files(Endpoint):
    readers, writers = Role.READER, Role.ARCHIVIST
    parser_classes = (MultiPartParser,)

    @extend_schema(operation_id="list_card_files", responses=DigitalFilesShape)
    def get(self, request: Request, id: UUID) -> Response:
        """List a card's files, all of them and in order"""
        files = files_on(find_card(self.user, id).card.pk)
        return Response({"results": [file_json(file) for file in files]})

    @extend_schema(
        operation_id="attach_files",
        request=AttachInput,
        responses={200: DigitalFilesShape, 201: DigitalFilesShape},
    )
    def post(self, request: Request, id: UUID) -> Response:
        """Attach files to a card

        All of them or none, in at most 2 GB a request. It answers 200 if the card had them all.
        """
        pk = find_card(self.user, id).card.pk
        check_may_attach(pk, self.user)
        form = request.data if isinstance(request.data, QueryDict) else QueryDict()
        with about("file"):
            done = attach(pk, receive_uploads(AttachInput.read_form(form)["file"]), by=self.user)
        stored = {file.pk: file for file in files_on(pk)}
        shown = [file_json(stored.get(file.pk, file)) for file, _is_new in done.files]
        return written({"results": shown}, done.changeset, status=201 if done.changeset else 200)


class OneFile(Endpoint):
    readers, writers = Role.READER, Role.ARCHIVIST

    @extend_schema(operation_id="get_card_file", responses=DigitalFileShape)
    def get(self, request: Request, id: UUID, file: int) -> Response:
        """Read what is known of a file"""
        return Response(file_json(_find(id, file, self.user)))

    @extend_schema(
        operation_id="edit_card_file", request=DigitalFileInput, responses=DigitalFileShape
    )
    def patch(self, request: Request, id: UUID, file: int) -> Response:
        """Rename a file, move it, or say what it signs"""
        check_may_attach(_find(id, file, self.user).card_id, self.user)
        sent: dict[str, Any] = DigitalFileInput.read(request.data)
        if "signs" in sent:
            sent["signs"] = _find(id, sent["signs"], self.user).original_id if sent["signs"] else ""
        changeset = edit_file(file, by=self.user, **sent)
        return written(file_json(_find(id, file, self.user)), changeset)

    @extend_schema(operation_id="remove_card_file", responses={204: None})
    def delete(self, request: Request, id: UUID, file: int) -> Response:
        """Remove a file from its card

        Undoing the change set brings it back.
        """
        return written(None, remove_file(_find(id, file, self.user).pk, by=self.user))


class Content(Endpoint):
    readers = Role.READER

    @extend_schema(operation_id="download_card_file", responses=FILE)
    def get(self, request: Request, id: UUID, file: int) -> HttpResponseBase:
        """Download a file as it was received

        It takes a `Range` of bytes.
        """
        try:
            return send_original(request, _find(id, file, self.user))
        except ValidationError as lost:
            raise Refusal(409, "damaged-file", " ".join(lost.messages)) from lost
