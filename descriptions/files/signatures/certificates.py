from typing import TypedDict

from asn1crypto import x509


class Holder(TypedDict, total=False):
    signer: str
    signer_id: str
    organisation: str
    unit: str


def holder_of(certificate: x509.Certificate | None) -> Holder:
    """Whom a certificate names, as the fields of a `Signature`."""
    if certificate is None:
        return {}
    subject = certificate.subject.native

    def part(name: str) -> str:
        value = subject.get(name) or ""
        return ", ".join(map(str, value)) if isinstance(value, list) else str(value)

    return {
        "signer": part("common_name") or f"{part('given_name')} {part('surname')}".strip(),
        "signer_id": part("serial_number"),
        "organisation": part("organization_name"),
        "unit": part("organizational_unit_name"),
    }
