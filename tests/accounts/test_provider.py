import pytest
from django.test import Client

from accounts.models import Identity, Role, User
from accounts.provider import identities
from tests.accounts.provider import SECRET, running_provider, signing_key
from tests.accounts.signing_in import give_second_factor, is_signed_in, logged
from tests.conftest import signed_in

SITE, LEAVE = "https://arxiu.example.org", "/accounts/provider/"
ANNA = {"sub": "1", "preferred_username": "anna", "name": "Anna Puig"}
VERIFIED = {"email": "Anna@example.org", "email_verified": True}


@pytest.fixture
def provider(db, settings):
    with running_provider() as provider:
        provider.person = dict(ANNA)
        settings.SITE_URL, settings.PROVIDER = SITE, provider.settings(SITE, NAME="Ajuntament")
        yield provider


@pytest.fixture
def linked(provider, reader):
    reader.identities.create(issuer=provider.issuer, subject="1")
    return reader


def way_back(client, provider, start=LEAVE):
    back = provider.authorise(client.get(start).url)
    assert back.startswith(f"{SITE}/accounts/provider/return/?")
    return back.removeprefix(SITE)


def visit(client, provider, start=LEAVE):
    return client.get(way_back(client, provider, start))


def test_it_is_off_unless_set_up(client, db):
    assert client.get(LEAVE).status_code == 404
    assert LEAVE not in client.get("/accounts/sign-in/").text


@pytest.mark.parametrize("methods", [None, ["client_secret_post"]])
def test_a_linked_user_signs_in(client, provider, linked, methods):
    provider.described = {"token_endpoint_auth_methods_supported": methods} if methods else {}
    assert "Sign in with Ajuntament" in client.get("/accounts/sign-in/").text
    assert visit(client, provider, f"{LEAVE}?next=/jobs/").url == "/jobs/"
    assert client.get("/api/v1/me/").json()["username"] == "reader"
    assert client.session.get_expiry_age() == 12 * 3600
    assert logged("happened", "detail") == [("signed-in", "Through the provider")]
    assert visit(Client(), provider, f"{LEAVE}?next=https://example.com/").url == "/"


def test_a_newcomer_waits_for_an_administrator(client, provider, administrator_client):
    provider.person |= VERIFIED | {"role": "administrator", "groups": ["administrator"]}
    for _ in range(2):
        assert "must let you in" in visit(client, provider).text and not is_signed_in(client)
    anna = identities.waiting_users().get()
    assert (anna.username, anna.full_name, anna.role) == ("anna", "Anna Puig", Role.READER)
    assert logged() == ["user-created", "identity-linked", "sign-in-failed"]
    assert "Waiting to be let in" in administrator_client.get("/admin/accounts/user/").text
    fields = {"username": "anna", "role": "reader", "is_active": "on"}
    administrator_client.post(f"/admin/accounts/user/{anna.pk}/change/", fields)
    assert visit(client, provider).url == "/" and is_signed_in(client)
    assert not User.objects.get(pk=anna.pk).has_usable_password()


def test_newcomers_may_be_refused_bounded_or_let_in_to_read(
    client, provider, settings, monkeypatch
):
    monkeypatch.setattr(identities, "MOST_WAITING", 0)
    for treatment in ("wait", "refuse"):
        settings.PROVIDER["newcomers"] = treatment
        assert visit(client, provider).status_code == 403 and not User.objects.exists()
    settings.PROVIDER["newcomers"] = "reader"
    provider.person |= {"preferred_username": "<\0>", "name": ["Anna"]}
    visit(client, provider)
    assert is_signed_in(client) and list(User.objects.values_list("username", "role")) == [
        ("user", "reader")
    ]


@pytest.mark.parametrize(
    "claims",
    [
        {"preferred_username": "Administrator"},
        {"email": "anna@example.org"},
        {"email": "anna@example.org", "email_verified": "false"},
        {"email": "", "email_verified": True},
    ],
)
def test_a_name_or_an_unverified_address_takes_no_account(client, provider, administrator, claims):
    User.objects.update(email=claims.get("email", ""))
    provider.person |= claims
    visit(client, provider)
    assert not is_signed_in(client) and not administrator.identities.exists()
    newcomer = identities.waiting_users().get()
    assert newcomer.username in ("Administrator-2", "anna") and newcomer.email == ""


def test_a_verified_address_binds_once_and_then_only_the_subject_counts(provider, reader):
    User.objects.update(email="anna@example.org")
    for person, gets_in in [
        (VERIFIED | {"sub": "1"}, True),
        (VERIFIED | {"sub": "2"}, False),
        ({"sub": "1", "email": "renamed@example.org"}, True),
    ]:
        provider.person = person
        visit(client := Client(), provider)
        assert is_signed_in(client) == gets_in
    assert reader.identities.get().subject == "1"


def test_the_same_subject_at_another_issuer_is_somebody_else(client, provider, linked):
    Identity.objects.update(issuer="https://earlier.example.org")
    assert visit(client, provider).status_code == 403 and not is_signed_in(client)


def test_a_user_who_is_switched_off_stays_out(client, provider, linked):
    User.objects.update(is_active=False)
    assert visit(client, provider).status_code == 403 and not is_signed_in(client)


def test_the_second_step_is_still_asked_for(client, provider, linked):
    give_second_factor(linked)
    assert visit(client, provider).url == "/accounts/sign-in/code/" and not is_signed_in(client)


def test_a_token_that_is_wrong_in_any_way_is_refused(client, provider, linked, caplog):
    sound = provider.signing
    wrong = [{"iss": "https://other.example.org"}, {"aud": "other"}, {"aud": None}, {"exp": 1}]
    wrong += [{"nonce": "other"}, {"nonce": None}, {"azp": "other"}, {"sub": ""}, {"exp": None}]
    forged = [{"key": signing_key("other")}, {"key": None, "algorithm": "none"}]
    forged += [{"key": SECRET, "algorithm": "HS256"}]
    for token, signing in [*((one, {}) for one in wrong), *(({}, one) for one in forged)]:
        provider.token, provider.signing = token, sound | signing
        assert "has not confirmed" in visit(client, provider).text, (token, signing)
    assert not is_signed_in(client) and SECRET not in caplog.text
    assert logged("happened", "times") == [("sign-in-failed", 12)]


def test_an_answer_serves_once_and_only_the_browser_that_asked(client, provider, linked):
    back = way_back(client, provider)
    way_back(other := Client(), provider)
    assert other.get(back).status_code == 400 and not is_signed_in(other)
    stolen_code = back.partition("&")[0] + "&" + way_back(other, provider).partition("&")[2]
    assert other.get(stolen_code).status_code == 403  # its PKCE verifier is another
    back = way_back(client, provider)
    assert [client.get(back).status_code for _ in range(2)] == [302, 400]


def test_a_provider_that_misdescribes_itself_gets_no_visit(client, provider, settings):
    for described in [{"issuer": "https://other.example.org"}, {"jwks_uri": "ftp://127.0.0.1/"}]:
        provider.described = described
        assert client.get(LEAVE).status_code == 502
    settings.PROVIDER["issuer"] += "/absent"
    assert "use a password" in client.get(LEAVE).text


def test_a_signed_in_user_links_their_own_account(provider, reader, archivist, administrator):
    visit(Client(), provider)  # she tried before, and left an account waiting

    def link(user):
        client = signed_in(user)
        assert client.get(f"{LEAVE}?link=guessed").status_code == 403
        visit(client, provider, client.get("/accounts/security/").context["linking"])

    link(reader)
    link(archivist)
    assert Identity.objects.get().user == reader and not identities.waiting_users().exists()
    unlinking = f"/admin/accounts/user/{reader.pk}/withdraw/"
    signed_in(administrator).post(unlinking, {"withdraw": "identity"})
    assert not Identity.objects.exists() and logged()[-1] == "identity-unlinked"
