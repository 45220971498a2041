from playwright.sync_api import expect


def test_searching_narrowing_and_saving(archive, page, check_accessibility):
    file = archive.file(values={"2.3.1": "Plànols de Gràcia"})
    archive.card(6, {"2.3.1": "Plànol del mercat", "2.4.1": "1930"}, inside=file)
    archive.card(7, {"2.3.1": "Plànol sense data"})
    total = page.locator(".found__total")

    page.goto("/search/")
    page.keyboard.type("planol\n")
    expect(page).to_have_url("/search/?q=planol")
    expect(page.locator("mark")).to_have_count(4)  # one is in the place of another
    page.get_by_role("link", name="1930–1934: 1").click()
    expect(total).to_have_text("1 card")
    page.get_by_role("link", name="Remove: Dates").click()

    page.get_by_text("Advanced search").click()
    page.get_by_label("Element").select_option("2.3.4")
    page.get_by_label("Condition", exact=True).select_option("filled")
    expect(page.get_by_label("Value", exact=True)).to_be_hidden()
    page.get_by_role("button", name="Add a condition").click()
    page.get_by_label("Value", exact=True).last.fill("gracia")
    with page.expect_navigation():
        page.keyboard.press("Enter")
    expect(total).to_have_text("1 card")
    check_accessibility(page)

    page.get_by_text("Save this search").click()
    page.get_by_role("button", name="Save", exact=True).click()
    expect(page.get_by_text("The search is saved as “planol”.")).to_be_visible()

    page.set_viewport_size({"width": 360, "height": 740})
    expect(page.get_by_label("From the year or date")).to_be_hidden()
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    page.goto("/terms/")
    check_accessibility(page)
    page.get_by_role("link", name="OBRES 1").click()
    expect(total).to_have_text("1 card")
