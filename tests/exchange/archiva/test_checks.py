"""What is refused before anything is built, with the manual's codes."""

import pytest
from django.core.exceptions import ValidationError
from django.core.management import CommandError, call_command

from accounts.models import Role, User
from exchange.archiva import fields
from exchange.archiva.certificate import read_certificate
from exchange.archiva.configuration import read_service
from tests.exchange.archiva import certificates
from tests.exchange.archiva.office import OF_THE_SERIES


def test_every_lack_is_listed_and_nothing_is_written(office, archive, tmp_path, archivist_client):
    office.enter(**dict.fromkeys(OF_THE_SERIES, ""))
    file = archive.card(2, {"2.3.1": "Obert", "2.4.1": "1997"})
    office.document(file)
    office.document(file, "En paper", content=None)
    assert office.lacks(file) == [
        ("008", "identificadorArchivoDestino"),
        ("014", "Organo"),
        ("013", "IdentificadorSIA"),
        ("019", "IdentificadorRPA"),
        *(("420", name) for name in ("UnidadAdministrativa", "FaseArchivo", "PlazoTransferencia")),
        ("012", "FechaFin"),
        ("421", "TipoDocumental"),
        ("421", "OrigenCiudadanoAdministracion"),
        ("421", "EstadoElaboracion"),
        ("216", ""),
    ]
    assert [code for code, _ in office.lacks(file, wrapper="none")][:4] == [
        *("014", "013", "012", "421")
    ]
    with pytest.raises(CommandError, match=r"\[012\] .*2\.4\.2"):
        call_command("export", "archiva", "--card", str(file.uuid), "-o", tmp_path / "sip.zip")
    assert not (tmp_path / "sip.zip").exists()
    for lack in office.order(file).readiness.lacks[:3]:
        assert f'id="id_{lack.field}"' in archivist_client.get(lack.link).text


def test_what_cannot_go(office, archive):
    future, marked = office.file("1", {"2.4.2": "2999"}), office.file("2")
    office.enter(marked, Estado="E01")
    twins = archive.file("3")
    for title in "AB":
        office.enter(office.document(twins, title), Identificador="ES_L01080193_2020_1")
    office.enter(twins, Identificador="ES_L01080193_2020_3")
    stranger = User.objects.create_user("forastera", role=Role.ARCHIVIST)

    assert office.lacks(future) == [("012", "FechaFin")]
    assert office.lacks(marked) == [("012", "Estado")]
    assert office.lacks(twins) == [("424", "Identificador"), ("004", "Identificador")]
    assert office.lacks(archive.file("4")) == [("216", "")]
    assert office.lacks(office.document(None)) == [("217", "")]
    assert office.lacks(office.file("5"), by=stranger) == [("forbidden", "")]
    office.enter(CodigoCausaLimitacion="CL03")
    free = office.file("6", {"3.3.1": "Lliure accés a la consulta"})
    assert office.lacks(free) == [("424", "CodigoCausaLimitacion")]


@pytest.mark.parametrize(
    ("field", "good", "bad"),
    [
        (fields.organ, ["L01080193", "EA0008567"], ["L0108019", "101080193", "L01080193 x"]),
        (fields.sia, ["0024656", "L01080193_PRO_Q127"], ["24656", "٢٤١٠٥٧٦", "PRO_1"]),
        (fields.retention, ["25", "Indefinido"], ["-1", "sempre"]),
        (
            fields.identifier,
            [f"ES_L01080193_2020_EXP_{'9' * 30}", "ES_L01080193_2020_a"],
            [f"ES_L01080193_2020_EXP_{'9' * 31}", "ES_L01080193_20_a", "ES_L01080193_2020_a/../b"],
        ),
    ],
)
def test_codes_are_checked_as_they_are_entered(field, good, bad):
    assert [field.read_one(value) for value in good] == good
    for value in bad:
        with pytest.raises(ValidationError):
            field.read_one(value)


@pytest.mark.parametrize(
    ("content", "password", "told"),
    [
        (None, "", "cannot be read"),
        (lambda: b"", "", "not PKCS#12"),
        (lambda: certificates.key_as_pem("ec"), "", "not PKCS#12"),
        (lambda: certificates.p12()[:200], certificates.PASSWORD, "not PKCS#12"),
        (certificates.p12, "una altra", "AIDA_ARCHIVA_CERTIFICATE_PASSWORD does not open"),
        (certificates.p12, "", "AIDA_ARCHIVA_CERTIFICATE_PASSWORD does not open"),
        (lambda: certificates.p12("ec", (-9, -2)), certificates.PASSWORD, "expired on"),
        (lambda: certificates.p12("ec", (2, 9)), certificates.PASSWORD, "not valid until"),
        (lambda: certificates.p12(with_key=False), certificates.PASSWORD, "private key"),
    ],
)
def test_an_unfit_certificate_names_its_setting(tmp_path, monkeypatch, content, password, told):
    if content:
        (tmp_path / "altre.p12").write_bytes(content())
    monkeypatch.setenv("AIDA_ARCHIVA_CERTIFICATE", str(tmp_path / "altre.p12"))
    monkeypatch.setenv("AIDA_ARCHIVA_CERTIFICATE_PASSWORD", password)
    with pytest.raises(ValidationError, match=told) as refusal:
        read_certificate()
    assert "AIDA_ARCHIVA_CERTIFICATE" in refusal.value.message


def test_without_a_certificate_nothing_is_ready(office, monkeypatch):
    monkeypatch.delenv("AIDA_ARCHIVA_CERTIFICATE")
    assert office.lacks(office.file()) == [("certificate", "")]


@pytest.mark.parametrize(
    ("setting", "value"),
    [
        ("URL", ""),
        ("URL", "archiva.invalid/services"),
        ("URL", "http://archiva.invalid/services"),
        ("URL", "http://127.0.0.1.archiva.invalid/"),
        ("URL", "https://jo:amagada@archiva.invalid/"),
        ("URL", "https://archiva.invalid:port/"),
        ("STATE_URL", "http://archiva.invalid/estado"),
        ("USER", ""),
        ("PASSWORD", "amagada\n"),
        ("TIMEOUT", "nan"),
        ("CONNECT_TIMEOUT", "0"),
    ],
)
def test_a_bad_setting_is_named_and_not_quoted(service, monkeypatch, setting, value):
    """Only the settings are read here: no call is made."""
    monkeypatch.setenv(f"AIDA_ARCHIVA_{setting}", value)
    with pytest.raises(ValidationError, match=f"AIDA_ARCHIVA_{setting}") as refusal:
        read_service()
    assert "amagada" not in refusal.value.message


def test_the_demo_is_connected_to_nothing(service, settings):
    assert "s3cr" not in repr(read_service())
    settings.DEMO = True
    with pytest.raises(ValidationError, match="not connected"):
        read_service()
