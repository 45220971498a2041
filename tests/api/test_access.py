"""Tokens, roles, limits, and the shape of a refusal."""

import json
import re
from io import StringIO

import pytest
from django.core.management import CommandError, call_command
from django.test import Client
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from accounts.models import Role, User
from api.conventions import throttling
from api.entrance import openapi_schema
from api.models import Token
from descriptions.method import ELEMENTS

DRAFT = {"format": 2, "elements": {"1.2.1": "FMC", "1.3.1": "Q127"}}


def operations():
    for path, methods in openapi_schema()["paths"].items():
        key = "01930000-0000-7000-8000-000000000000" if "/v1/cards/" in path else "1"
        address = path.format(id=key, key="supports", name="json", file=1)
        yield from ((method.upper(), address) for method in methods)


def create_token(*arguments):
    printed = StringIO()
    call_command("create_token", *arguments, stdout=printed, stderr=StringIO())
    assert re.fullmatch("[0-9a-f]{40}\n", printed.getvalue())
    return Client(headers={"Authorization": f"Token {printed.getvalue().strip()}"})


def test_every_operation_needs_a_token(client, db):
    assert len(list(operations())) > 40
    for method, address in operations():
        response = client.generic(method, address.removesuffix("/"))
        assert (response.status_code, response.json()["code"]) == (401, "not-authenticated")
        assert response["WWW-Authenticate"].startswith("Token")


def test_a_reader_writes_nothing(readers_script):
    for method, address in operations():
        if method != "GET" and not re.search("/exports/|/jobs/", address):
            assert readers_script.send(method, address, {}, 403).json()["code"] == "forbidden"


def test_a_browser_that_is_signed_in_may_only_read(archive, administrator_client):
    assert administrator_client.get("/api/v1/cards/").status_code == 200
    assert administrator_client.post("/api/v1/cards/", DRAFT, "application/json").status_code == 401


def test_a_new_archivist_writes_at_once_where_the_archive_does(archive):
    program = create_token("migració", "--role", "archivist")
    address = f"/api/v1/cards/{archive.series_card.uuid}/"
    edit = {"elements": {"2.5.1": "Resum"}}
    assert program.patch(address, edit, "application/json").status_code == 200
    assert not User.objects.get(username="migració").has_usable_password()


def test_the_command_never_changes_a_user_who_exists(archivist):
    assert create_token("archivist").get("/api/v1/me/").json()["role"] == "archivist"
    assert create_token("new").get("/api/v1/me/").json()["role"] == "reader"
    other = ["--centre", "Arxiu Municipal de Barcelona"]
    for arguments in (["archivist", "--role", "administrator"], ["archivist", *other], ["a b"]):
        with pytest.raises(CommandError):
            create_token(*arguments)
    assert (User.objects.get(pk=archivist.pk).role, Token.objects.count()) == (Role.ARCHIVIST, 2)


def test_a_token_is_kept_hashed_and_only_its_owner_revokes_it(reader_client, archivist_client):
    key = reader_client.post("/api/tokens/", {"label": "Web"}).context["key"]
    program, token = Client(headers={"Authorization": f"Token {key}"}), Token.objects.get()
    assert key not in str(Token.objects.values().get()) + reader_client.get("/api/tokens/").text

    archivist_client.post(f"/api/tokens/{token.pk}/revoke/")
    assert program.get("/api/v1/me/").json()["username"] == "reader"
    assert program.get("/api/tokens/").status_code == 302  # a token opens no page
    reader_client.post(f"/api/tokens/{token.pk}/revoke/")
    assert program.get("/api/v1/me/").status_code == 401


def test_the_token_of_a_user_who_is_switched_off_stops_working(reader, readers_script):
    User.objects.filter(pk=reader.pk).update(is_active=False)
    readers_script.get("me/", 401)


def test_past_the_limit_a_caller_waits_for_the_next_minute(
    settings, monkeypatch, script, readers_script, client
):
    settings.API_RATE, clock = 2, [6_015.5]
    monkeypatch.setattr(throttling, "time", type("Clock", (), {"time": lambda: clock[0]}))
    script.get("me/"), script.get("me/")
    assert script.send("GET", "me/", status=429)["Retry-After"] == "45"
    readers_script.get("me/")
    assert [client.get("/api/v1/me/").status_code for _ in range(2)] == [401, 429]
    clock[0] += 45
    script.get("me/")


def test_every_refusal_is_json(archive, script, settings):
    settings.DATA_UPLOAD_MAX_MEMORY_SIZE = 300_000
    cases = [
        ("GET", "/api/v2/cards/", None, 404),
        ("POST", "cards/not-an-id/", {}, 404),
        ("GET", f"terms/{10**30}/", None, 404),
        ("DELETE", "cards/", None, 405),
        ("POST", "method/", {}, 405),
        ("POST", "cards/", b" " * 300_001, 413),
        ("POST", "cards/?dry_run=true", DRAFT, 400),
        ("POST", "cards/", [DRAFT], 400),
        ("POST", "cards/", b"null", 400),
        ("POST", "cards/", b"[" * 100_000, 400),
        ("POST", "cards/", b'{"format": 2, "format": 7}', 400),
        ("POST", "cards/", b'{"format": ' + b"9" * 9_000 + b"}", 400),
        ("POST", "cards/", '{"títol": 1}'.encode("latin-1"), 400),
        ("POST", "cards/", b'{"\\ud800": 1}', 400),
        ("POST", "imports/", {}, 415),
        ("POST", "imports/", None, 400),
        ("POST", "terms/", {"table": "names", "name": 1.10}, 400),
    ]
    for method, path, body, status in cases:
        refusal = script.send(method, path, body, status, Accept="text/html").json()
        assert refusal.keys() == {"code", "detail", "errors"}
    assert script.client.post("/api/v1/cards/", {"format": 2}).status_code == 415
    script.post("cards", DRAFT, 201)


@settings(suppress_health_check=list(HealthCheck), max_examples=20)
@given(
    st.dictionaries(
        st.sampled_from([element.code for element in ELEMENTS if 2 in element.formats]),
        st.none() | (text := st.text(st.characters())) | st.lists(text, max_size=2) | st.integers(),
        max_size=2,
    )
)
def test_any_elements_are_refused_by_code_or_saved_so_that_they_can_be_sent_back(
    archive, script, elements
):
    sent = DRAFT | {"elements": DRAFT["elements"] | elements}
    response = script.client.post("/api/v1/cards/", json.dumps(sent), "application/json")
    if response.status_code == 201:
        assert script.put(response["Location"], response.json()) == response.json()
    else:
        assert response.status_code == 400
        assert set() < response.json()["errors"].keys() <= elements.keys()
