from django.urls import reverse
from playwright.sync_api import expect

from tests.archive import Archive


def test_a_reader_sees_a_card_by_nodac_and_opens_its_finding_aid(
    open_page, reader, check_accessibility
):
    archive = Archive()
    file = archive.file()
    archive.card(7, {"2.3.1": "Memòria"}, inside=file)
    page = open_page(reader, viewport={"width": 360, "height": 800})
    fits = "document.documentElement.scrollWidth <= innerWidth"

    page.goto(reverse("card", args=[file.uuid]))
    page.get_by_role("link", name="NODAC", exact=True).click()
    expect(page.get_by_text("Authorship and date(s)")).to_be_visible()
    check_accessibility(page)
    assert page.evaluate(fits)

    page.get_by_text("Export", exact=True).click()
    page.get_by_role("link", name="ISAD(G) web page").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("Llicència d'obres")
    expect(page.locator("body")).to_have_css("background-color", "rgb(255, 253, 248)")
    check_accessibility(page)
    assert page.evaluate(fits)
