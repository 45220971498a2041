import pytest
from playwright.sync_api import expect

from classification.models import Entry
from history.models import ChangeSet
from tables.models import Term


def lines(page):
    return page.get_by_role("treeitem").locator(".outline__code")


def test_a_chart_is_edited_by_keyboard(page, archive, check_accessibility):
    page.goto(f"/admin/classification/fonds/#at-entry-{archive.fonds.pk}")
    expect(page.get_by_role("treeitem")).to_be_focused()
    page.keyboard.press("Enter")
    expect(lines(page)).to_have_text(["FMC", "Q100", "Q127"])
    page.get_by_role("treeitem").first.press("+")
    expect(page.get_by_label("Code")).to_be_focused()
    page.keyboard.type("R100")
    page.keyboard.press("Tab")
    page.keyboard.type("Serveis\n")
    added = page.get_by_role("treeitem", name="Serveis")
    expect(added).to_be_focused()

    page.keyboard.press("Shift+ArrowRight")
    page.keyboard.press("Shift+ArrowUp")
    expect(lines(page)).to_have_text(["FMC", "Q100", "R100", "Q127"])
    expect(added).to_have_attribute("aria-level", "3")
    expect(added).to_be_focused()
    check_accessibility(page)
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Shift+ArrowLeft")
    expect(page.get_by_role("treeitem", name="Obres")).to_have_attribute("aria-level", "2")
    for key in ("Home", "ArrowDown", "ArrowLeft"):
        page.keyboard.press(key)
    expect(lines(page)).to_have_text(["FMC", "Q100", "Q127"])
    page.get_by_label("Find by code or name").fill("SERVÈIS")
    expect(lines(page)).to_have_text(["FMC", "Q100", "R100"])
    assert Entry.objects.get(code="R100").parent == archive.section


def test_an_entry_is_dragged_and_the_move_undone(page, archive):
    archive.entry("R100", "Serveis", archive.fonds, "Secció")
    page.goto(f"/admin/classification/fonds/{archive.fonds.pk}/chart/")
    series, section = (page.get_by_role("treeitem", name=name) for name in ("Obres", "Serveis"))
    series.drag_to(section)
    expect(lines(page)).to_have_text(["FMC", "Q100", "R100", "Q127"])
    section.drag_to(page.get_by_role("treeitem", name="Urbanisme"))
    expect(page.get_by_role("alert")).to_contain_text("cannot hang from")
    series.click()
    page.get_by_role("button", name="Move out a level").click()
    page.get_by_role("button", name="Undo").click()
    expect(page.get_by_role("status")).to_contain_text("undone")
    expect(series).to_have_attribute("aria-level", "3")


def test_terms_are_imported_and_merged(page, check_accessibility):
    page.goto("/admin/tables/term/?table=places")
    page.get_by_role("link", name="Import", exact=True).click()
    file = {"name": "barris.csv", "mimeType": "text/csv", "buffer": b"Horta\nOrta\n"}
    page.get_by_label("Spreadsheet").set_input_files(file)
    page.get_by_role("button", name="Review the file").click()
    expect(page.get_by_text("New: 2.")).to_be_visible()
    check_accessibility(page)
    page.get_by_role("button", name="Import", exact=True).click()
    expect(page.get_by_role("button", name="Merge…")).to_be_disabled()
    page.get_by_label("Tick all on this page").check()
    page.get_by_role("button", name="Merge…").click()
    page.get_by_label("The term that stays").fill("Horta")
    page.keyboard.press("Enter")
    expect(page.get_by_role("status")).to_contain_text("Merged into “Horta”")
    assert Term.objects.get(table="places").variants == "Orta"


@pytest.mark.parametrize(("width", "scheme"), [(1280, "light"), (360, "dark")])
def test_every_kind_of_page_is_accessible_and_fits(
    open_page, administrator, archive, check_accessibility, width, scheme
):
    page = open_page(administrator, viewport={"width": width, "height": 800}, color_scheme=scheme)
    for address in [
        "",
        "tables/term/",
        "tables/term/?table=centres",
        f"tables/term/{archive.producer.pk}/change/",
        f"classification/fonds/{archive.fonds.pk}/chart/",
        f"classification/entry/{archive.series.pk}/change/",
        "accounts/user/add/",
        f"history/changeset/{ChangeSet.objects.latest('pk').pk}/change/",
    ]:
        page.goto(f"/admin/{address}")
        check_accessibility(page)
        assert page.locator("html").evaluate("html => html.scrollWidth") <= width, address
