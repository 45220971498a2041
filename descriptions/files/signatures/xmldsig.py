"""XML signatures and XAdES."""

import base64
import io
from datetime import datetime
from itertools import islice
from typing import TypeAlias
from urllib.parse import unquote

from asn1crypto import x509
from django.utils import timezone
from lxml import etree

from descriptions.files.media_types import XML
from descriptions.files.signatures.certificates import Holder, holder_of
from descriptions.files.signatures.cms import DAMAGED
from descriptions.files.signatures.facts import MOST_SIGNATURES, Kind, Signature
from descriptions.files.sniffing import type_of

NAMESPACE = "http://www.w3.org/2000/09/xmldsig#"
_DS = f"{{{NAMESPACE}}}"
_MOST_TAGS = 400_000  # the whole tree is held in memory
# The fullest form first, with the properties that mark it.
_FORMS = {
    "A": ["ArchiveTimeStamp"],
    "X-L": ["CertificateValues", "RevocationValues"],
    "X": ["SigAndRefsTimeStamp", "RefsOnlyTimeStamp"],
    "C": ["CompleteCertificateRefs"],
    "T": ["SignatureTimeStamp"],
    "EPES": ["SignaturePolicyIdentifier"],
    "BES": ["SignedProperties"],
}
Node: TypeAlias = etree._Element


def read_xml(data: bytes) -> list[Signature]:
    """Empty if it is damaged or has none."""
    if data.count(b"<") > _MOST_TAGS:
        return []
    parser = etree.XMLParser(resolve_entities=False, no_network=True, huge_tree=True)
    try:
        root = etree.fromstring(data, parser)
    except etree.XMLSyntaxError:
        return []
    outermost = (node for node in root.iter(_DS + "Signature") if not _inside_a_signature(node))
    if not (nodes := list(islice(outermost, MOST_SIGNATURES))):
        return []
    by_id = {
        key: node
        for node in root.iter("{*}*")
        if (key := node.get("Id") or node.get("ID") or node.get("id"))
    }
    return [_signature(node, by_id) for node in nodes]


def _inside_a_signature(node: Node) -> bool:
    return next(node.iterancestors(_DS + "Signature"), None) is not None


def _signature(node: Node, by_id: dict[str, Node]) -> Signature:
    references = node.findall(f"{_DS}SignedInfo/{_DS}Reference")
    references += node.findall(f"{_DS}Object/{_DS}Manifest/{_DS}Reference")
    outside = [one for one in references if one.get("URI", "?")[:1] not in ("", "#")]
    kind, holds = (Kind.DETACHED, "") if outside else _placing(node, references, by_id)
    forms = (f"XAdES-{form}" for form, tags in _FORMS.items() if any(_has(node, t) for t in tags))
    return Signature(
        kind,
        next(forms, "XMLDsig"),
        signed_at=_moment(node.findtext(".//{*}SignedSignatureProperties/{*}SigningTime", "")),
        policy=node.findtext(".//{*}SigPolicyId/{*}Identifier", ""),
        holds=holds,
        digests=tuple(filter(None, map(_digest, outside))),
        names=tuple(unquote(uri).rpartition("/")[2] for one in outside if (uri := one.get("URI"))),
        **_holder(node),
    )


def _has(node: Node, tag: str) -> bool:
    return node.find(f".//{{*}}QualifyingProperties//{{*}}{tag}") is not None


def _placing(node: Node, references: list[Node], by_id: dict[str, Node]) -> tuple[Kind, str]:
    """Where the signed document is, and its type."""
    for reference in references:
        target = by_id.get(reference.get("URI", "")[1:])
        if target is None or target in node.iterancestors():
            return Kind.ENVELOPED, ""
        if etree.QName(target).localname not in ("SignedProperties", "KeyInfo"):
            inside = node in target.iterancestors()
            return Kind.ENVELOPING if inside else Kind.INTERNALLY_DETACHED, _held_type(target)
    return Kind.ENVELOPED, ""


def _held_type(target: Node) -> str:
    content = b"" if len(target) else _decoded(target.text)
    return type_of(io.BytesIO(content)) if content else XML


def _digest(reference: Node) -> str:
    """After a transform it is no longer the digest of the file as it is."""
    if reference.find(f"{_DS}Transforms") is not None:
        return ""
    method = reference.find(f"{_DS}DigestMethod")
    algorithm = "" if method is None else method.get("Algorithm", "")
    if not algorithm.endswith(("#sha1", "#sha256", "#sha512")):
        return ""
    return _decoded(reference.findtext(f"{_DS}DigestValue")).hex()


def _holder(node: Node) -> Holder:
    """Of a chain of certificates, the signer's is the one that issued no other."""
    texts = [one.text for one in node.findall(f"{_DS}KeyInfo/*/{_DS}X509Certificate")]
    try:
        chain = [x509.Certificate.load(_decoded(text)) for text in texts]
        issuers = {one.issuer.dump() for one in chain}
        leaves = [one for one in chain if one.subject.dump() not in issuers]
        return holder_of(next(iter(leaves or chain), None))
    except DAMAGED:
        return {}


def _decoded(text: str | None) -> bytes:
    try:
        return base64.b64decode("".join((text or "").split()), validate=True)
    except ValueError:
        return b""


def _moment(text: str) -> datetime | None:
    try:
        moment = datetime.fromisoformat(text.strip())
    except ValueError:
        return None
    if not 1900 < moment.year < 9000:
        return None
    return moment if moment.tzinfo else timezone.make_aware(moment)
