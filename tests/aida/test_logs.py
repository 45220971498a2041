import json
import logging
from io import StringIO

import pytest
from django.test import Client

from accounts import links
from aida.logs import JsonLines, RoutesForAddresses
from api.tokens import issue_token
from jobs.worker import run_pending
from tests.conftest import PASSWORD


class Log(StringIO):
    def lines(self, message):
        every = map(json.loads, self.getvalue().splitlines())
        return [line for line in every if message in line["message"]]


@pytest.fixture
def log(caplog):
    for name in ("aida.requests", "aida.security", "jobs"):
        caplog.set_level(logging.INFO, name)
    handler = logging.StreamHandler(log := Log())
    handler.setFormatter(JsonLines())
    handler.addFilter(RoutesForAddresses())
    logging.root.addHandler(handler)
    yield log
    logging.root.removeHandler(handler)


def test_a_request_is_logged_by_its_route(log, reader_client):
    response = reader_client.get("/search/?q=cognom", headers={"X-Request-ID": "a b"})
    reader_client.get("/cognom/", headers={"X-Request-ID": "0123456789abcdef"})

    found, missing = log.lines("request")
    assert (found["route"], found["user"], found["status"]) == ("/search/", "reader", 200)
    assert found["request_id"] == response["X-Request-ID"] != "a b"
    assert found["duration_ms"] > 0
    assert (missing["route"], missing["request_id"]) == (None, "0123456789abcdef")
    assert "cognom" not in log.getvalue()


def test_a_job_is_traced_from_its_request(log, reader, archive, client, settings, tmp_path):
    settings.MEDIA_ROOT, token = tmp_path, issue_token(reader)
    headers = {"Authorization": f"Token {token}"}
    job = client.post("/api/v1/exports/json/", {}, "application/json", headers=headers).json()
    run_pending()

    [request], [queued], [ended] = map(log.lines, ("request", "job queued", "job ended"))
    assert queued["request_id"] == request["request_id"] and request["user"] == "reader"
    assert (queued["job"], ended["job"], ended["job_status"]) == (job["id"], job["id"], "done")
    assert token not in log.getvalue()


def test_a_fault_shows_where_it_was_and_no_secret(log, reader, monkeypatch):
    def fail(view, request, **address):
        raise ValueError(f"{request.POST['password']} {address['token']}")

    link = links.new_password_path(reader)
    monkeypatch.setattr("django.contrib.auth.views.PasswordResetConfirmView.dispatch", fail)
    Client(raise_request_exception=False).post(link, {"password": PASSWORD})
    logging.getLogger("waitress").error(f"Exception while serving {link}")

    [fault] = log.lines("Internal Server Error")
    assert fault["route"] == "/accounts/password/<uidb64>/<token>/" and fault["request_id"]
    assert fault["error"] == "ValueError" and "in fail" in fault["traceback"]
    assert link.split("/")[-2] not in log.getvalue() and PASSWORD not in log.getvalue()
