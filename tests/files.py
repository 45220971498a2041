"""Digital files for tests, made on the spot."""

import io
from datetime import UTC, datetime
from functools import cache

from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import Encoding, pkcs7
from PIL import Image

from accounts.models import User
from descriptions.files.actions import attach
from descriptions.files.listing import files_on
from descriptions.files.originals import receive

FREE = "Lliure accés a la consulta"


def give(card, contents, by=None):
    """Attach some bytes under each name."""
    received = [receive(io.BytesIO(data), name) for name, data in contents.items()]
    return attach(card.pk, received, by=by or User.command_line())


def give_one(card, name, data):
    return give(card, {name: data}).files[0].attachment


def names_on(card):
    return [file.name for file in files_on(card.pk)]


def picture(format="PNG", colour="red", size=(60, 40), mode="RGB", **options):
    file = io.BytesIO()
    Image.new(mode, size, colour).save(file, format, **options)
    return file.getvalue()


def pages(format, *colours):
    rest = [Image.new("RGB", (60, 40), colour) for colour in colours[1:]]
    return picture(format, colours[0], save_all=True, append_images=rest)


@cache
def signer():
    """A certificate and its key."""
    key = ec.generate_private_key(ec.SECP256R1())
    name = x509.Name.from_rfc4514_string("CN=Mercè Puig,2.5.4.5=12345678Z,OU=Arxiu,O=Ajuntament")
    years = datetime(2020, 1, 1, tzinfo=UTC), datetime(2090, 1, 1, tzinfo=UTC)
    blank = x509.CertificateBuilder(name, name, key.public_key(), 7, *years)
    return blank.sign(key, hashes.SHA256()), key


def cms(data, *, detached=True, encoding=Encoding.DER, digest=hashes.SHA256):
    options = [pkcs7.PKCS7Options.Binary] + [pkcs7.PKCS7Options.DetachedSignature] * detached
    builder = pkcs7.PKCS7SignatureBuilder(data).add_signer(*signer(), digest())
    return builder.sign(encoding, options)
