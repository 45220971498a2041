"""CMS and CAdES signatures (RFC 5652, RFC 5126), in DER, BER, PEM or base64."""

import io
from collections.abc import Iterator
from datetime import UTC, datetime
from itertools import islice
from typing import Any

from asn1crypto import cms, core, x509

from descriptions.files.signatures.certificates import holder_of
from descriptions.files.signatures.facts import MOST_SIGNATURES, Kind, Signature
from descriptions.files.signatures.wrapping import as_binary
from descriptions.files.sniffing import type_of

DAMAGED = (
    ValueError,
    TypeError,
    KeyError,
    IndexError,
    AttributeError,
    OverflowError,
    RecursionError,
)
_SMIME = "1.2.840.113549.1.9.16.2."
_POLICY = _SMIME + "15"
# The fullest form first, with the attributes that mark it.
_FORMS = {
    "A": {_SMIME + "27", _SMIME + "48", "0.4.0.1733.2.4"},
    "X-L": {_SMIME + "23", _SMIME + "24"},
    "X": {_SMIME + "25", _SMIME + "26"},
    "C": {_SMIME + "21", _SMIME + "22"},
    "T": {_SMIME + "14"},
    "EPES": {_POLICY},
    "BES": {_SMIME + "12", _SMIME + "19", _SMIME + "47"},
}


def read_cms(data: bytes) -> list[Signature]:
    """Empty if it is damaged."""
    try:
        return list(_signatures(cms.ContentInfo.load(as_binary(data))["content"]))
    except DAMAGED:
        return []


def _signatures(signed: cms.SignedData) -> Iterator[Signature]:
    content = signed["encap_content_info"]["content"]
    detached = isinstance(content, core.Void)
    holds = "" if detached else type_of(io.BytesIO(bytes(content)))
    for signer in islice(signed["signer_infos"], MOST_SIGNATURES):
        said = _attributes(signer["signed_attrs"]) | _attributes(signer["unsigned_attrs"])
        form = next((form for form, marks in _FORMS.items() if marks & said.keys()), "")
        digest = said.get(cms.CMSAttributeType.unmap("message_digest"))
        comparable = signer["digest_algorithm"]["algorithm"].native in ("sha1", "sha256", "sha512")
        yield Signature(
            Kind.DETACHED if detached else Kind.ENVELOPING,
            f"CAdES-{form}" if form else "CMS",
            signed_at=_moment(said.get(cms.CMSAttributeType.unmap("signing_time"))),
            policy=_policy(said.get(_POLICY)),
            holds=holds,
            digests=(bytes(digest).hex(),)
            if detached and comparable and digest is not None
            else (),
            **holder_of(_certificate(signed, signer["sid"])),
        )


def _attributes(attributes: cms.CMSAttributes) -> dict[str, Any]:
    return {one["type"].dotted: one["values"][0] for one in attributes or ()}


def _moment(time: cms.Time | None) -> datetime | None:
    moment = None if time is None else time.native
    if not isinstance(moment, datetime):
        return None
    return moment if moment.tzinfo else moment.replace(tzinfo=UTC)


def _policy(identifier: core.Asn1Value | None) -> str:
    """A sequence that starts with the policy's number, or a null for an implied policy."""
    value = None if identifier is None else core.load(identifier.dump())
    return str(value[0].dotted) if isinstance(value, core.Sequence) else ""


def _certificate(signed: cms.SignedData, wanted: cms.SignerIdentifier) -> x509.Certificate | None:
    for choice in signed["certificates"] or ():
        if not isinstance(certificate := choice.chosen, x509.Certificate):
            continue
        if wanted.name == "subject_key_identifier":
            if certificate.key_identifier == wanted.native:
                return certificate
        elif (certificate.serial_number, certificate.issuer.dump()) == (
            wanted.chosen["serial_number"].native,
            wanted.chosen["issuer"].dump(),
        ):
            return certificate
    return None
