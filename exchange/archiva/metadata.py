"""The metadata that an expediente or a document ends up with, and those that it still lacks."""

import base64
import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field

from django.utils import timezone

from descriptions.description import Description
from descriptions.files.models import Attachment
from exchange.archiva import fields as f
from exchange.archiva.crosswalk import LIMITED
from exchange.values.fields import Field

Stated = Mapping[Field, tuple[str, ...]]  # by the card, or as exchange values
CLOSED, CITIZEN = "E02", "0"
LIMITING = ("CL02", "CL03", "CL04", "CL05")  # among the grounds of access

# The manual's own defaults, which are the only ones.
_DEFAULTS = {f.source: "Indeterminado", f.start: "1", f.chart_kind: "0", f.appraisal: "CC02"}
_WITHOUT_A_TERM = ("CC01", "CC02")
_COPIES_OF_A_DOCUMENT = ("EE02", "EE04")
_NEEDED_BY_FILES = (
    *(f.destination, f.organ, f.sia, f.rpa, f.office, f.phase, f.transfer_term),
    *(f.title, f.opened, f.closed, f.class_code, f.series, f.retention),
)
_NEEDED_BY_DOCUMENTS = (f.organ, f.title, f.document_type, f.origin, f.elaboration)


@dataclass
class Metadata:
    values: dict[Field, tuple[str, ...]]
    lacking: list[Field] = field(default_factory=list)
    defaulted: list[Field] = field(default_factory=list)

    def __getitem__(self, field: Field) -> str:
        """Its first value, or an empty text."""
        return next(iter(self.values.get(field, ())), "")

    def default(self, field: Field, value: str) -> None:
        if field not in self.values:
            self.values[field] = (value,)
            self.defaulted.append(field)

    def need(self, *fields: Field) -> None:
        self.lacking += [field for field in fields if field not in self.values]


def of_file(one: Description, stated: Stated, *, holds_limited: bool = False) -> Metadata:
    """Access is the whole expediente's, so one limited document limits it."""
    found = Metadata({field: stated[field] for field in f.OF_FILES if field in stated})
    for which, value in _DEFAULTS.items():
        found.default(which, value)
    if found[f.appraisal] in _WITHOUT_A_TERM:
        found.default(f.retention, "Indefinido")
    if holds_limited:
        found.values[f.access] = (LIMITED,)
    if found[f.limitation] in LIMITING:
        found.values.setdefault(f.access, (LIMITED,))
    if found[f.closed]:
        found.values.setdefault(f.state, (CLOSED,))
    if found[f.organ] and found[f.opened]:
        own = f"ES_{found[f.organ]}_{found[f.opened][:4]}_EXP_{_letters(one.card.uuid.bytes)}"
        found.values.setdefault(f.identifier, (own,))
    found.need(*_NEEDED_BY_FILES)
    if found[f.access] == LIMITED:
        found.need(f.limitation)
    if found[f.start] == CITIZEN:
        found.need(*f.REGISTRY)
    return found


def of_document(one: Description, stated: Stated, file: Attachment | None) -> Metadata:
    """Of one of a card's digital files. It was captured when AIDA first received its bytes."""
    found = Metadata({field: stated[field] for field in f.OF_DOCUMENTS if field in stated})
    found.default(f.source, _DEFAULTS[f.source])
    if file:
        received = timezone.localtime(file.original.received_at)
        found.values.setdefault(f.captured, (received.isoformat(timespec="seconds"),))
    if file and found[f.organ]:
        seed = hashlib.sha256(one.card.uuid.bytes + file.original.sha256.encode()).digest()
        own = f"ES_{found[f.organ]}_{found[f.captured][:4]}_{_letters(seed[:16])}"
        found.values.setdefault(f.identifier, (own,))
    found.need(*_NEEDED_BY_DOCUMENTS)
    if found[f.origin] == CITIZEN or found[f.entry_number]:
        found.need(*f.REGISTRY)
    if found[f.elaboration] in _COPIES_OF_A_DOCUMENT:
        found.need(f.copy_of)
    if found[f.csv]:
        found.need(f.csv_rule)
    return found


def _letters(key: bytes) -> str:
    """26 characters for 128 bits: ENI allows 30, and a UUID in hexadecimal has 32."""
    return base64.b32encode(key).decode().rstrip("=")
