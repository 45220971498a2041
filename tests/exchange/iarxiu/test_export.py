import hashlib
from datetime import UTC, datetime

import pytest
from django.core.exceptions import ValidationError
from django.core.management import CommandError, call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext
from lxml import etree

from descriptions.files.models import Original
from descriptions.files.originals import stored_name
from descriptions.files.signatures.facts import Kind, Signature
from descriptions.models import Card
from exchange.iarxiu import checking
from exchange.iarxiu.profile import IARXIU
from exchange.transfers.models import Transfer
from exchange.transfers.readiness import NotReady
from exchange.values.actions import enter_values
from stores.areas import ORIGINALS
from tests.exchange.iarxiu.packages import CONTENT, METS, members, values_of

FREE = "Lliure accés a la consulta"
MEMO = {"1.1.4": "14", "2.3.1": "Memòria", "2.4.1": "00.02.2000", "2.6.1": "Paper"}


@pytest.fixture
def file(archive):
    return archive.file(values={"3.3.1": FREE, "2.5.1": "Obres & <reformes>"})


@pytest.fixture
def memo(archive, file):
    return archive.card(7, MEMO, inside=file)


@pytest.mark.parametrize("files", ["referenced", "embedded"])
def test_a_file_goes_with_its_documents_and_their_files(desk, archive, file, memo, files):
    contents = [CONTENT, b"dos", b"tres" * 300_000]
    for name, content in zip(("Memòria 100%.pdf", "a#b.txt", "A?B.txt"), contents, strict=True):
        desk.attach(memo, name, content)
    enter_values(archive.section, IARXIU, {"sensibilitat_dades_LOPD": "nivell alt"}, by=desk.by)
    data = desk.write(file, files=files)
    package = desk.check(data)
    assert package.root.get("TYPE") == "urn:iarxiu:2.0:templates:catcert:PL_expedient"
    assert list(package.files.values()) == contents
    assert (len(package.members) == 1) == (files == "embedded")
    assert package.values[0] == {
        "codi_referencia": "ESP724/CAT/0801930008/AMDS/FMC/Q127/97-715",
        "numero_expedient": "97/715",
        "codi_classificacio": "Q127",
        "titol_serie_documental": "Obres majors",
        "nivell_descripcio": "Unitat documental composta",
        "titol": "Llicència d'obres",
        "data_obertura": "1997-10-30T00:00:00",
        "data_tancament": "2000-12-05T23:59:59",
        "nom_productor": "Serveis tècnics",
        "descripcio": "Obres & <reformes>",
        "descriptors": "OBRES",
        "classificacio_seguretat_acces": "Accés públic",
        "sensibilitat_dades_LOPD": "Nivell alt",
    }
    name, document = package.blocks[1]
    assert (name, document["nom_productor"]) == ("Voc_document_exp", "Serveis tècnics")
    assert "data_creacio 00.02.2000 → 2000-02-01T00:00:00" in desk.remarks
    transfer = Transfer.objects.get()
    assert (transfer.digest, transfer.documents) == (hashlib.sha256(data).hexdigest(), 1)
    assert not desk.export(file, files="none").files


def test_a_series_gives_a_package_for_each_unit(desk, archive, file, memo):
    archive.card(3, {"2.3.1": "Façana", "2.4.1": "1999", "2.6.1": "Paper"})
    inner = archive.file("97/715-B", {"2.4.2": "00.02.2000"}, inside=file)
    archive.card(7, MEMO, inside=inner)
    packages = [desk.check(data) for data in members(desk.write()).values()]
    by_size = sorted(packages, key=lambda package: len(package.blocks))
    assert [len(package.blocks) for package in by_size] == [1, 4]
    assert by_size[0].root.get("TYPE").endswith("PL_document")
    assert by_size[0].values[0]["tipus_document"] == "Fotografia"
    [held] = [values for values in by_size[1].values if "expedient_principal" in values]
    assert held["data_tancament"] == "2000-02-29T23:59:59"
    assert Transfer.objects.count() == 2
    assert desk.export(memo).blocks[0][0] == "Voc_document"


@pytest.mark.parametrize(
    "conditions", ["", "Cal autorització del dipositari", f"{FREE} 01.01.2000-01.01.2999", "Potser"]
)
def test_access_that_is_not_known_to_be_free_is_restricted(desk, archive, conditions):
    file = archive.file(values={"3.3.1": conditions})
    assert desk.export(file).values[0]["classificacio_seguretat_acces"] == "Accés restringit"
    enter_values(
        archive.series, IARXIU, {"classificacio_seguretat_acces": "Accés públic"}, by=desk.by
    )
    opened = desk.export(file).values[0]["classificacio_seguretat_acces"] == "Accés públic"
    assert opened == (not conditions)


def test_a_public_export_leaves_out_the_files_that_the_public_may_not_have(
    desk, archive, file, memo
):
    secret = archive.card(7, MEMO | {"3.3.1": "Cal autorització del dipositari"}, inside=file)
    desk.attach(memo, "a.pdf", CONTENT)
    desk.attach(secret, "b.txt", b"secret")
    Card.objects.update(published=True)
    assert list(desk.export(file, public=True).files.values()) == [CONTENT]


def test_only_a_detached_signature_gets_a_block(desk, memo):
    signed = desk.attach(memo, "acta.pdf", CONTENT)
    at = datetime(2020, 1, 2, 3, 4, 5, tzinfo=UTC)
    for name, signs, facts in (
        ("acta.p7s", signed.original_id, Signature(Kind.DETACHED, "CAdES-T", "Anna", signed_at=at)),
        ("tiquet.xml", signed.original_id, None),
        ("carta.p7m", "", Signature(Kind.ENVELOPING, "CMS", holds="application/msword")),
    ):
        original = Original.objects.filter(
            pk=desk.attach(memo, name, name.encode(), signs).original_id
        )
        original.update(signature_facts=[facts.as_json()] if facts else [])
    package = desk.export(memo)
    assert package.values[1:] == [
        {
            "identificador_document": "BIN_1.0",
            "tipus_signatura": "Independent (detached)",
            "format_signatura": "CAdES-T",
            "data_signatura": "2020-01-02T03:04:05+00:00",
            "nom_signatari": "Anna",
        },
        {"identificador_document": "BIN_1.0"},
    ]
    assert package.files["BIN_1.0"] == CONTENT
    labels = package.root.xpath("//*[@ADMID]/@LABEL")
    assert labels == ["acta.p7s", "tiquet.xml"]
    assert list(package.root.iter(f"{METS}file"))[3].get("MIMETYPE") == "application/msword"


def test_each_vocabulary_comes_as_plain_xml(desk, schemas, file, memo):
    signed = desk.attach(memo, "acta.pdf", CONTENT)
    desk.attach(memo, "acta.p7s", b"signatura", signed.original_id)
    plain = members(desk.write(file, content="vocabularies"))
    names = [name.rpartition("-")[2].removesuffix(".xml") for name in plain]
    assert names == ["Voc_expedient", "Voc_document_exp", "Voc_signatura"]
    for name, data in zip(names, plain.values(), strict=True):
        schemas[name].assertValid(etree.fromstring(data))
    alone = etree.fromstring(desk.write(memo, suffix="xml"))
    schemas["Voc_document"].assertValid(alone)
    assert values_of(alone)["titol"] == "Memòria"
    assert not Transfer.objects.exists()


def test_any_text_leaves_the_package_valid(desk, file):
    text = "]]> & <a> \"'\x01\x0b\ufffe\r\n😀"
    Card.objects.filter(pk=file.pk).update(title=text, summary=text, file_number="../ <%>")
    assert desk.export(file).values[0]["titol"].startswith("]]> & <a> \"'␁")


def test_what_cards_lack_is_listed_and_no_file_is_left(desk, archive, file, tmp_path):
    bare = archive.card(7, {"2.3.1": "Nota"}, inside=file)
    with pytest.raises(NotReady) as refusal:
        desk.write(file)
    assert [(lack.field, lack.link) for lack in refusal.value.readiness.lacks] == [
        ("data_creacio", f"/cards/{bare.uuid}/edit/#e-2.4.1"),
        ("suport", f"/cards/{bare.uuid}/edit/#e-2.6.1"),
    ]
    (folder := tmp_path / "out").mkdir()
    with pytest.raises(CommandError, match=f"{bare.uuid}.:\n  .*data_creacio.*\n  .*suport"):
        call_command("export", "iarxiu", card=str(file.uuid), output=str(folder / "p.zip"))
    assert not list(folder.iterdir())
    assert not Transfer.objects.exists()
    call_command("exchange_values", "iarxiu", "--card", bare.uuid, "--set", "data_creacio=5/1970")
    desk.attach(bare, "nota.pdf", CONTENT)
    written = desk.export(file).values[1]
    assert (written["data_creacio"], written["suport"]) == ("1970-05-01T00:00:00", "Electrònic")


@pytest.mark.parametrize("limit", ["LARGEST_FILE", "LARGEST_PACKAGE"])
def test_the_limits_of_size_are_lacks(desk, memo, monkeypatch, limit):
    desk.attach(memo, "acta.pdf", CONTENT)
    monkeypatch.setattr(checking, limit, len(CONTENT) - 1)
    with pytest.raises(NotReady) as refusal:
        desk.write(memo)
    assert [lack.code for lack in refusal.value.readiness.lacks] == ["too-large"]


def test_a_damaged_file_stops_the_package(desk, memo):
    ORIGINALS.delete(stored_name(desk.attach(memo, "acta.pdf", CONTENT).original_id))
    with pytest.raises(ValidationError, match="damaged"):
        desk.write(memo)
    assert not Transfer.objects.exists()


def test_the_queries_do_not_grow_with_the_units(desk, archive, file, memo):
    def queries():
        with CaptureQueriesContext(connection) as made:
            desk.write()
        return len(made)

    archive.file("1")
    few = queries()
    for number in "234":
        archive.card(7, MEMO, inside=archive.file(number))
    assert queries() == few


@pytest.mark.parametrize("add_terms", [True, False])
def test_the_manuals_examples_export_as_they_are(desk, shared, add_terms):
    desk.read((shared / "method/example-cards.csv").read_bytes(), add_terms=add_terms)
    packages = [desk.check(data) for data in members(desk.write()).values()]
    assert sorted(len(package.blocks) for package in packages) == [1, 1, 4]
    assert "Magnètic" in [package.values[0].get("suport") for package in packages]
    assert "kept aside on their cards" in desk.remarks
