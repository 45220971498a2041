from playwright.sync_api import expect


def test_a_token_is_made_tried_in_the_reference_and_revoked(page, live_server, check_accessibility):
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    page.goto("/api/tokens/")
    page.get_by_label("What is it for?").fill("Migration")
    page.get_by_role("button", name="Make a token").click()
    key = page.get_by_role("textbox", name="Your new token").input_value()
    check_accessibility(page)

    page.get_by_role("link", name="API reference").click()
    page.locator(".btn.authorize").click(timeout=60_000)
    page.locator(".auth-container input").fill(f"Token {key}")
    page.locator(".modal-btn.authorize").click()
    page.locator(".btn-done").click()
    page.get_by_text("Create a fonds or a chart entry").click()
    page.get_by_text("Try it out").click()
    page.locator("textarea").fill('{"code": "NOU", "name": "Fons nou"}')
    page.locator(".btn.execute").click()
    expect(page.locator(".live-responses-table tbody .response-col_status")).to_have_text("201")
    assert all(url.startswith((live_server.url, "data:")) for url in asked)

    page.get_by_role("main").get_by_role("link", name="API tokens").click()
    page.get_by_role("button", name="Revoke").click()
    expect(page.get_by_text("You have no tokens")).to_be_visible()
    refused = page.request.get("/api/v1/me/", headers={"Authorization": f"Token {key}"})
    assert refused.status == 401
