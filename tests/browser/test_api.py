from django.urls import reverse
from playwright.sync_api import expect


def test_a_token_is_made_and_revoked_and_the_reference_opens_offline(
    page, live_server, check_accessibility
):
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    page.goto(reverse("api:tokens"))
    page.get_by_label("What is it for?").fill("Migration")
    page.get_by_role("button", name="Make a token").click()
    key = page.get_by_role("textbox", name="Your new token").input_value()
    check_accessibility(page)

    page.get_by_role("link", name="API reference").click()
    page.get_by_text("Change some elements").wait_for(timeout=60_000)
    assert all(url.startswith((live_server.url, "data:")) for url in asked)

    page.goto(reverse("api:tokens"))
    page.get_by_role("button", name="Revoke").click()
    expect(page.get_by_text("You have no tokens")).to_be_visible()
    assert len(key) == 40
    refused = page.request.get("/api/v1/me/", headers={"Authorization": f"Token {key}"})
    assert refused.status == 401
