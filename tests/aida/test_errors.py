from django.core.exceptions import PermissionDenied
from django.test import Client
from django.urls import path

from accounts.access import allow_anyone
from aida import urls


@allow_anyone
def broken(request):
    raise RuntimeError("a private detail")


@allow_anyone
def refusing(request):
    raise PermissionDenied("That centre is <not> yours.")


urlpatterns = [*urls.urlpatterns, path("broken/", broken), path("refusing/", refusing)]
handler403, handler500 = urls.handler403, urls.handler500


def test_a_fault_gets_a_page_that_gives_nothing_away_and_needs_no_database(settings):
    settings.ROOT_URLCONF = __name__
    response = Client(raise_request_exception=False).get("/broken/")
    assert response.status_code == 500
    assert "Something went wrong" in response.text and "private" not in response.text


def test_a_refusal_gives_its_reason_as_text(settings, reader_client):
    settings.ROOT_URLCONF = __name__
    response = reader_client.get("/refusing/")
    assert response.status_code == 403 and "That centre is &lt;not&gt; yours." in response.text


def test_a_post_without_its_token_says_that_nothing_was_saved(db):
    response = Client(enforce_csrf_checks=True).post("/accounts/sign-in/")
    assert response.status_code == 403 and "Nothing was saved" in response.text


def test_pages_forbid_inline_and_foreign_scripts_and_framing(client, db):
    policy = client.get("/accounts/sign-in/")["Content-Security-Policy"]
    assert "default-src 'self'" in policy and "frame-ancestors 'none'" in policy
    assert "unsafe" not in policy and "script-src" not in policy
