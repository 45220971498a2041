"""Sending, following and fetching, against the stand-in."""

import hashlib
import io
import json
import logging
import socket
import ssl
from datetime import timedelta
from uuid import uuid4

import pytest
from django.core import serializers
from django.core.exceptions import ValidationError
from django.core.management import CommandError, call_command
from django.utils import timezone

from accounts.log.models import SecurityEvent
from accounts.models import User
from exchange.archiva.fetching import fetch_package
from exchange.archiva.following import ask_one_that_is_due, ask_state
from exchange.archiva.sending import send
from exchange.archiva.tasks import start_sending
from exchange.transfers.models import Transfer, TransferEvent
from jobs.models import Job
from jobs.progress import Cancelled
from jobs.worker import run_pending
from stores.areas import PACKAGES
from tests.exchange.archiva import certificates
from tests.exchange.archiva import stand_in as s
from tests.exchange.archiva.office import connect

SEND, ASK = "enviarSip", "estadoEnvio"
BY = User.command_line()


def quietly(*progress):
    pass


@pytest.fixture
def transfer(service, db):
    """The stand-in opens a package only when it works through its queue."""
    size = PACKAGES.save("paquet.zip", io.BytesIO(b"PK paquet"))
    return Transfer.objects.create(
        format="archiva",
        card_uuid=uuid4(),
        identifier="ES_L01080193_1997_EXP_1",
        destination=s.ARCHIVE,
        size=size,
        documents=1,
        digest=hashlib.md5(b"PK paquet").hexdigest(),
        kept_as="paquet.zip",
    )


@pytest.fixture
def sent(transfer):
    def sent(progress=quietly):
        send(transfer, by=BY, progress=progress)
        return transfer.state, transfer.code

    return sent


def later(transfer):
    """The worker's next turn, whenever that is due."""
    Transfer.objects.exclude(ask_at=None).update(ask_at=timezone.now())
    ask_one_that_is_due()
    transfer.refresh_from_db()
    return transfer.state, transfer.code


def run(*arguments):
    out = io.StringIO()
    call_command("transfers", *map(str, arguments), stdout=out, stderr=out)
    return out.getvalue()


def test_a_package_is_sent_followed_to_the_end_and_fetched(service, office, tmp_path):
    file = office.file()
    package = office.export(file)
    digest, transfer = hashlib.md5(package).hexdigest(), Transfer.objects.get()

    assert json.loads(run("send", digest, "--json"))[0]["state"] == "queued"
    assert service.packages == {digest: package}
    assert not ask_one_that_is_due()
    assert later(transfer) == ("queued", "901")
    with pytest.raises(CommandError, match="gave nothing"):
        run("fetch", transfer.pk, "-o", tmp_path / "back.zip")
    service.work_through_the_queue()
    assert later(transfer) == later(transfer) == ("accepted", "000")
    assert service.calls == [SEND, ASK, "consultarSIP", ASK]
    assert [one["code"] for one in json.loads(run("--json"))[0]["events"]] == ["", "901", "000"]
    assert not list(PACKAGES.files())

    assert "the same" in run("fetch", transfer.pk, "-o", tmp_path / "back.zip")
    assert (tmp_path / "back.zip").read_bytes() == package
    listed = json.loads(run("metadata", s.ARCHIVE, "--json"))
    assert [(m["name"], m["obligatory"], m["of_documents"], m["written"]) for m in listed] == [
        ("UnidadAdministrativa", True, False, True),
        ("Negociado", True, False, False),
        ("FuenteOrigen", False, True, True),
    ]
    with pytest.raises(CommandError, match=r"\[017\]"):
        run("metadata", "A00000000")
    assert office.lacks(file) == [("425", "")]
    office.file("97/2")
    office.export()
    assert "(425)" in office.remarks


@pytest.mark.parametrize(
    ("script", "calls"),
    [
        ([s.replying(s.QUEUED_BY_THE_BUS, 202)], [SEND]),
        ([s.taking_it_and_hanging_up], [SEND, ASK]),
        ([s.hanging_up], [SEND, ASK, SEND]),
        ([s.replying(b"<html>Bad gateway</html>", 502)], [SEND, ASK, SEND]),
        ([s.replying(s.fault("Caído"), 500), s.hanging_up], [SEND, ASK, ASK, SEND]),
    ],
)
def test_it_is_sent_again_only_once_the_service_denies_having_it(service, sent, script, calls):
    service.script += script
    assert sent() == ("queued", "901")
    assert service.calls == calls


def test_silence_ends_in_a_time_out_and_the_worker_finds_out(service, transfer, sent, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setenv("AIDA_ARCHIVA_TIMEOUT", "0.2")
        service.script += [s.keeping_silent] * 3
        with pytest.raises(ValidationError, match="in time"):
            sent()
    assert (transfer.state, service.calls.count(SEND)) == ("unconfirmed", 1)
    assert later(transfer) == ("packaged", "016")


@pytest.mark.parametrize("has_arrived", [True, False])
def test_after_a_killed_worker_the_state_is_asked_first(service, transfer, sent, has_arrived):
    def die(done, total, stage):
        raise SystemExit  # as under a kill, nothing more is written

    with pytest.raises(SystemExit):
        sent(die)
    assert Transfer.objects.get().state == "sending"
    if has_arrived:
        service.states[transfer.digest] = "000"
    assert sent() == (("accepted", "000") if has_arrived else ("queued", "901"))
    assert service.calls == [ASK] + [SEND] * (not has_arrived)


def test_a_cancelled_sending_is_not_confirmed(transfer, sent):
    def cancel(done, total, stage):
        raise Cancelled

    with pytest.raises(Cancelled):
        sent(cancel)
    assert Transfer.objects.get().state == "unconfirmed"


def test_only_an_answer_about_the_package_ends_the_asking(service, transfer, sent):
    sent()
    for reply, standing in [
        (s.fault("No", "wsse:FailedAuthentication"), ("queued", "001")),
        (s.errors(("500", "Interno")), ("queued", "500")),
        (b"Mantenimiento", ("queued", "unreadable")),
        (s.state("016", transfer.digest), ("queued", "016")),
        (s.errors(("420", "Falta", "Negociado"), ("424", "Valor")), ("refused", "420")),
    ]:
        service.script.append(s.replying(reply))
        assert later(transfer) == standing
    assert transfer.ask_at is None
    assert [event.code for event in transfer.events.all()][-2:] == ["420", "424"]

    service.states[transfer.digest] = "420"
    assert sent() == ("queued", "901")
    service.states.clear()
    Transfer.objects.update(sent_at=timezone.now() - timedelta(hours=2))
    assert later(transfer) == ("refused", "016")


def test_the_trial_service_and_the_real_one_are_kept_apart(office, transfer, sent, monkeypatch):
    Transfer.objects.update(card_uuid=office.file().uuid)
    sent()
    assert office.lacks() == [("425", "")]
    with s.StandIn() as other:
        connect(monkeypatch, other)
        assert later(transfer) == ("queued", "moved")
        assert (office.lacks(), other.calls) == ([], [])


def test_a_package_that_was_sent_by_other_means_is_found(service, transfer):
    ask_state(transfer, by=BY)
    assert (transfer.state, transfer.endpoint) == ("packaged", "")
    service.states[transfer.digest] = "000"
    ask_state(transfer, by=BY)
    assert (transfer.state, transfer.endpoint) == ("accepted", f"{service.url}enviar")


def test_no_redirect_is_followed_and_a_closed_port_changes_nothing(
    service, transfer, sent, monkeypatch
):
    service.script.append(s.replying(b"", 307, Location=f"{service.url}enviar"))
    with pytest.raises(ValidationError, match="never follows"):
        sent()
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        monkeypatch.setenv("AIDA_ARCHIVA_URL", f"http://127.0.0.1:{deaf.getsockname()[1]}/")
        with pytest.raises(ValidationError, match="could not be reached"):
            sent()
    assert (transfer.state, transfer.sent_at, service.calls) == ("packaged", None, [SEND])


def test_https_needs_a_trusted_certificate(transfer, sent, tmp_path, monkeypatch):
    own = certificates.certificate("ec").public_bytes(certificates.PEM)
    (tmp_path / "server.pem").write_bytes(own + certificates.key_as_pem("ec"))
    (tmp_path / "other.pem").write_bytes(
        certificates.certificate("rsa").public_bytes(certificates.PEM)
    )
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(tmp_path / "server.pem")
    with s.StandIn(tls) as server:
        connect(monkeypatch, server)
        monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "other.pem"))
        with pytest.raises(ValidationError, match="not trusted"):
            sent()
        monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "server.pem"))
        assert sent() == ("queued", "901")
        assert server.calls == [SEND]


def test_a_fetched_package_is_bounded(service, transfer, monkeypatch):
    monkeypatch.setattr("exchange.archiva.fetching.ROOM_TO_GROW", 0)
    body, content_type = s.mtom(bytes(3 * transfer.size))
    service.script.append(s.replying(body, content_type=content_type))
    with pytest.raises(ValidationError, match="larger"):
        fetch_package(transfer, io.BytesIO(), by=BY, progress=quietly)


def test_credentials_are_kept_nowhere_even_if_the_service_repeats_them(
    service, transfer, administrator, caplog, monkeypatch
):
    def quoting(handler):
        handler.reply(s.fault(f"{s.PASSWORD} {handler.body.decode()[350:]}"), 500)

    caplog.set_level(logging.DEBUG)
    service.script += [quoting] * 3
    start_sending([transfer], by=administrator)
    run_pending()
    monkeypatch.setenv("AIDA_ARCHIVA_PASSWORD", "s3cr, però una altra")
    start_sending([transfer], by=administrator)
    run_pending()

    first, second = Job.objects.order_by("pk")
    assert "•••" in first.error
    assert "AIDA_ARCHIVA_PASSWORD" in second.error
    models = (Job, Transfer, TransferEvent, SecurityEvent)
    stored = serializers.serialize("json", [row for m in models for row in m.objects.all()])
    for secret in ("s3cr", s.USER, certificates.PASSWORD):
        assert secret not in stored + caplog.text
