import re
import socketserver
import threading
from email import message_from_bytes, policy

import pytest
from django.test import Client

from accounts import reset
from accounts.configuration import mail_settings
from accounts.models import User
from tests.accounts.signing_in import NEW, NEW_TWICE, is_signed_in, logged, sign_in

SITE, FORGOTTEN = "https://arxiu.example.org", "/accounts/password/forgotten/"


class MailServer(socketserver.StreamRequestHandler):
    """As much of SMTP as takes a message."""

    timeout = 10

    def handle(self):
        self.wfile.write(b"220 ready\r\n")
        for line in self.rfile:
            if line.upper().startswith(b"DATA"):
                self.wfile.write(b"354 go on\r\n")
                text = b"".join(iter(self.rfile.readline, b".\r\n"))
                self.server.inbox.append(message_from_bytes(text, policy=policy.default))
            self.wfile.write(b"221 bye\r\n" if line.upper().startswith(b"QUIT") else b"250 ok\r\n")


@pytest.fixture
def inbox(settings, reader):
    User.objects.update(email="sala@example.org")
    with socketserver.TCPServer(("127.0.0.1", 0), MailServer) as server:
        server.inbox = []
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        url = f"smtp://127.0.0.1:{server.server_address[1]}"
        environ = {"AIDA_EMAIL_URL": url, "AIDA_EMAIL_FROM": "aida@example.org"}
        settings.SITE_URL, settings.MAIL = SITE, mail_settings(environ, SITE)
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        yield server.inbox
        server.shutdown()


def ask(name, **request):
    response = Client().post(FORGOTTEN, {"name": name}, **request)
    for thread in threading.enumerate():
        if thread.name == "mail":
            thread.join()
    return response


def test_without_a_mail_server_the_page_says_whom_to_ask(reader, mailoutbox):
    assert "Ask an administrator" in ask("reader").text and not mailoutbox


def test_the_link_comes_by_mail_leads_to_the_archives_address_and_works_once(client, inbox):
    ask("SALA@example.org", headers={"Host": "localhost"})
    [message] = inbox
    assert (message["To"], message["From"]) == ("sala@example.org", "aida@example.org")
    link = re.search(rf"{SITE}(\S+)", message.get_content())[1]
    client.post(client.get(link).url, NEW_TWICE)
    assert is_signed_in(client) and sign_in(Client(), "reader", NEW).status_code == 302
    assert Client().get(link).status_code == 403
    assert logged()[:3] == ["reset-asked", "password-changed", "signed-in"]


def test_the_answer_does_not_tell_which_accounts_exist(inbox):
    User.objects.create_user("gone", NEW, email="gone@example.org", is_active=False)
    User.objects.create_user("provided", email="provided@example.org")
    User.objects.create_user("unlisted", NEW)
    answers = {
        (page.status_code, re.sub(r'value="\w{64}"', "", page.text))
        for page in map(ask, ["reader", "nobody", "gone", "provided", "unlisted"])
    }
    assert len(answers) == 1 and [message["To"] for message in inbox] == ["sala@example.org"]


def test_an_account_gets_three_an_hour_and_an_address_asks_only_so_often(inbox, monkeypatch):
    monkeypatch.setattr(reset, "MOST_FROM_AN_ADDRESS", 2)
    assert [ask("nobody").status_code for _ in range(3)] == [200, 200, 429]
    statuses = {ask("reader", REMOTE_ADDR=f"192.0.2.{number}").status_code for number in range(5)}
    assert statuses == {200} and len(inbox) == 3


def test_a_mail_server_that_fails_is_told_to_the_log_alone(inbox, settings, caplog):
    settings.MAIL["server"]["use_tls"] = True  # which this one does not offer
    assert ask("reader").status_code == 200 and not inbox
    assert "Check AIDA_EMAIL_URL" in caplog.text and "/accounts/password/" not in caplog.text


def test_an_administrators_link_dies_when_its_user_is_switched_off(administrator_client, reader):
    link = administrator_client.post(f"/admin/accounts/user/{reader.pk}/link/").context["link"]
    assert Client().get(link).status_code == 302
    User.objects.filter(pk=reader.pk).update(is_active=False)
    assert Client().get(link).status_code == 403
