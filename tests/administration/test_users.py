import pytest
from django.test import Client

from accounts.models import User
from tests.archive import Archive

USERS = "/admin/accounts/user/"
NEW = "capsa-de-cartro-7"


@pytest.fixture
def client(administrator_client):
    return administrator_client


def edit(client, user, **changes):
    fields = {"username": user.username, "role": user.role, "is_active": "on"} | changes
    return client.post(f"{USERS}{user.pk}/change/", fields, follow=True)


def test_a_new_archivist_needs_a_centre_and_a_sound_password(client, centre):
    fields = {"username": "new", "role": "archivist", "is_active": "on"}
    refused = client.post(f"{USERS}add/", fields | {"password1": "123", "password2": "123"})
    assert refused.context["form"].errors.keys() == {"centres", "password1"}
    fields |= {"password1": NEW, "password2": NEW, "centres": [centre.pk]}
    assert "AMDS" in client.post(f"{USERS}add/", fields, follow=True).text
    user = User.objects.get(username="new")
    assert user.check_password(NEW) and user.can_write_in(centre.pk)
    assert "is taken" in client.post(f"{USERS}add/", fields | {"username": "NEW"}).text


def test_an_empty_password_keeps_the_present_one(client, reader):
    edit(client, reader, full_name="Sala de consulta")
    saved = User.objects.get(pk=reader.pk)
    assert (saved.full_name, saved.password) == ("Sala de consulta", reader.password)


def test_a_new_password_ends_a_lockout(client, reader):
    def sign_in(password):
        return Client().post("/accounts/sign-in/", {"username": "reader", "password": password})

    assert [sign_in("no") for _ in range(5)][-1].status_code == 429
    edit(client, reader, password1=NEW, password2=NEW)
    assert sign_in(NEW).status_code == 302


def test_changing_ones_own_password_keeps_one_signed_in(client, administrator):
    saved = edit(client, administrator, password1=NEW, password2=NEW)
    assert saved.request["PATH_INFO"] == USERS


@pytest.mark.parametrize("change", [{"role": "reader"}, {"is_active": ""}])
def test_the_last_administrator_cannot_be_locked_out(client, administrator, change):
    User.objects.create_user("script", role="administrator")  # has no password
    assert "the only administrator" in edit(client, administrator, **change).text
    assert User.objects.get(pk=administrator.pk).is_administrator
    User.objects.create_user("second", NEW, role="administrator")
    edit(client, administrator, **change)
    assert not User.objects.get(pk=administrator.pk).is_administrator


def test_only_a_user_with_no_history_can_be_deleted(client, administrator, archivist, reader):
    Archive().file(by=archivist)
    assert "your own account" in client.post(f"{USERS}{administrator.pk}/delete/").text
    assert "Change sets: <strong>1<" in client.post(f"{USERS}{archivist.pk}/delete/").text
    client.post(f"{USERS}{reader.pk}/delete/")
    assert set(User.objects.all()) == {administrator, archivist}
