"""The XAdES-BES signature of an index.

Exclusive canonicalisation is used throughout, so the signature holds inside any wrapper and also
once the expediente is taken out of it.
"""

import base64
from typing import Any

from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import rsa
from lxml import etree
from signxml.algorithms import CanonicalizationMethod, SignatureConstructionMethod, SignatureMethod
from signxml.util import SigningSettings
from signxml.xades.xades import XAdESDataObjectFormat, XAdESSigner

from exchange.archiva.certificate import Certificate

_DS, _XADES = "{http://www.w3.org/2000/09/xmldsig#}", "{http://uri.etsi.org/01903/v1.3.2#}"
_EXCLUSIVE = CanonicalizationMethod.EXCLUSIVE_XML_CANONICALIZATION_1_0


def signature_of(element: str, certificate: Certificate) -> str:
    """A `ds:Signature` to put beside the element, which it names by its `Id`."""
    is_rsa = isinstance(certificate.key, rsa.RSAPrivateKey)
    signer = _Signer(
        method=SignatureConstructionMethod.detached,
        signature_algorithm=SignatureMethod.RSA_SHA256 if is_rsa else SignatureMethod.ECDSA_SHA256,
        c14n_algorithm=_EXCLUSIVE,
        data_object_format=XAdESDataObjectFormat("Índice del expediente", "text/xml"),
    )
    signer.signature_annotators.append(_name_the_transforms)
    signature = signer.sign(
        etree.fromstring(element),
        key=certificate.key,
        cert=certificate.chain,
        always_add_key_value=False,
    )
    return str(etree.tostring(signature, encoding="unicode"))


class _Signer(XAdESSigner):
    def add_signing_certificate(
        self, signed_signature_properties: Any, sig_root: Any, signing_settings: SigningSettings
    ) -> None:
        """In the form of XAdES 1.3.2, which the manual shows, and not signxml's later one."""
        assert signing_settings.cert_chain
        own = signing_settings.cert_chain[0]
        add = etree.SubElement
        holder = add(signed_signature_properties, f"{_XADES}SigningCertificate")
        cert = add(holder, f"{_XADES}Cert")
        digest = add(cert, f"{_XADES}CertDigest")
        add(digest, f"{_DS}DigestMethod", Algorithm=self.digest_alg.value)
        add(digest, f"{_DS}DigestValue").text = base64.b64encode(own.fingerprint(hashes.SHA256()))
        serial = add(cert, f"{_XADES}IssuerSerial")
        add(serial, f"{_DS}X509IssuerName").text = own.issuer.rfc4514_string()
        add(serial, f"{_DS}X509SerialNumber").text = str(own.serial_number)


def _name_the_transforms(signature: Any, signing_settings: SigningSettings) -> None:
    """signxml leaves them off XAdES's own references, which verifiers then read inclusively."""
    for reference in signature.iter(f"{_DS}Reference"):
        if reference.find(f"{_DS}Transforms") is None:
            transforms = etree.SubElement(reference, f"{_DS}Transforms")
            etree.SubElement(transforms, f"{_DS}Transform", Algorithm=_EXCLUSIVE.value)
            reference.insert(0, transforms)
