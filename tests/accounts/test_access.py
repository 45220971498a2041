import pytest
from django.http import HttpResponse
from django.urls import path

from accounts.access import ANYONE, allow
from accounts.models import Role, User
from aida import urls
from tables.models import Term
from tests.accounts.routes.test_every_route import routes


def view(request):
    return HttpResponse("reached")


urlpatterns = [
    *urls.urlpatterns,
    path("undeclared/", view),
    *(path(f"for-{role}/", allow(role)(view)) for role in Role),
]


@pytest.fixture
def these_routes(settings):
    settings.ROOT_URLCONF = __name__


def test_only_the_ways_in_are_open_to_anyone():
    opened = {route for route, rule in routes() if rule == ANYONE}
    assert {route for route in opened if not route.startswith("catalogue/")} == {
        "accounts/sign-in/",
        "accounts/sign-in/code/",
        "accounts/sign-in/two-step/",
        "accounts/provider/",
        "accounts/provider/return/",
        "accounts/password/forgotten/",
        "accounts/sign-out/",
        "accounts/language/",
        "accounts/set-up/<token>/",
        "accounts/demo/<token>/",
        "accounts/password/<uidb64>/<token>/",
        "api/v1/schema/",
        "api/v1/docs/",
        "api/",
        "oai",
        "oai/",
        "robots.txt",
        "sitemap.xml",
    }


def test_a_route_that_does_not_say_is_refused_to_all(these_routes, administrator_client, client):
    assert administrator_client.get("/undeclared/").status_code == 403
    assert client.get("/undeclared/").status_code == 403


@pytest.mark.parametrize(
    ("who", "answers"),
    [
        ("client", [302, 302, 302, 302]),
        ("reader_client", [200, 403, 403, 403]),
        ("archivist_client", [200, 200, 403, 403]),
        ("administrator_client", [200, 200, 200, 200]),
    ],
)
def test_a_role_reaches_its_routes_and_those_below(these_routes, db, request, who, answers):
    client = request.getfixturevalue(who)
    paths = ["/for-reader/", "/for-archivist/", "/for-administrator/", "/admin/"]
    assert [client.get(path).status_code for path in paths] == answers


def test_a_user_who_is_switched_off_is_signed_out_at_once(these_routes, reader, reader_client):
    User.objects.filter(pk=reader.pk).update(is_active=False)
    assert reader_client.get("/for-reader/").url == "/accounts/sign-in/?next=/for-reader/"


def test_a_fragment_is_not_answered_with_the_sign_in_page(these_routes, client):
    assert client.get("/for-reader/", headers={"HX-Request": "true"}).status_code == 401


def test_who_writes_where(archivist, reader, administrator, centre, django_assert_num_queries):
    other = Term.objects.filter(table="centres").exclude(pk=centre.pk).first()
    reader.centres.add(centre)
    with django_assert_num_queries(1):
        assert archivist.can_write_in(centre.pk) and not archivist.can_write_in(other.pk)
    assert not reader.can_write_in(centre.pk)
    assert administrator.can_write_in(other.pk) and User.command_line().can_write_in(other.pk)
