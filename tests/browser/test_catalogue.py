"""From publishing a fonds to a citizen's citation, with scripts and without."""

from playwright.sync_api import expect

from tests.publishing import publish_all

PHONE = {"width": 360, "height": 740}


def fill(archive):
    file = archive.file(values={"2.3.1": "Mercat cobert", "2.5.1": "Projecte i obres."})
    dates = {"2.4.1": "00.05.1928", "2.4.2": "00.05.1928"}
    archive.card(3, {"2.3.1": "Façana del mercat", "2.9.1": "OBRES"} | dates, inside=file)
    archive.file("2", {"2.3.1": "Tutela", "3.3.1": "Cal autorització del dipositari"})


def fits(page):
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_an_archivist_publishes_and_a_citizen_cites(archive, page, open_page, check_accessibility):
    fill(archive)
    page.goto(f"/cards/{archive.series_card.uuid}/")
    page.locator(".card-head").get_by_text("More").click()
    page.get_by_role("link", name="Publish…").click()
    expect(page.get_by_role("heading", name="1 card has restricted access")).to_be_visible()
    check_accessibility(page)
    page.get_by_role("button", name="Publish", exact=True).click()
    expect(page.get_by_text("3 cards published.")).to_be_visible()
    page.goto("/admin/catalogue/catalogue/")
    page.get_by_label("Open to the public").check()
    page.get_by_label("E-mail address").fill("arxiu@example.org")
    page.get_by_role("button", name="Save").click()
    check_accessibility(page)

    citizen = open_page(permissions=["clipboard-read", "clipboard-write"])

    def check_wide_and_light_then_narrow_and_dark():
        check_accessibility(citizen)
        citizen.set_viewport_size(PHONE)
        citizen.emulate_media(color_scheme="dark")
        check_accessibility(citizen)
        assert fits(citizen)
        citizen.set_viewport_size({"width": 1280, "height": 900})
        citizen.emulate_media(color_scheme="light")

    citizen.goto("/catalogue/")
    check_wide_and_light_then_narrow_and_dark()
    citizen.get_by_role("searchbox").fill("mercat")
    citizen.keyboard.press("Enter")
    expect(citizen.get_by_role("heading", name="2 results")).to_be_visible()
    check_wide_and_light_then_narrow_and_dark()
    citizen.get_by_role("link", name="Mercat cobert").click()
    citizen.get_by_role("button", name="Copy the citation").click()
    expect(citizen.get_by_role("status")).to_have_text("Copied.")
    copied = citizen.evaluate("navigator.clipboard.readText()")
    assert copied.startswith("«Mercat cobert», 30 October 1997")
    assert copied.endswith(citizen.url)
    check_wide_and_light_then_narrow_and_dark()


def test_on_a_phone_without_scripts(archive, open_page, settings):
    settings.PUBLIC_CATALOGUE = True
    fill(archive)
    publish_all()
    citizen = open_page(java_script_enabled=False, viewport=PHONE)
    citizen.goto("/catalogue/")
    for name in ("Fons Municipal Contemporani", "Urbanisme"):
        citizen.get_by_role("link", name=name).click()
    citizen.get_by_role("searchbox", name="Search in here").fill("mercat")
    citizen.keyboard.press("Enter")
    citizen.get_by_role("link", name="Narrow the search").click()
    citizen.get_by_role("link", name="Photographs").click()
    expect(citizen.get_by_role("heading", name="1 result")).to_be_visible()
    citizen.get_by_role("link", name="Façana del mercat").click()
    citizen.get_by_role("link", name="Català").click()
    expect(citizen.locator("#citation")).to_contain_text("«Façana del mercat», maig de 1928")
    expect(citizen.get_by_role("button")).to_have_count(0)
    citizen.get_by_role("link", name="Mercat cobert").click()
    with citizen.expect_download() as download:
        citizen.get_by_role("link", name="EAD").click()
    assert "Façana del mercat" in download.value.path().read_text("utf-8")
