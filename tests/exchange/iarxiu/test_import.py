import hashlib
from base64 import b64encode

import pytest
from django.core.exceptions import ValidationError
from django.db import transaction
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from lxml import etree

from classification.models import Entry
from descriptions.actions.undo import undo
from descriptions.files.listing import files_on
from descriptions.files.models import Attachment
from descriptions.method import elements as el
from descriptions.models import Card
from exchange.iarxiu.models import Receipt
from exchange.iarxiu.profile import IARXIU
from exchange.values.actions import enter_values
from exchange.values.models import ExchangeValue
from tests.exchange.iarxiu.packages import (
    CONTENT,
    DOCUMENT,
    FILE,
    HREF,
    METS,
    block,
    blocks_of,
    mets,
    package,
    zipped,
)

EXAMPLES = {
    "document-pdf": 1,
    "document-xades-detached": 1,
    "expedient-cades-detached": 3,
    "expedient-multi-pdf": 11,
    "expedient-unsigned": 3,
}
quick = settings(
    max_examples=10, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck)
)


def example(shared, name):
    return (shared / f"schemas/iarxiu/examples/{name}.mets.xml").read_bytes()


def with_stand_ins(data):
    """An example as a zip, with other bytes in place of the files that AOC's copy lacks."""
    root, files = etree.fromstring(data), {}
    for file in root.iter(f"{METS}file"):
        files[file[0].get(HREF)] = content = file.get("ID").encode()
        file.set("CHECKSUM", hashlib.sha1(content).hexdigest())
    return zipped({"METS.XML": etree.tostring(root)} | files), len(files)


@pytest.mark.parametrize("options", [{}, {"fonds": "AOC", "centre": "AMDS", "add_terms": True}])
def test_the_examples_come_back_with_the_same_values(desk, archive, shared, options):
    for name, count in EXAMPLES.items():
        data = example(shared, name)
        report = desk.read(data, **options)
        assert desk.counts(report) == (count, 0, 0, 0)
        assert desk.codes(report).count("missing-file") == data.count(b"<mets:file ")
        top = desk.units()[-count].card
        assert desk.export(top).blocks == blocks_of(etree.fromstring(data))
        archive.edit(top, {"4.3": "Revisat", "1.4.1": "Textual"})
        assert desk.export(top).blocks == blocks_of(etree.fromstring(data))
        again = desk.read(data, **options)
        assert (desk.counts(again), again.changeset) == ((0, 0, count, 0), None)


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_examples_come_back_with_their_files(desk, shared, name):
    data, count = with_stand_ins(example(shared, name))
    assert "missing-file" not in desk.codes(desk.read(data))
    written = desk.export(desk.units()[0].card)
    assert written.blocks == blocks_of(etree.fromstring(example(shared, name)))
    assert len(written.files) == count
    signed = [values["identificador_document"] for kind, values in written.blocks if "sig" in kind]
    assert [written.files[id] for id in signed] == [b"BIN_1.0", b"BIN_3.0"][: len(signed)]
    assert Attachment.objects.exclude(signs="").count() == len(signed)


def test_an_edit_wins_over_what_came(desk, archive):
    rated = FILE | {"sensibilitat_dades_LOPD": "Nivell alt"}
    desk.read(package(file=rated), fonds="FMC")
    file = desk.units()[0]
    assert (file.first(el.start_date), file.first(el.original_number)) == (
        "17.05.2008",
        "CAT/AACC/185",
    )
    archive.edit(file.card, {"2.3.1": "Compra", "2.4.2": "02.06.2008", "3.3.1": ""})
    enter_values(file, IARXIU, {"sensibilitat_dades_LOPD": ""}, by=desk.by)
    assert desk.export(file.card).values[0] == FILE | {
        "titol": "Compra",
        "data_tancament": "2008-06-02T23:59:59",
        "classificacio_seguretat_acces": "Accés restringit",
    }


def test_a_dry_run_writes_nothing_and_an_import_is_undone_whole(desk, tmp_path):
    assert desk.counts(desk.read(package(), dry_run=True)) == (2, 0, 0, 0)
    assert not Entry.objects.exists()
    assert not [path for path in (tmp_path / "files").rglob("*") if path.is_file()]
    report = desk.read(package())
    assert "fonds-assumed" in desk.codes(report)
    assert not undo(report.changeset, by=desk.by).left
    for model in (Card, Entry, Attachment, Receipt, ExchangeValue):
        assert not model.objects.exists()
    assert desk.counts(desk.read(package())) == (2, 0, 0, 0)


def test_files_that_come_later_join_their_cards(desk):
    desk.read(mets())
    assert desk.counts(desk.read(package())) == (0, 1, 1, 0)
    assert desk.export(desk.units()[0].card).files == {"F": CONTENT}
    assert desk.read(package()).changeset is None


def test_our_own_packages_are_known_here_and_read_elsewhere(desk, archive):
    for number in "12":
        desk.attach(
            archive.card(7, {"2.3.1": "Nota", "2.4.1": "1999"}, inside=archive.file(number)),
            "ç.pdf",
            CONTENT,
        )
    data = desk.write(files="embedded")
    assert desk.counts(desk.read(data)) == (0, 0, 4, 0)
    assert desk.counts(desk.read(data, fonds="COPIA")) == (4, 0, 0, 0)
    assert [one.name for one in files_on(desk.units()[-1].card.pk)] == ["ç.pdf"]


def unmarked(name, codec):
    """A zip whose member's name is in a code page, with no flag to say which."""
    raw = name.encode(codec)
    return zipped({"mets.xml": mets(name), "#" * len(raw): CONTENT}).replace(b"#" * len(raw), raw)


SHAPES = {
    "embedded": mets(None),
    "folder": zipped({"pit/mets.xml": mets(), "pit/1/acta.pdf": CONTENT, "__MACOSX/._a": "x"}),
    "zip of zips": zipped({"enviament/1.ZIP": package()}),
    "backslashes": package(href=".\\1\\ACTA.PDF"),
    "absolute": package(href="file:///C:/pit/1/acta.pdf"),
    "escapes": zipped({"mets.xml": mets("a%20b%C3%A7.pdf"), "a bç.pdf": CONTENT}),
    "percent": zipped({"mets.xml": mets("a%20b.pdf"), "a%20b.pdf": CONTENT}),
    **{
        codec: unmarked("Àrea ç.pdf"[codec == "cp437" :], codec)
        for codec in ("cp437", "cp850", "utf-8")
    },
    "md5": package(checksum=hashlib.md5(CONTENT).hexdigest().upper(), kind="MD5"),
    "base64": package(
        checksum=b64encode(hashlib.sha256(CONTENT).digest()).decode(), kind="SHA-256"
    ),
    "utf-16": mets(None).decode().replace("UTF-8", "UTF-16").encode("utf-16"),
    "misdeclared": mets(None).decode().encode("cp1252"),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_a_package_is_read_in_any_shape(desk, shape):
    assert not [code for code in desk.codes(desk.read(SHAPES[shape])) if code.endswith("-file")]
    written = desk.export(desk.units()[0].card)
    assert (written.values, written.files) == ([FILE, DOCUMENT], {"F": CONTENT})


def test_older_and_other_vocabularies_lose_nothing(desk):
    older = {key.replace("titol_serie", "Serie"): text for key, text in FILE.items()}
    older |= {"data_tancament": "2008-06-01", "termini": "Cinc anys"}
    invoice = f'<M:dmdSec ID="X">{block("Voc_factura", "factura", {"import": "12,50"})}</M:dmdSec>'
    data = mets(file=older, document=DOCUMENT | {"tipus_document": "Altres"}, more=invoice)
    report = desk.read(zipped({"mets.xml": data, "1/acta.pdf": CONTENT, "llegiu.txt": "Hola"}))
    file, document = desk.units()
    assert {"Cinc anys", "12,50"} <= {kept.value for kept in file.card.kept}
    assert "Altres" in {kept.value for kept in document.card.kept}
    assert "unlisted-file" in desk.codes(report)
    written = desk.export(file.card)
    assert written.values == [FILE | {"data_tancament": "2008-06-01T23:59:59"}, DOCUMENT]
    assert sorted(written.files.values()) == [CONTENT, b"Hola"]


@pytest.mark.parametrize(
    ("data", "code"),
    [
        (package(checksum="0" * 40), "checksum"),
        (mets(None, checksum="no"), "checksum"),
        (package(href="../1/acta.pdf"), "unsafe-path"),
        (package(href="1\\..\\%2e%2e\\acta.pdf"), "unsafe-path"),
        (package(href="file:///fora/altra.pdf"), "unsafe-path"),
    ],
    ids=range(5),
)
def test_a_wrong_file_stops_the_import_or_is_skipped(desk, data, code):
    report = desk.read(data)
    assert [notice.finding.code for notice in report.errors] == [code]
    assert not Card.objects.exists()
    assert desk.counts(desk.read(data, skip_errors=True)) == (1, 0, 0, 1)
    assert not files_on(desk.units()[0].card.pk) or code == "unsafe-path"


def claiming_to_be_huge():
    data = bytearray(package())
    at = data.rindex(b"PK\x01\x02") + 24
    data[at : at + 4] = (2**31).to_bytes(4, "little")
    return bytes(data)


REFUSED = {
    "outside the zip": zipped({"mets.xml": mets(), "..\\fora.txt": "x"}),
    "leads outside": zipped({"mets.xml": mets(), "/fora.txt": "x"}),
    "expands": claiming_to_be_huge(),
    "DOCTYPE": mets().replace(b"<M:mets", b'<!DOCTYPE M:mets [<!ENTITY a "b">]><M:mets'),
    "broken at line": mets()[:-30],
    "not base64": mets(None).replace(b"<M:binData>", b"<M:binData>*"),
    "nests": b"<mets>" + b"<div>" * 500,
    "none of iArxiu": b"<mets><structMap/></mets>",
    "has no mets.xml": zipped({"a.zip": zipped({"b.zip": package()})}),
    "damaged": zipped({"a.zip": package()[:-40]}),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_what_cannot_be_read_is_refused_with_its_cause(desk, cause, settings):
    settings.LANGUAGE_CODE = "en"
    with pytest.raises(ValidationError, match=cause):
        desk.read(REFUSED[cause])
    assert not Card.objects.exists()


def test_an_archivist_imports_only_into_her_centres(desk, archive, archivist):
    report = desk.read(package(), fonds="FMC", centre="AHCB", by=archivist)
    assert report.errors[0].finding.code == "not-allowed"
    assert desk.counts(desk.read(package(), fonds="FMC", by=archivist)) == (2, 0, 0, 0)


TEXTS = st.text(
    st.characters(exclude_categories=["Cs", "Cc", "Cn", "Zl", "Zp"]), min_size=1, max_size=30
)
FREE_TEXT = [name for name in FILE if not name.startswith(("data", "classificacio"))]


@quick
@given(
    st.dictionaries(st.sampled_from([*FREE_TEXT, "descriptors", "interessat"]), TEXTS),
    st.datetimes(),
)
def test_any_values_come_back(desk, schemas, values, moment):
    said = FILE | values | {"data_obertura": moment.isoformat()}
    with transaction.atomic():
        desk.read(mets(None, file=said))
        assert desk.export(desk.units()[0].card).values == [said, DOCUMENT]
        transaction.set_rollback(True)


@settings(quick, max_examples=30)
@given(
    st.sampled_from([mets(None), package()]),
    st.integers(0, 2_000),
    st.integers(0, 40),
    st.binary(max_size=3),
)
def test_a_damaged_package_is_read_or_refused(desk, data, at, cut, put):
    at %= len(data)
    try:
        report = desk.read(data[:at] + put + data[at + cut :], dry_run=True, fonds="F")
    except ValidationError as refusal:
        assert refusal.messages
    else:
        assert report.rows
