import pytest
from django.urls import reverse
from playwright.sync_api import expect

from descriptions.actions.delete import delete_card
from tests.browsing import add_files, address


def row(page, name):
    return page.locator("[role=treeitem]").filter(has=page.get_by_text(name, exact=True))


def press(page, key, lands_on):
    page.keyboard.press(key)
    expect(row(page, lands_on)).to_be_focused()


def open_branch(page, name):
    page.keyboard.press("ArrowRight")
    expect(row(page, name)).to_have_attribute("aria-expanded", "true")


@pytest.fixture
def page(open_page, archivist):
    return open_page(archivist)


def test_the_tree_is_walked_by_keyboard_and_keeps_its_state(archive, page):
    file = archive.file()
    memoir = archive.card(7, {"2.3.1": "Memòria"}, inside=file)
    mill = archive.entry("VAP", "Vapor Rovira")
    archive.entry("V1", "Comptabilitat", mill)
    page.goto(reverse("archive"))
    page.keyboard.press("/")
    expect(page.get_by_role("searchbox")).to_be_focused()
    page.keyboard.press("Tab")
    press(page, "Tab", "Fons Municipal Contemporani")

    press(page, "End", "Vapor Rovira")
    open_branch(page, "Vapor Rovira")
    press(page, "Home", "Fons Municipal Contemporani")
    press(page, "u", "Urbanisme")
    open_branch(page, "Urbanisme")
    press(page, "ArrowRight", "Obres majors")
    open_branch(page, "Obres majors")
    press(page, "ArrowDown", "Llicència d'obres")
    open_branch(page, "Llicència d'obres")
    press(page, "ArrowDown", "Memòria")
    press(page, "Enter", "Memòria")
    expect(page.locator("h1")).to_have_text("Memòria")
    expect(row(page, "Memòria")).to_have_attribute("aria-current", "page")
    assert page.url.endswith(address(memoir))

    press(page, "ArrowLeft", "Llicència d'obres")
    page.keyboard.press("ArrowLeft")
    expect(row(page, "Memòria")).to_be_hidden()
    page.keyboard.press("Tab")
    expect(page.locator(".breadcrumb a").first).to_be_focused()

    page.get_by_role("link", name="History").click()
    expect(page.locator(".timeline")).to_be_visible()
    expect(row(page, "Comptabilitat")).to_be_visible()
    page.go_back()
    page.go_back()
    expect(page.locator("h1")).to_have_text("Fons Municipal Contemporani")


def test_a_long_series_opens_at_the_card_and_grows_both_ways(archive, page, check_accessibility):
    files = add_files(archive, range(1, 101))
    page.goto(address(files[59]))
    expect(row(page, "Obra 60")).to_be_in_viewport()
    check_accessibility(page)
    row(page, "Obra 60").focus()
    page.keyboard.press("End")
    press(page, "Enter", "Obra 85")
    row(page, "Obra 35").focus()
    page.keyboard.press("ArrowUp")
    press(page, "Enter", "Obra 34")
    expect(page.locator("[role=treeitem]")).to_have_count(103)


def test_a_card_is_reordered_and_moved_by_keyboard(archive, page):
    archive.entry("Q130", "Activitats", archive.section, "Sèrie")
    files = add_files(archive, [1, 2, 3])
    page.goto(address(archive.series_card, "card-contents"))
    button = page.locator(f"#up-u{files[2].pk}")
    button.focus()
    for order in ([1, 3, 2], [3, 1, 2]):
        page.keyboard.press("Enter")
        expect(page.locator(".row-link")).to_have_text([f"Obra {n}" for n in order])
        expect(button).to_be_focused()

    page.goto(address(files[0]))
    page.locator(".card-head summary").last.focus()
    items = page.locator(".card-head .menu").last.locator(".menu__item").all_text_contents()
    for key in ["ArrowDown"] * (items.index("Move to another place…") + 1) + ["Enter"]:
        page.keyboard.press(key)
    expect(page.locator("#target")).to_be_focused()
    page.wait_for_load_state()
    page.keyboard.type("activ")
    expect(page.locator(".target strong")).to_have_text(["Activitats"])
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(page.locator(".breadcrumb li").last).to_have_text("Activitats")


def test_a_branch_that_cannot_be_loaded_says_so(archive, page, console_errors):
    page.goto(reverse("archive"))
    page.context.clear_cookies()
    with page.expect_console_message():
        row(page, "Urbanisme").locator(".tree__arrow").click()
    expect(page.locator("[data-tree-problem]")).to_be_visible()
    expect(row(page, "Urbanisme")).to_have_attribute("aria-expanded", "false")
    console_errors.clear()


def test_the_archive_can_be_browsed_without_scripts(archive, open_page, reader):
    archive.file()
    page = open_page(reader, java_script_enabled=False)
    page.goto(reverse("archive"))
    for name in ("Urbanisme", "Obres majors", "Llicència d'obres"):
        row(page, name).click()
    expect(page.locator("h1")).to_have_text("Llicència d'obres")


@pytest.mark.parametrize(("scheme", "width"), [("light", 1280), ("dark", 360)])
def test_every_page_is_accessible_and_fits(
    archive, open_page, administrator, check_accessibility, scheme, width
):
    file = archive.file()
    draft = archive.card(3, {"2.3.1": "Façana"}, inside=file)
    archive.edit(file, {"2.3.1": "Enderroc"}, by=administrator)
    delete_card(archive.file("98/1").uuid, by=archive.by)
    page = open_page(administrator, color_scheme=scheme, viewport={"width": width, "height": 800})

    def check(part=None):
        check_accessibility(page, part)
        assert page.evaluate("document.documentElement.scrollWidth") <= width, page.url

    for url in (
        reverse("home"),
        reverse("search") + "?q=enderroc",
        reverse("quality", args=["missing"]),
        reverse("deleted"),
        reverse("entry", args=[archive.section.pk]),
        reverse("entry-new", args=[archive.section.pk]),
        *(address(file, name) for name in ("card-history", "card-move", "card-delete")),
        address(draft),
    ):
        page.goto(url)
        check()
    if width < 900:
        page.locator("[data-tree-toggle]").click()
    expect(row(page, "Façana")).to_be_visible()
    check()
    page.locator(".card-head summary").last.click()
    check(".card-head")  # the open menu covers a part of what is below
