"""The archive's certificate. Its file and password are named in the environment, and stay there."""

import os
from pathlib import Path
from typing import NamedTuple

from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.debug import sensitive_variables

FILE, PASSWORD = "AIDA_ARCHIVA_CERTIFICATE", "AIDA_ARCHIVA_CERTIFICATE_PASSWORD"
_LARGEST = 1024 * 1024
_SEQUENCE = b"\x30"  # how every PKCS#12 file begins


class Certificate(NamedTuple):
    key: rsa.RSAPrivateKey | ec.EllipticCurvePrivateKey
    chain: list[x509.Certificate]  # its own first

    @property
    def holder(self) -> str:
        subject = self.chain[0].subject
        names = subject.get_attributes_for_oid(x509.NameOID.COMMON_NAME)
        return str(names[0].value) if names else subject.rfc4514_string()


@sensitive_variables()
def read_certificate() -> Certificate:
    """One that can sign today. Raises ValidationError, naming the setting to mend."""
    content = _content()
    try:
        password = os.fsencode(os.environ.get(PASSWORD, ""))
        key, own, others = pkcs12.load_key_and_certificates(content, password or None)
    except (ValueError, UnsupportedAlgorithm) as error:
        if "password" not in str(error) or not content.startswith(_SEQUENCE):
            raise _refusal(_("The file in %(file)s is not PKCS#12 (.p12 or .pfx).")) from None
        raise _refusal(_("%(password)s does not open the certificate in %(file)s.")) from None
    if not own or not isinstance(key, rsa.RSAPrivateKey | ec.EllipticCurvePrivateKey):
        raise _refusal(
            _("The file in %(file)s must hold a certificate with its private key, RSA or EC.")
        )
    if timezone.now() > own.not_valid_after_utc:
        message = _("The certificate in %(file)s expired on %(date)s. Put a new one in its place.")
        raise _refusal(message, date=f"{timezone.localtime(own.not_valid_after_utc):%d.%m.%Y}")
    if timezone.now() < own.not_valid_before_utc:
        message = _("The certificate in %(file)s is not valid until %(date)s.")
        raise _refusal(message, date=f"{timezone.localtime(own.not_valid_before_utc):%d.%m.%Y}")
    return Certificate(key, [own, *others])


@sensitive_variables()
def _content() -> bytes:
    if not (name := os.environ.get(FILE)):
        raise _refusal(
            _(
                "The index must be signed with the archive's certificate. An administrator must"
                " name its PKCS#12 file in %(file)s, and give its password in %(password)s."
            )
        )
    try:
        with Path(name).open("rb") as file:
            return file.read(_LARGEST)
    except OSError as error:
        message = _("The file in %(file)s cannot be read: %(cause)s.")
        raise _refusal(message, cause=error.strerror or "") from None


def _refusal(message: str, **more: str) -> ValidationError:
    return ValidationError(message % {"file": FILE, "password": PASSWORD, **more})
