"""A card's digital files as ENI documents: one for each, with its signatures inside."""

from collections.abc import Sequence
from pathlib import PurePosixPath
from typing import NamedTuple

from descriptions.description import Description
from descriptions.files.media_types import CMS_DETACHED, XML
from descriptions.files.models import Attachment
from descriptions.files.signatures.facts import Kind
from descriptions.method import Format
from exchange.archiva import fields as f
from exchange.archiva.metadata import Metadata, Stated, of_document
from exchange.values.resolving import Resolved

# ENI has no type for an XML signature that holds its document: such a file goes as unsigned.
_INSIDE = {Kind.PDF: "TF06", Kind.ENVELOPED: "TF03", Kind.INTERNALLY_DETACHED: "TF02"}


class Signed(NamedTuple):
    type: str  # ENI's
    file: Attachment | None  # None if the signature is inside the content


class Document(NamedTuple):
    one: Description
    file: Attachment
    metadata: Metadata
    signatures: list[Signed]

    @property
    def identifier(self) -> str:
        return self.metadata[f.identifier]

    @property
    def format_name(self) -> str:
        suffix = PurePosixPath(self.file.name).suffix[1:].upper()
        return self.file.original.type.extension or (suffix if suffix.isalnum() else "BIN")

    @property
    def files(self) -> list[Attachment]:
        return [self.file, *(signed.file for signed in self.signatures if signed.file)]


def stated_in(resolved: Resolved) -> Stated:
    return {field: found.values for field, found in resolved.items()}


def documents_of(one: Description, stated: Stated, files: Sequence[Attachment]) -> list[Document]:
    """Every file is in one of them. An identifier or a CSV that was entered is the first's."""
    contents = [file for file in files if not _goes_inside(file)]
    is_composite = one.card.format == Format.COMPOSITE
    documents: list[Document] = []
    for file in contents:
        own = dict(stated)
        if documents:
            own.pop(f.csv, None)
        if documents or is_composite:
            own.pop(f.identifier, None)
        if is_composite:
            own[f.title] = (file.name,)
        elif len(contents) > 1 and f.title in own:
            own[f.title] = (f"{own[f.title][0]} ({file.name})",)
        documents.append(Document(one, file, of_document(one, own, file), _signatures(file)))
    return documents


def _goes_inside(file: Attachment) -> bool:
    """A signature of a signature, or one of a kind that ENI lacks, is a document by itself."""
    return bool(file.signed and not file.signed.signed and _detached_type(file))


def _detached_type(file: Attachment) -> str:
    media_type = file.original.media_type
    if media_type == CMS_DETACHED:
        return "TF04"
    return "TF02" if media_type == XML and file.original.signatures else ""


def _signatures(file: Attachment) -> list[Signed]:
    inside = [
        "TF05"
        if each.kind == Kind.ENVELOPING and file.original.media_type != XML
        else _INSIDE.get(each.kind, "")
        for each in file.original.signatures
    ]
    detached = [Signed(_detached_type(each), each) for each in file.signed_by if _goes_inside(each)]
    return [*(Signed(type, None) for type in dict.fromkeys(inside) if type), *detached]
