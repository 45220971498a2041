"""Packages against the ENI schemas, xmlsec1, and the rules that the schemas do not hold."""

import base64
import hashlib
import io
import random
import re
import shutil
import subprocess
from zipfile import ZipFile

import pytest
from django.core.exceptions import ValidationError
from django.core.management import call_command
from lxml import etree

from descriptions.files.originals import stored_name
from exchange.archiva import fields
from exchange.transfers.models import Transfer
from stores.areas import ORIGINALS, PACKAGES
from tests.exchange.archiva import certificates
from tests.exchange.archiva.office import PDF
from tests.exchange.exporting.finding_aids import schema

ENI = "http://administracionelectronica.gob.es/ENI/XSD/v1.0"


@pytest.fixture(scope="session")
def schemas(shared):
    return {kind: schema(shared, f"eni/{kind}Eni.xsd") for kind in ("expediente", "documento")}


class Package:
    def __init__(self, data):
        with ZipFile(io.BytesIO(data)) as opened:
            self.members = {name: opened.read(name) for name in opened.namelist()}
        self.file, *self.documents = map(etree.fromstring, self.members.values())

    def check(self, schemas):
        for kind, roots in (("expediente", [self.file]), ("documento", self.documents)):
            for root in roots:
                schemas[kind].assertValid(next(root.iter(f"{{{ENI}/{kind}-e}}{kind}")))
        names = [text(root, "Identificador") for root in (self.file, *self.documents)]
        assert list(self.members) == [f"{name}.xml" for name in names]
        assert re.fullmatch(r"ES_L01080193_1997_EXP_\w{1,30}", names[0])
        listed = self.file.findall(".//{*}DocumentoIndizado")
        for order, (entry, document) in enumerate(zip(listed, self.documents, strict=True), 1):
            assert re.fullmatch(r"ES_L01080193_\d{4}_(?!EXP)\w{1,30}", names[order])
            assert names[order].split("_")[2] == text(document, "FechaCaptura")[:4]
            assert [one.text for one in entry] == [
                names[order],
                hashlib.sha256(content(document)).hexdigest(),
                "http://www.w3.org/2001/04/xmlenc#sha256",
                str(order),
            ]
        return self


def text(root, name):
    return root.findtext(f".//{{*}}{name}")


def content(document, name="ValorBinario"):
    return base64.b64decode(text(document, name), validate=True)


def added(root):
    found = root.iter(f"{{{ENI}/metadatosAdicionales}}MetadatoAdicional")
    return {one.get("nombre"): one[0].text for one in found}


def test_a_file_goes_with_its_folders_documents_and_signatures(office, archive, schemas):
    file = archive.file(values={"2.3.1": 'Obres <a> & "b"', "2.4.2": "00.12.2000"})
    large = b"%PDF-1.4\n" + random.Random(1).randbytes(2_500_001)
    report = office.document(file, content=large)
    office.attach(report, "informe.pdf.p7s", signature := certificates.cms(large, detached=True))
    folder = archive.card(2, {"2.3.1": "Annexos"}, inside=file)
    annex = office.document(folder, "Annex")
    office.attach(annex, "acta.p7m", certificates.cms(b"Acta", detached=False))
    office.enter(annex, ValorCSV="AB12", RegulacionGeneracionCSV="Decret 1/2020")
    office.attach(file, "portada.txt", b"Portada")

    package = Package(office.export(file)).check(schemas)

    cover, signed, with_csv, enveloping = package.documents
    assert [content(one) for one in (cover, signed, with_csv)] == [b"Portada", large, PDF]
    assert content(signed, "FirmaBase64") == signature
    assert [text(one, "TipoFirma") for one in package.documents] == [None, "TF04", "TF01", "TF05"]
    assert [added(one)["NombreNatural"] for one in (cover, signed, enveloping)] == [
        *("portada.txt", "Informe tècnic", "Annex (acta.p7m)")
    ]
    assert (text(signed, "NombreFormato"), text(signed, "OrigenCiudadanoAdministracion")) == (
        *("PDF", "true"),
    )
    assert [len(one) for one in package.file.iter("{*}CarpetaIndizada")] == [3]
    assert [one.text for one in package.file.find(".//{*}metadatosExp")][2:] == [
        *("L01080193", "1997-10-30T00:00:00", "2410001", "E02")
    ]
    assert added(package.file) == {  # section 4.6.2
        "NombreNatural": 'Obres <a> & "b"',
        "FuenteOrigen": "Indeterminado",
        "FechaFin": "20001231 T 23:59:59",
        "UnidadAdministrativa": "AAN01",
        "TipoInicio": "1",
        "IdentificadorRPA": "0024001",
        "IdentificadorSIA": "2410001",
        "CodigoClasificacion": "Q127",
        "SerieDocumental": "Obres majors",
        "TipoClasificacion": "0",
        "CodigoCalificacion": "CC02",
        "PlazoConservacion": "Indefinido",
        "FaseArchivo": "FA01",
        "PlazoTransferencia": "1",
    }
    for told in ("00.12.2000", "CodigoCalificacion = CC02", "(429): portada.txt."):
        assert told in office.remarks


@pytest.mark.parametrize(
    ("wrapper", "kind", "root"),
    [
        ("archiva", "rsa", "{https://es.gob.archive/Archive/XSD/v1.0/expediente-e}expediente"),
        ("toolkit", "ec", f"{{{ENI}/expediente-e/metadatosAdicionales}}expedienteAdicionales"),
        ("none", "rsa", f"{{{ENI}/expediente-e}}expediente"),
    ],
    ids=["archiva", "toolkit", "none"],
)
def test_xmlsec1_verifies_the_index_until_it_is_changed(
    office, schemas, tmp_path, wrapper, kind, root
):
    if not shutil.which("xmlsec1"):
        pytest.skip("needs xmlsec1 on PATH")
    (tmp_path / "segell.p12").write_bytes(certificates.p12(kind))
    (tmp_path / "ca.pem").write_bytes(certificates.certificate(kind).public_bytes(certificates.PEM))

    def verifies(xml):
        (tmp_path / "expediente.xml").write_bytes(xml)
        command = ["xmlsec1", "--verify", "--trusted-pem", "ca.pem"]
        for name in ("IndiceContenido", "SignedProperties"):
            command += ["--id-attr:Id", name]
        done = subprocess.run([*command, "expediente.xml"], cwd=tmp_path, capture_output=True)
        return done.returncode == 0

    package = Package(office.export(office.file(), wrapper=wrapper)).check(schemas)
    xml = next(iter(package.members.values()))
    assert package.file.tag == root
    assert verifies(xml)
    assert verifies(etree.tostring(next(package.file.iter(f"{{{ENI}/expediente-e}}expediente"))))
    assert not verifies(xml.replace(text(package.file, "ValorHuella").encode(), b"0" * 64))
    assert not verifies(xml.replace(b"SigningTime>2", b"SigningTime>1"))
    der = certificates.certificate(kind).public_bytes(certificates.serialization.Encoding.DER)
    assert content(package.file.find(".//{*}SigningCertificate"), "DigestValue") == (
        hashlib.sha256(der).digest()
    )


def test_the_command_writes_a_package_for_each_file_and_records_them(
    office, archive, schemas, tmp_path
):
    files = [office.file("97/1"), office.file("97/2")]
    office.document(None, "Solt")
    said = io.StringIO()
    call_command("export", "archiva", "--fonds", "FMC", "-o", tmp_path / "tot.zip", stderr=said)

    with ZipFile(tmp_path / "tot.zip") as bundle:
        digests = dict(line.split()[::-1] for line in bundle.read("MD5SUMS").decode().splitlines())
        for transfer, file in zip(Transfer.objects.order_by("pk"), files, strict=True):
            data = bundle.read(transfer.file_name)
            Package(data).check(schemas)
            assert transfer.digest == digests[transfer.file_name] == hashlib.md5(data).hexdigest()
            assert (transfer.card_uuid, transfer.size) == (file.uuid, len(data))
    assert "(217)" in said.getvalue()
    assert not list(PACKAGES.files())  # with no service, there is nothing to keep a copy for


def test_identifiers_stay_and_an_entered_one_wins(office, archive):
    file = office.file()
    before = list(Package(office.export(file)).members)
    archive.edit(file, {"2.3.1": "Un altre títol", "1.1.5": "98/1"})
    office.document(file, "El mateix fitxer en una altra fitxa")
    after = list(Package(office.export(file)).members)
    assert after[:2] == before
    assert len(set(after)) == 3
    office.enter(file, Identificador="ES_L01080193_1997_EXP_715")
    assert next(iter(Package(office.export(file)).members)) == "ES_L01080193_1997_EXP_715.xml"


def test_conditional_metadata_are_asked_for_and_then_written(office, archive, schemas):
    archive.edit(archive.series_card, {"3.2.1": "Eliminació"})
    file = archive.file(values={"3.3.1": "Lliure accés a la consulta"})
    document = office.document(file, values={"3.3.1": "Cal autorització del dipositari"})
    office.enter(document, OrigenCiudadanoAdministracion="0", EstadoElaboracion="EE02")
    registry = {
        "TipoAsientoRegistral": "0",
        "CodigoOficinaRegistro": "O00001234",
        "FechaAsientoRegistral": "2021-06-14T10:17:25",
        "NumeroAsientoRegistral": "2021/77",
    }
    assert office.lacks(file) == [
        ("420", "PlazoConservacion"),
        ("420", "CodigoCausaLimitacion"),
        *(("421", name) for name in (*registry, "IdentificadorDocumentoOrigen")),
    ]
    office.enter(PlazoConservacion="25", CodigoCausaLimitacion="cl03")
    office.enter(document, **registry, IdentificadorDocumentoOrigen="ES_L01080193_2021_1")

    package = Package(office.export(file)).check(schemas)

    names = ("CodigoCalificacion", "PlazoConservacion", "TipoAcceso", "CodigoCausaLimitacion")
    assert [added(package.file)[name] for name in names] == ["CC03", "25", "1", "CL03"]
    assert added(package.documents[0])["FechaAsientoRegistral"] == "20210614101725"
    assert text(package.documents[0], "OrigenCiudadanoAdministracion") == "false"


def test_a_damaged_original_leaves_no_package_and_no_record(office, archive, service):
    office.file("97/1")
    office.document(archive.file("97/2"), content=PDF + b"2")
    ORIGINALS.save(stored_name(hashlib.sha256(PDF + b"2").hexdigest()), io.BytesIO(b"rot"))
    with pytest.raises(ValidationError, match="damaged"):
        office.export()
    assert not Transfer.objects.exists()
    assert not list(PACKAGES.files())


def test_the_closed_lists_are_the_schemas(shared):
    enumerated = etree.parse(shared / "schemas/eni/metadatosDocumentoEni.xsd")
    values = [one.get("value") for one in enumerated.iter("{*}enumeration")]
    assert values == [*fields.elaboration.choices, *fields.document_type.choices]
