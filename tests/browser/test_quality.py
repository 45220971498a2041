from django.urls import reverse
from playwright.sync_api import expect

from descriptions.cards import Kept
from descriptions.method import elements as el
from descriptions.storage.writer import write_cards
from history.models import Action
from history.recording import change_set


def test_an_archivist_works_through_the_findings(page, archive, check_accessibility):
    archive.edit(archive.series_card, {"2.4.1": "1990", "2.4.2": "1998"})
    files = [archive.file("97/1", {"2.6.1": "", "2.3.1": title}) for title in ("Tanca", "Pou")]
    for file in files:
        file.kept = (Kept("2.6.1", "Suport", "Pell", "not-in-table"),)
    with change_set(Action.IMPORT, archive.by) as changeset:
        write_cards(files, changeset)
    page.set_viewport_size({"width": 360, "height": 740})

    def check():
        check_accessibility(page)
        assert page.evaluate("document.documentElement.scrollWidth") <= 360

    page.goto(reverse("quality-summary"))
    check()
    page.get_by_role("link", name="2 Kept aside").click()
    check()
    page.get_by_role("link", name="Decide").click()
    page.get_by_label("Write the right value").press_sequentially("perga")
    page.get_by_role("option", name="Pergamí").click()
    check()
    page.keyboard.press("Enter")
    page.get_by_role("button", name="Apply to 2 cards").click()
    expect(page.get_by_role("heading", name="Nothing is waiting here")).to_be_visible()
    assert [archive.read(file).get(el.support) for file in files] == [("Pergamí",)] * 2

    page.get_by_role("link", name="Duplicates").click()
    page.get_by_role("link", name="The number 97/1 is repeated").click()
    check()

    page.set_viewport_size({"width": 1280, "height": 900})
    page.goto(reverse("entry", args=[archive.section.pk]))
    page.get_by_role("tree").get_by_text("Obres majors").click()
    expect(page.get_by_role("row", name="Dates 00.00.1990-00.00.1998")).to_contain_text(
        "30.10.1997-05.12.2000 2 cards outside"
    )
    check_accessibility(page)
