"""Throwaway certificates, signed by themselves."""

import ipaddress
from datetime import UTC, datetime, timedelta
from functools import cache

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs7, pkcs12

PASSWORD = "clau del segell"
PEM = serialization.Encoding.PEM


@cache
def key(kind):
    if kind == "rsa":
        return rsa.generate_private_key(65537, 2048)
    return ec.generate_private_key(ec.SECP256R1())


def certificate(kind="ec", days=(-1, 30)):
    return _certificate(kind, days)


@cache
def _certificate(kind, days):
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "Segell de l'Arxiu, S.A.")])
    start, end = (datetime.now(UTC) + timedelta(days=count) for count in days)
    loopback = x509.SubjectAlternativeName([x509.IPAddress(ipaddress.ip_address("127.0.0.1"))])
    builder = x509.CertificateBuilder(name, name, key(kind).public_key(), 7, start, end)
    return builder.add_extension(loopback, False).sign(key(kind), hashes.SHA256())


@cache
def p12(kind="ec", days=(-1, 30), with_key=True):
    quick = serialization.PrivateFormat.PKCS12.encryption_builder().kdf_rounds(10)
    held = (key(kind) if with_key else None, certificate(kind, days), None)
    return pkcs12.serialize_key_and_certificates(b"segell", *held, quick.build(PASSWORD.encode()))


def key_as_pem(kind):
    plain = (serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    return key(kind).private_bytes(PEM, *plain)


def cms(content, *, detached):
    builder = pkcs7.PKCS7SignatureBuilder().set_data(content)
    options = [pkcs7.PKCS7Options.Binary] + [pkcs7.PKCS7Options.DetachedSignature] * detached
    signer = builder.add_signer(certificate(), key("ec"), hashes.SHA256())
    return signer.sign(serialization.Encoding.DER, options)
