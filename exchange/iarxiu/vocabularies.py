"""iArxiu's four vocabularies: their elements in order, and which are obligatory."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from exchange.exporting.characters import escaped
from exchange.iarxiu import fields as f
from exchange.values.fields import Field


@dataclass(frozen=True, eq=False)
class Vocabulary:
    name: str
    root: str
    prefix: str
    fields: tuple[Field, ...]
    obligatory: frozenset[Field] = frozenset()

    @property
    def namespace(self) -> str:
        return f"http://schemas.user.iarxiu.hp.com/2.0/{self.name}"

    @property
    def urn(self) -> str:
        return f"urn:iarxiu:2.0:vocabularies:catcert:{self.name}"

    @cached_property
    def named(self) -> dict[str, Field]:
        return {field.name: field for field in self.fields}


class Block(NamedTuple):
    """One vocabulary, filled in."""

    vocabulary: Vocabulary
    values: Mapping[str, str]  # by the element's name

    @property
    def lacking(self) -> list[Field]:
        obligatory = (one for one in self.vocabulary.fields if one in self.vocabulary.obligatory)
        return [field for field in obligatory if field.name not in self.values]

    def as_xml(self) -> str:
        prefix, root = self.vocabulary.prefix, self.vocabulary.root
        lines = [
            f"  <{prefix}:{name}>{escaped(self.values[name])}</{prefix}:{name}>\n"
            for name in self.vocabulary.named
            if name in self.values
        ]
        opening = f'<{prefix}:{root} xmlns:{prefix}="{self.vocabulary.namespace}">\n'
        return f"{opening}{''.join(lines)}</{prefix}:{root}>\n"


_CLASSIFIED = (f.class_code, f.series)
_OF_A_FILE = (f.reference, f.file_number, *_CLASSIFIED, f.level, f.title, f.opened, f.closed)
_OF_A_DOCUMENT = (f.title, f.created, f.level, f.support)
_CONTENT = (f.producer, f.producing_unit, f.summary, f.descriptors)
_RATED = (f.document_type, f.access, f.sensitivity, f.evidence, f.essential)
VOLUME = (f.volume_number, f.volume_name, f.volume_summary, f.volume_support)
GROUPED = (f.main_file, f.group_summary, f.group_id)

FILE = Vocabulary(
    "Voc_expedient",
    "expedient",
    "exp",
    (
        *(*_OF_A_FILE, *_CONTENT, f.related, f.relation, f.access, f.sensitivity),
        *(*VOLUME, *GROUPED, f.party),
    ),
    frozenset({*_OF_A_FILE, f.producer, f.access}),
)
DOCUMENT_IN_FILE = Vocabulary(
    "Voc_document_exp",
    "document",
    "doc",
    (f.reference, f.document_number, *_OF_A_DOCUMENT, *_CONTENT, *_RATED),
    frozenset({f.reference, *_OF_A_DOCUMENT}),
)
LONE_DOCUMENT = Vocabulary(
    "Voc_document",
    "document",
    "doc",
    (f.reference, *_CLASSIFIED, f.document_number, *_OF_A_DOCUMENT, *_CONTENT, *_RATED),
    frozenset({f.reference, *_CLASSIFIED, *_OF_A_DOCUMENT}),
)
SIGNATURE = Vocabulary(
    "Voc_signatura",
    "signatura",
    "sig",
    (
        *(f.signature_id, f.signed_file, f.signature_kind, f.signature_format, f.signed_at),
        *(f.validated_at, f.validation, f.signer, f.signer_id, f.organisation, f.signer_unit),
        *(f.policy, f.content_kind, f.certificate_level),
    ),
)
VOCABULARIES = {one.name: one for one in (FILE, DOCUMENT_IN_FILE, LONE_DOCUMENT, SIGNATURE)}
