from dataclasses import asdict, dataclass
from datetime import datetime
from typing import Any, Self

from django.db import models
from django.utils.translation import gettext_lazy as _

MOST_SIGNATURES = 50  # in one file
_LONGEST_FACT = 300


class Kind(models.TextChoices):
    DETACHED = "detached", _("Detached signature")
    ENVELOPING = "enveloping", _("Signature that holds its document")
    ENVELOPED = "enveloped", _("Signature inside the document")
    INTERNALLY_DETACHED = "internally-detached", _("Signature beside its document, in one file")
    PDF = "pdf", _("Signature inside the PDF")


@dataclass(frozen=True)
class Signature:
    """A text is empty where the signature does not say."""

    kind: Kind
    format: str  # CMS, XMLDsig, PAdES, or CAdES- or XAdES- and BES, EPES, T, C, X, X-L or A
    signer: str = ""
    signer_id: str = ""  # the serial number in the certificate's subject, such as a DNI
    organisation: str = ""
    unit: str = ""
    signed_at: datetime | None = None  # as the signer claims; always with a time zone
    policy: str = ""
    holds: str = ""  # the media type of the document inside it
    digests: tuple[str, ...] = ()  # of what it signs: SHA-1, SHA-256 or SHA-512, in hexadecimal
    names: tuple[str, ...] = ()  # of the files that it signs

    def as_json(self) -> dict[str, Any]:
        facts = asdict(self) | {"signed_at": self.signed_at and self.signed_at.isoformat()}
        return {name: _storable(fact) for name, fact in facts.items()}

    @classmethod
    def from_json(cls, facts: dict[str, Any]) -> Self:
        read = {
            "kind": Kind(facts["kind"]),
            "signed_at": facts["signed_at"] and datetime.fromisoformat(facts["signed_at"]),
            "digests": tuple(facts["digests"]),
            "names": tuple(facts["names"]),
        }
        return cls(**(facts | read))


def _storable(fact: object) -> object:
    if isinstance(fact, tuple):
        return [_storable(one) for one in fact[:MOST_SIGNATURES]]
    if isinstance(fact, str):
        return "".join(filter(str.isprintable, " ".join(fact[:_LONGEST_FACT].split())))
    return fact
