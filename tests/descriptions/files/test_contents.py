"""What is found inside a file: its type, and its signatures."""

import base64
import hashlib
import io
import wave
import zipfile
from datetime import UTC, datetime, timedelta

import pytest
import xlsxwriter
from asn1crypto import cms as asn1
from asn1crypto import core
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.serialization import Encoding
from django.core.exceptions import ValidationError
from django.utils import timezone
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree
from signxml import XMLSigner, methods
from signxml.xades import XAdESSigner

from descriptions.files.actions import edit_file
from descriptions.files.listing import files_on
from descriptions.files.signatures.facts import Signature
from descriptions.files.signatures.reading import signatures_in
from descriptions.files.sniffing import type_of
from tests.files import cms, give, picture, signer

OFFICE, ODF = (
    "application/vnd.openxmlformats-officedocument.",
    "application/vnd.oasis.opendocument.",
)
PDF = picture("PDF")


def zipped(members):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as package:
        for name, text in members.items():
            package.writestr(name, text)
    return file.getvalue()


def workbook():
    file = io.BytesIO()
    xlsxwriter.Workbook(file).close()
    return file.getvalue()


def sound():
    file = io.BytesIO()
    with wave.open(file, "wb") as written:
        written.setparams((1, 1, 8000, 0, "NONE", ""))
    return file.getvalue()


TYPED = [
    *((picture(kind), f"image/{kind.lower()}") for kind in ("JPEG", "PNG", "TIFF", "GIF", "BMP")),
    (picture("TIFF", big_tiff=True), "image/tiff"),
    (picture("JPEG2000"), "image/jp2"),
    (picture("WEBP"), "image/webp"),
    (PDF, "application/pdf"),
    (b"\r\n" + PDF, "application/pdf"),
    (workbook(), OFFICE + "spreadsheetml.sheet"),
    (
        zipped({"word/document.xml": "", "[Content_Types].xml": ""}),
        OFFICE + "wordprocessingml.document",
    ),
    (zipped({"mimetype": ODF + "text", "content.xml": ""}), ODF + "text"),
    (zipped({"mimetype": "text/html", "word/a.txt": ""}), "application/zip"),
    (sound(), "audio/wav"),
    (b"ID3\x04\x00\x00\x00\x00\x00\x00\xff\xfb\x90", "audio/mpeg"),
    (b"\x00\x00\x00\x18ftypisom\x00\x00\x02\x00", "video/mp4"),
    (b"\x00\x00\x00\x18ftypM4A \x00\x00\x02\x00", "audio/mp4"),
    (b"\x1aE\xdf\xa3\x9fB\x86\x81\x01B\x82\x84webm", "video/webm"),
    (cms(PDF), "application/pkcs7-signature"),
    (cms(PDF, detached=False), "application/pkcs7-mime"),
    (b"<?xml version='1.0'?><!-- a --><svg xmlns='http://www.w3.org/2000/svg'/>", "image/svg+xml"),
    (b"\xef\xbb\xbf <!DOCTYPE html><title>a</title>", "text/html"),
    (b"<script>alert(1)</script>", "text/html"),
    ("<?xml version='1.0'?><acta/>".encode("utf-16"), "application/xml"),
    ("BMW, plànol, %PDF-1".encode("latin-1"), "text/plain"),
    (b"Rar!\x1a\x07\x00\x01", "application/x-rar-compressed"),
    (bytes(range(1, 200)), "application/octet-stream"),
]


def read(data):
    file = io.BytesIO(data)
    found = signatures_in(file, type_of(file), len(data))
    return [Signature.from_json(one.as_json()) for one in found]


def xml_signed(kind, method):
    certificate, key = signer()
    signing = kind(method=method, signature_algorithm="ecdsa-sha256")
    document = etree.fromstring("<acta Id='a'>Ple</acta>")
    return etree.tostring(signing.sign(document, key=key, cert=[certificate]))


def xml_detached(uri, data=None):
    digest = base64.b64encode(hashlib.sha1(data).digest()).decode() if data else ""
    return f"""<Signature xmlns="http://www.w3.org/2000/09/xmldsig#"><SignedInfo>
        <Reference URI="{uri}"><DigestMethod Algorithm="http://www.w3.org/2000/09/xmldsig#sha1"/>
        <DigestValue>{digest}</DigestValue></Reference></SignedInfo></Signature>""".encode()


def signed_pdf(dictionary=b"/M (D:20190304101500+01'00')"):
    signature = asn1.ContentInfo.load(cms(PDF))
    signature["content"]["signer_infos"][0]["signed_attrs"] = None  # PAdES has no signing time
    gap = b"<%b0000>" % signature.dump(force=True).hex().encode()
    head = PDF + b"9 0 obj <</Type/Sig %b /Contents " % dictionary
    return head + gap + b"/ByteRange [0 %d %d 40]>> endobj" % (len(head), len(head + gap))


def test_the_type_is_found_from_the_content():
    assert [type_of(io.BytesIO(data)) for data, _type in TYPED] == [name for _data, name in TYPED]


def test_cms_gives_its_signer_and_date_however_it_is_written():
    for data in (cms(PDF), cms(PDF, encoding=Encoding.PEM), base64.encodebytes(cms(PDF))):
        [one] = read(data)
        assert (one.kind, one.format) == ("detached", "CMS")
        assert (one.signer, one.signer_id) == ("Mercè Puig", "12345678Z")
        assert (one.organisation, one.unit) == ("Ajuntament", "Arxiu")
        assert abs(timezone.now() - one.signed_at) < timedelta(minutes=5)
        assert one.digests == (hashlib.sha256(PDF).hexdigest(),)
    [one] = read(cms(PDF, detached=False))
    assert (one.kind, one.holds, one.digests) == ("enveloping", "application/pdf", ())


def test_cades_is_told_by_its_attributes():
    signature = asn1.ContentInfo.load(cms(PDF))
    attributes = signature["content"]["signer_infos"][0]["signed_attrs"]
    policy = core.load(b"\x30\x06" + core.ObjectIdentifier("2.16.724.1").dump())
    for number, value, expected in (
        (47, core.Sequence.load(b"\x30\x02\x30\x00"), ("CAdES-BES", "")),
        (15, policy, ("CAdES-EPES", "2.16.724.1")),
    ):
        oid = core.ObjectIdentifier(f"1.2.840.113549.1.9.16.2.{number}").dump()
        body = oid + bytes([0x31, len(value.dump())]) + value.dump()
        attributes.append(asn1.CMSAttribute.load(bytes([0x30, len(body)]) + body))
        [one] = read(signature.dump())
        assert (one.format, one.policy) == expected


def test_xml_signatures_say_where_their_document_is():
    [plain] = read(xml_signed(XMLSigner, methods.enveloping))
    assert (plain.kind, plain.format, plain.signed_at) == ("enveloping", "XMLDsig", None)
    [xades] = read(xml_signed(XAdESSigner, methods.enveloped))
    assert (xades.kind, xades.format, xades.signer) == ("enveloped", "XAdES-BES", "Mercè Puig")
    assert abs(timezone.now() - xades.signed_at) < timedelta(minutes=5)
    beside = b"<a><doc Id='d'>%b</doc>%b</a>" % (base64.b64encode(PDF), xml_detached("#d"))
    [one] = read(beside)
    assert (one.kind, one.holds) == ("internally-detached", "application/pdf")
    assert read(b"<acta/>") == []


def test_a_pdf_gives_its_signatures_but_not_its_time_stamps():
    [one] = read(signed_pdf())
    assert (one.kind, one.format, one.signer) == ("pdf", "PAdES", "Mercè Puig")
    assert one.signed_at == datetime(2019, 3, 4, 9, 15, tzinfo=UTC)
    assert read(PDF) == read(signed_pdf(b"/SubFilter/ETSI.RFC3161")) == []


def test_an_xml_signature_reads_no_other_file(tmp_path):
    (secret := tmp_path / "secret").write_text("qzq")
    policy = "<SigPolicyId><Identifier>&e;</Identifier></SigPolicyId></Signature>"
    body = xml_detached("a").decode().replace("</Signature>", policy)
    [one] = read(f'<!DOCTYPE a [<!ENTITY e SYSTEM "{secret.as_uri()}">]>{body}'.encode())
    assert one.policy == ""


def links(card):
    return {file.name: file.signed.name for file in files_on(card.pk) if file.signed}


def test_a_signature_finds_its_file_by_digest_whichever_comes_first(card):
    give(card, {"a.pdf.p7s": cms(b"b", digest=hashes.SHA512), "a.pdf": b"a"})
    assert links(card) == {}  # its namesake is not what it signs
    give(card, {"b.pdf": b"b", "x.xml": xml_detached("b.pdf", b"a")})
    assert links(card) == {"a.pdf.p7s": "b.pdf", "x.xml": "a.pdf"}


def test_without_a_digest_it_goes_by_a_name_that_only_one_file_has(card):
    give(card, {"la acta.pdf": b"1", "b.pdf": b"2", "c.pdf": b"3", "c.doc": b"4"})
    give(card, {"x.xml": xml_detached("la%20acta.pdf"), "B.p7s": b"\0", "c.p7s": b"\1"})
    assert links(card) == {"x.xml": "la acta.pdf", "B.p7s": "b.pdf"}


def test_the_user_has_the_last_word(archive, card):
    document, signature = (file for file, _new in give(card, {"a": b"a", "s": cms(b"a")}).files)
    edit_file(signature.pk, by=archive.by, signs="")
    other = give(card, {"b": b"b"}).files[0].attachment
    assert links(card) == {}
    edit_file(signature.pk, by=archive.by, signs=other.original_id)
    assert links(card) == {"s": "b"}
    for file, signs in ((other, document), (document, signature), (document, document)):
        with pytest.raises(ValidationError):
            edit_file(file.pk, by=archive.by, signs=signs.original_id)


SOUND_FILES = [data for data, _type in TYPED] + [xml_signed(XAdESSigner, methods.enveloped)]
SOUND_FILES += [cms(b"a"), cms(b"a", detached=False), signed_pdf()] * 8


@given(
    st.integers(0, len(SOUND_FILES) - 1),
    st.lists(st.tuples(st.floats(0, 1), st.binary(max_size=3)), max_size=4),
)
def test_damage_never_stops_a_file_from_being_taken(which, damage):
    data = bytearray(SOUND_FILES[which])
    for where, other in damage:
        start = int(where * len(data))
        data[start : start + (len(other) or 9)] = other
    assert all(one.format and one.signer.isprintable() for one in read(bytes(data)))
