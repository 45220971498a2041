from datetime import timedelta
from io import StringIO

import pytest
from axes.models import AccessAttempt
from django.core.management import CommandError, call_command
from django.db.models import F

from accounts import links
from accounts.models import Role, User
from tests.accounts.signing_in import NEW, is_signed_in, sign_in
from tests.conftest import PASSWORD

pytestmark = pytest.mark.django_db


def recovery_link(*arguments):
    call_command("recover_access", *arguments, stdout=(out := StringIO()), stderr=StringIO())
    return out.getvalue().strip().removeprefix("http://127.0.0.1:8000")


def test_signing_in_and_out(client, reader):
    assert "is wrong" in sign_in(client, "reader", "no").text
    assert sign_in(client, "reader", next="/jobs/").url == "/jobs/"
    assert client.get("/accounts/sign-out/").status_code == 405 and is_signed_in(client)
    client.post("/accounts/sign-out/")
    assert not is_signed_in(client)


def test_signing_in_never_leads_to_another_site(client, reader):
    assert sign_in(client, "reader", next="https://example.org/").url == "/"


def test_five_wrong_passwords_lock_that_name_out_for_a_while(client, reader, administrator):
    assert [sign_in(client, "reader", "no").status_code for _ in range(5)] == [200] * 4 + [429]
    refused = sign_in(client, "reader")
    assert refused.status_code == 429 and "15 minutes" in refused.text
    assert sign_in(client, "administrator").status_code == 302
    AccessAttempt.objects.update(attempt_time=F("attempt_time") - timedelta(minutes=16))
    assert sign_in(client, "reader").status_code == 302


def test_changing_ones_password(reader_client, reader):
    def change(new):
        fields = {"old_password": PASSWORD, "new_password1": new, "new_password2": new}
        return reader_client.post("/accounts/password/", fields)

    assert "too short" in change("abc").text
    assert change(NEW).status_code == 302
    assert User.objects.get(pk=reader.pk).check_password(NEW)


def test_the_set_up_link_makes_one_administrator(client):
    link = links.set_up_path()
    fields = {"username": "first", "password1": NEW, "password2": NEW}
    assert client.post(link[:-2] + "/", fields).status_code == 403
    assert client.post(link, fields).url == "/" and is_signed_in(client)
    assert client.post(link, fields | {"username": "second"}).status_code == 403
    assert list(User.objects.values_list("username", "role")) == [("first", "administrator")]


def test_the_set_up_link_expires(client, settings):
    link = links.set_up_path()
    settings.PASSWORD_RESET_TIMEOUT = -1
    assert client.get(link).status_code == 403


def test_an_administrator_with_no_password_does_not_count_as_set_up(client):
    User.objects.create_user("script", role=Role.ADMINISTRATOR)
    assert client.get(recovery_link()).status_code == 200


def test_the_demo_link_works_only_in_the_demo(client, administrator, settings):
    link = links.demo_path(administrator)
    assert client.get(link).status_code == 403
    settings.DEMO = True
    assert client.get(link[:-2] + "/").status_code == 403 and not is_signed_in(client)
    assert client.get(link).url == "/" and is_signed_in(client)


def test_a_locked_out_administrator_recovers_access_once(client, administrator):
    for _ in range(5):
        sign_in(client, "administrator", "no")
    link = recovery_link()
    client.post(client.get(link).url, {"new_password1": NEW, "new_password2": NEW})
    assert is_signed_in(client)
    client.logout()
    assert "no longer works" in client.get(link, follow=True).text
    assert sign_in(client, "administrator", NEW).status_code == 302


def test_recovering_an_unknown_user_lists_the_administrators(administrator):
    with pytest.raises(CommandError, match="administrators are: administrator"):
        recovery_link("nobody")


def test_pages_are_in_catalan_until_the_user_switches(client, settings):
    settings.LANGUAGE_CODE = "ca"

    def page():
        return client.get("/accounts/sign-in/", headers={"Accept-Language": "en-GB,es"}).text

    assert '<html lang="ca">' in page() and "Inici de sessió" in page()
    client.post("/accounts/language/", {"language": "es"})
    assert '<html lang="es">' in page() and "Inicio de sesión" in page()
