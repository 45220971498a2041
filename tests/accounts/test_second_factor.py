import re
from base64 import b32decode
from datetime import timedelta
from io import StringIO

import pytest
from django.core.management import call_command
from django.db.models import F
from django.test import Client
from django_otp.plugins.otp_totp.models import TOTPDevice

from accounts import admission, links
from accounts.models import RecoveryCode, Role, User
from accounts.second_factor import devices, policy
from accounts.second_factor.models import RequiredOf
from tests.accounts.signing_in import (
    KEY,
    NEW_TWICE,
    code_for,
    give_second_factor,
    is_signed_in,
    logged,
    sign_in,
)
from tests.conftest import PASSWORD, signed_in

CODE, REQUIRED = "/accounts/sign-in/code/", "/accounts/sign-in/two-step/"
POLICY = "/admin/accounts/securityevent/policy/"


def enrol(client, address):
    """As a person does: with the key that the page shows."""
    key = b32decode(client.get(address).context["key"].replace(" ", ""))
    return client.post(address, {"code": code_for(key)})


def let_the_wait_pass():
    moment = "throttling_failure_timestamp"
    TOTPDevice.objects.update(**{moment: F(moment) - timedelta(days=1)})


def test_turning_it_on_needs_a_code_and_signs_other_browsers_out(reader, reader_client):
    elsewhere = signed_in(reader)
    for wrong in ("000000", "²²²", "abc", "9" * 41, "\0"):
        assert reader_client.post("/accounts/two-step/", {"code": wrong}).context["form"].errors
    assert not devices.has_second_factor(reader)
    codes = enrol(reader_client, "/accounts/two-step/").context["codes"]
    assert len(set(codes)) == 10 and logged() == ["second-factor-added"]
    assert is_signed_in(reader_client) and not is_signed_in(elsewhere)
    stored = str(list(RecoveryCode.objects.values()))
    assert not any(code.replace("-", "") in stored or code in stored for code in codes)


def test_the_password_alone_opens_nothing(client, administrator):
    give_second_factor(administrator)
    assert sign_in(client, "administrator", next="/jobs/").url == CODE
    assert client.get("/api/v1/me/").status_code == 401
    for address in ("/", "/admin/", "/api/tokens/", "/accounts/two-step/off/"):
        assert client.get(address).url.startswith("/accounts/sign-in/?next=")
    assert client.post(REQUIRED).url == CODE  # and no second app can be set up from there
    spaced = re.sub("(...)", r"\1 ", code_for(KEY))
    assert client.post(CODE, {"code": spaced}).url == "/jobs/" and is_signed_in(client)
    assert logged("happened", "detail")[-1] == ("signed-in", "With a password · Code from the app")


def test_the_admins_own_form_signs_nobody_in(client, administrator_client):
    other = User.objects.create_user("other", PASSWORD, role=Role.ADMINISTRATOR)
    give_second_factor(other)
    for browser in (client, administrator_client):
        browser.post("/admin/login/", {"username": "other", "password": PASSWORD})
        assert browser.session.get("_auth_user_id") != str(other.pk)


def test_a_password_link_does_not_skip_the_code(client, reader):
    give_second_factor(reader)
    assert client.post(client.get(links.new_password_path(reader)).url, NEW_TWICE).url == CODE
    assert not is_signed_in(client)
    assert client.post(CODE, {"code": code_for(KEY)}).url == "/"


def test_each_code_works_once(reader):
    recovery = give_second_factor(reader)[0]
    for code in (code_for(KEY), recovery.upper().replace("-", " ")):
        for works in (True, False):
            sign_in(client := Client(), "reader")
            client.post(CODE, {"code": code})
            assert is_signed_in(client) == works
            let_the_wait_pass()
    assert reader.recovery_codes.count() == 9


def test_wrong_codes_double_the_wait_whatever_the_browser_or_kind(reader, settings):
    settings.OTP_TOTP_THROTTLE_FACTOR = 600
    recovery = give_second_factor(reader)[0]
    for minutes in (10, 20, 40):
        let_the_wait_pass()
        sign_in(client := Client(), "reader")
        assert "is wrong" in client.post(CODE, {"code": "not-a-code"}).text
        for right in (code_for(KEY), recovery):
            assert f"Wait {minutes} minutes" in client.post(CODE, {"code": right}).text
    assert logged("happened", "account", "times")[-1] == ("code-refused", "reader", 3)


@pytest.mark.parametrize("change", [{"password": "another"}, {"is_active": False}, {}])
def test_the_first_step_lapses(client, reader, change):
    give_second_factor(reader)
    sign_in(client, "reader")
    User.objects.update(**change or {"full_name": ""})
    if not change:
        session = client.session
        session[admission._WAITING]["until"] -= admission.SECONDS_TO_FINISH + 1
        session.save()
    assert client.post(CODE, {"code": code_for(KEY)}).url == "/accounts/sign-in/"


def test_new_codes_and_turning_it_off_need_a_code(reader):
    old = give_second_factor(reader)
    client = signed_in(reader)
    for page in ("off", "codes"):
        assert client.post(f"/accounts/two-step/{page}/", {"code": "1"}).context["form"].errors
        let_the_wait_pass()
    new = client.post("/accounts/two-step/codes/", {"code": old[0]}).context["codes"]
    assert client.post("/accounts/two-step/off/", {"code": old[1]}).status_code == 200
    let_the_wait_pass()
    client.post("/accounts/two-step/off/", {"code": new[0]})
    assert is_signed_in(client) and not devices.has_second_factor(reader)
    assert not RecoveryCode.objects.exists()


def test_requiring_it_of_administrators_and_then_of_everybody(administrator, reader, reader_client):
    signed_in(administrator).post(POLICY, {"required_of": "administrators"})
    assert policy.required_of() == RequiredOf.NOBODY  # it would have locked its author out
    give_second_factor(administrator)
    boss = signed_in(administrator)
    boss.post(POLICY, {"required_of": "administrators"})
    assert is_signed_in(reader_client)
    boss.post(POLICY, {"required_of": "everybody"})
    assert is_signed_in(boss) and not is_signed_in(reader_client)

    assert sign_in(reader_client, "reader", next="/jobs/").url == REQUIRED
    assert reader_client.post(CODE, {"code": "000000"}).status_code == 200
    assert not is_signed_in(reader_client)
    codes = enrol(reader_client, REQUIRED).context
    assert codes["onward"] == "/jobs/" and is_signed_in(reader_client)
    reader_client.post("/accounts/two-step/off/", {"code": codes["codes"][0]})
    assert not is_signed_in(reader_client) and sign_in(reader_client, "reader").url == REQUIRED


def test_a_promotion_brings_the_requirement_with_it(administrator, reader, reader_client):
    give_second_factor(administrator)
    policy.require_of(RequiredOf.ADMINISTRATORS, by=administrator)
    promotion = {"username": "reader", "role": "administrator", "is_active": "on"}
    signed_in(administrator).post(f"/admin/accounts/user/{reader.pk}/change/", promotion)
    assert not is_signed_in(reader_client) and sign_in(reader_client, "reader").url == REQUIRED


def test_an_administrator_resets_anothers_but_not_their_own(administrator, reader):
    for user in (administrator, reader):
        give_second_factor(user)
    boss, lost_phone = signed_in(administrator), signed_in(reader)
    for user in (administrator, reader):
        boss.post(f"/admin/accounts/user/{user.pk}/withdraw/", {"withdraw": "two-step"})
    assert [device.user for device in TOTPDevice.objects.all()] == [administrator]
    assert not is_signed_in(lost_phone)
    assert logged("happened", "actor", "account")[-1] == (
        "second-factor-removed",
        "administrator",
        "reader",
    )


def test_the_only_administrator_comes_back_with_no_password_phone_or_codes(client, administrator):
    give_second_factor(administrator)
    policy.require_of(RequiredOf.EVERYBODY, by=administrator)
    call_command("recover_access", stdout=StringIO(), stderr=(advice := StringIO()))
    assert "--reset-two-step" in advice.getvalue() and devices.has_second_factor(administrator)
    call_command("recover_access", "--reset-two-step", stdout=(out := StringIO()), stderr=advice)
    link = out.getvalue().strip().removeprefix("http://127.0.0.1:8000")
    assert client.post(client.get(link).url, NEW_TWICE).url == REQUIRED
    enrol(client, REQUIRED)
    assert client.get("/admin/").status_code == 200
