"""Entering exchange values, as an archivist does."""

from playwright.sync_api import expect


def test_a_default_reaches_the_card_and_a_value_is_undone(page, archive, check_accessibility):
    file = archive.file()
    page.goto(f"/cards/{file.uuid}/")
    page.locator("article").get_by_text("More", exact=True).click()
    page.get_by_role("link", name="Exchange values").click()
    expect(page.locator(".notice--warning")).to_contain_text("Conditions of use")
    address = page.url

    page.get_by_role("link", name="Defaults for all of Q127").click()
    page.get_by_label("Conditions of use", exact=True).fill("CC BY 4.0\nCiteu l'arxiu")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("The exchange values have been saved.")).to_be_visible()
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("There was nothing new to save.")).to_be_visible()

    page.goto(address)
    expect(page.get_by_text("CC BY 4.0; Citeu l'arxiu")).to_be_visible()
    expect(page.locator(".notice--warning")).to_have_count(0)
    issued = page.get_by_label("Date of publication")
    issued.fill("3/5/1970")
    issued.press("Enter")
    expect(issued).to_have_value("1970-05-03")
    check_accessibility(page)
    page.get_by_role("button", name="Undo").click()
    expect(issued).to_have_value("")
    page.set_viewport_size({"width": 360, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
