import os
import subprocess
import sys

import pytest
from django.core.exceptions import ImproperlyConfigured

from accounts.configuration import mail_settings, provider_settings
from tests.installation import ROOT

SITE = "https://arxiu.example.org"
MAIL = {"AIDA_EMAIL_URL": "smtp+tls://a%40b:p%2Fw@mail.example.org", "AIDA_EMAIL_FROM": "a@b.org"}
PROVIDER = {
    "AIDA_OIDC_ISSUER": "https://id.example.org/realms/bcn",
    "AIDA_OIDC_CLIENT_ID": "aida",
    "AIDA_OIDC_CLIENT_SECRET": "p/w",
}


def test_the_deployment_check_is_clean_with_an_https_address(tmp_path):
    ours = ("AIDA_", "DJANGO_ALLOW_")  # the browser tests allow asynchronous access
    environment = {name: one for name, one in os.environ.items() if not name.startswith(ours)}
    environment |= {"AIDA_DATA_DIR": str(tmp_path), "AIDA_URL": SITE} | MAIL | PROVIDER
    command = [sys.executable, ROOT / "manage.py", "check", "--deploy", "--fail-level", "DEBUG"]
    done = subprocess.run(command, env=environment, capture_output=True, text=True, check=False)
    assert done.stdout + done.stderr == "System check identified no issues (1 silenced).\n"


def test_without_one_plain_http_works(client, db):
    page = client.get("/accounts/sign-in/")
    assert page.status_code == 200 and not page.cookies["csrftoken"]["secure"]
    assert "Strict-Transport-Security" not in page


def test_the_mail_servers_address_is_read():
    server = mail_settings(MAIL, SITE)["server"]
    assert (server["username"], server["password"], server["port"]) == ("a@b", "p/w", 587)
    assert server["use_tls"] and not server["use_ssl"]


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("AIDA_EMAIL_URL", "mail.example.org"),
        ("AIDA_EMAIL_URL", "smtps://mail.example.org:465"),
        ("AIDA_EMAIL_URL", "smtp://user:p/w@mail.example.org"),
        ("AIDA_EMAIL_FROM", ""),
        ("AIDA_OIDC_ISSUER", "http://id.example.org"),
        ("AIDA_OIDC_ISSUER", "https://["),
        ("AIDA_OIDC_CLIENT_SECRET", ""),
        ("AIDA_OIDC_NEWCOMERS", "administrator"),
        ("AIDA_URL", ""),
    ],
)
def test_a_wrong_setting_is_named_and_no_secret_is(name, value):
    environ = MAIL | PROVIDER | {"AIDA_URL": SITE, name: value}
    with pytest.raises(ImproperlyConfigured, match=name) as refusal:
        mail_settings(environ, environ["AIDA_URL"])
        provider_settings(environ, environ["AIDA_URL"])
    assert "p/w" not in str(refusal.value)
