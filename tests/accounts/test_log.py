from datetime import timedelta
from io import BytesIO, StringIO

import pytest
from django.core.management import call_command
from django.db import OperationalError, connection
from django.db.models import F
from django.test import Client

from accounts.log import recording
from accounts.log.recording import Happened, record
from accounts.models import SecurityEvent, User
from api.tokens import issue_token
from stores.areas import BACKUPS
from tests.accounts.signing_in import NEW, NEW_TWICE, is_signed_in, logged, sign_in
from tests.conftest import PASSWORD

LOG = "/admin/accounts/securityevent/"


def run(*arguments):
    call_command(*arguments, stdout=(out := StringIO()), stderr=StringIO())
    return out.getvalue().strip()


def test_who_came_in_from_where_and_who_failed(reader):
    client = Client(REMOTE_ADDR="192.0.2.7", headers={"X-Forwarded-For": "192.0.2.99"})
    sign_in(client, PASSWORD, "typed in the wrong box")
    sign_in(client, "reader")
    client.post("/accounts/password/", {"old_password": PASSWORD} | NEW_TWICE)
    client.post("/accounts/sign-out/")
    for _ in range(6):
        sign_in(client, "reader", "no")
    assert logged("happened", "actor", "account", "times") == [
        ("sign-in-failed", "", "", 1),
        ("signed-in", "reader", "reader", 1),
        ("password-changed", "reader", "reader", 1),
        ("signed-out", "reader", "reader", 1),
        ("sign-in-failed", "", "reader", 4),
        ("locked-out", "", "reader", 2),
    ]
    assert set(logged("channel", "address")) == {("page", "192.0.2.7")}
    stored = str(list(SecurityEvent.objects.values()))
    assert PASSWORD not in stored and NEW not in stored


def test_strangers_cannot_fill_it_or_push_anything_else_out(reader, monkeypatch):
    monkeypatch.setattr(recording, "MOST_ATTEMPT_LINES_AN_HOUR", 3)
    record(Happened.EXPORTED, by=reader)
    for number in range(8):
        sign_in(Client(REMOTE_ADDR=f"192.0.2.{number}"), f"guess-{number}", "no")
    assert logged("address", "times")[1:] == [*((f"192.0.2.{n}", 1) for n in range(3)), ("", 5)]
    SecurityEvent.objects.update(at=F("at") - timedelta(days=91))
    sign_in(Client(), "reader", "no")
    assert logged("happened", "account") == [("exported", ""), ("sign-in-failed", "reader")]


def test_changes_to_a_user_are_logged_with_what_they_were(administrator_client, reader, centre):
    address = f"/admin/accounts/user/{reader.pk}/"
    fields = {"username": "sala", "role": "archivist", "centres": centre.pk, "is_active": "on"}
    for _ in range(2):
        administrator_client.post(f"{address}change/", fields)
    administrator_client.post(f"{address}delete/")
    assert logged("happened", "detail") == [
        ("user-changed", "username: reader → sala"),
        ("permissions-changed", "role: Reader → Archivist · centres: — → AMDS"),
        ("user-deleted", ""),
    ]
    assert set(logged("actor", "account")) == {("administrator", "sala")}


def test_commands_are_logged_too(db, monkeypatch):
    key = run("create_token", "robot", "--role", "administrator")
    run("createsuperuser", "--no-input", "--username", "boss")
    monkeypatch.setattr("getpass.getpass", lambda prompt: NEW)
    run("changepassword", "boss")
    link = run("recover_access", "boss")
    assert logged("happened", "account") == [
        ("user-created", "robot"),
        ("token-made", "robot"),
        ("user-created", "boss"),
        ("password-changed", "boss"),
        ("link-made", "boss"),
    ]
    assert set(logged("channel")) == {"command"} and "Administrator" in logged("detail")[0]
    assert key not in str(logged("detail")) and link.split("/")[-2] not in str(logged("detail"))


def test_an_administrator_revokes_a_token_and_switching_off_revokes_the_rest(
    administrator_client, reader, reader_client
):
    def works(key):
        return is_signed_in(Client(headers={"Authorization": f"Token {key}"}))

    first, second = issue_token(reader, "First"), issue_token(reader, "Second")
    assert first not in str(list(reader.tokens.values()))
    address, fields = f"/admin/accounts/user/{reader.pk}/", {"username": "reader", "role": "reader"}
    revoking = {"withdraw": f"token-{reader.tokens.get(label='First').pk}"}
    administrator_client.post(f"{address}withdraw/", revoking)
    assert not works(first) and works(second)
    administrator_client.post(f"{address}change/", fields)
    administrator_client.post(f"{address}change/", fields | {"is_active": "on"})
    assert not works(second) and not is_signed_in(reader_client)
    assert logged("happened", "actor").count(("token-revoked", "administrator")) == 2


def test_every_way_of_taking_the_archive_out_is_logged(
    archive, administrator, administrator_client, settings, tmp_path
):
    settings.MEDIA_ROOT = tmp_path
    card, browser = archive.file(), administrator_client
    script = Client(headers={"Authorization": f"Token {issue_token(administrator)}"})
    backup = "aida-requested-20260101T000000Z.zip"
    BACKUPS.save(backup, BytesIO(b"zip"))
    ways = [
        ("page", lambda: browser.get(f"/cards/{card.uuid}/export/json/")),
        ("page", lambda: browser.post("/export/", {"card": card.uuid, "take": "csv.csv"})),
        ("page", lambda: browser.get("/admin/tables/term/export/?table=subjects")),
        ("page", lambda: browser.get(f"/admin/classification/fonds/{archive.fonds.pk}/export/")),
        ("api", lambda: script.get("/api/v1/exports/json/")),
        ("api", lambda: script.post("/api/v1/exports/json/", {}, "application/json")),
        ("command", lambda: run("export", "json", "-o", tmp_path / "all.json")),
    ]
    for number, (channel, take) in enumerate(ways):
        SecurityEvent.objects.all().delete()
        take()
        assert logged("happened", "channel") == [("exported", channel)], number
    browser.get(f"/admin/safekeeping/backup/download/{backup}").getvalue()
    assert logged("happened", "actor")[-1] == ("backup-downloaded", "administrator")


def test_a_full_disk_does_not_stop_an_export(transactional_db, caplog):
    def full(execute, sql, *more):
        raise OperationalError("database or disk is full")

    with connection.execute_wrapper(full):
        record(Happened.EXPORTED, "all.json", by=User.command_line())
    assert "exported by=aida" in caplog.text and not logged()


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ("", 2),
        ("q=READER", 1),
        ("q=fmc", 1),
        ("kind=tokens", 1),
        ("since=2000-01-01&kind=exports&p=999", 1),
        ("until=2000-01-01", 0),
        ("since=0001-01-01&until=9999-12-31&kind=x&q=%00&p=x", 0),
    ],
)
def test_the_page_filters(administrator_client, administrator, reader, query, found):
    record(Happened.EXPORTED, "<b>FMC\0\ud800\n" * 200, by=administrator)
    record(Happened.TOKEN_MADE, by=administrator, account=reader)
    page = administrator_client.get(f"{LOG}?{query}")
    assert len(page.context["page"]) == found and "<b>FMC" not in page.text


def test_nobody_can_edit_it_and_its_page_costs_the_same_at_any_length(
    administrator_client, administrator, django_assert_max_num_queries
):
    for _ in range(30):
        record(Happened.EXPORTED, by=administrator)
    one = f"{LOG}{SecurityEvent.objects.first().pk}/"
    for address in (f"{LOG}add/", f"{one}change/", f"{one}delete/"):
        assert administrator_client.post(address).status_code == 404
    with django_assert_max_num_queries(6):
        assert len(administrator_client.get(LOG).context["page"]) == 30
