import pytest
from playwright.sync_api import expect

from descriptions.bulk import starting
from descriptions.method import elements as el
from descriptions.models import Card
from tests.browsing import add_files, address


@pytest.fixture
def page(open_page, archivist):
    return open_page(archivist, permissions=["clipboard-read", "clipboard-write"])


def row(page, name):
    return page.locator("[role=treeitem]").filter(has=page.get_by_text(name, exact=True))


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def numbers(entry):
    return [card.file_number for card in Card.objects.units_in(entry.pk)]


def test_ticked_cards_are_previewed_changed_and_put_back(
    archive, page, worker, check_accessibility, monkeypatch
):
    add_files(archive, range(1, 53))
    with_subject = Card.objects.filter(term_links__term=archive.subject)
    page.goto(address(archive.series_card, "card-contents"))
    page.get_by_label("Select: Obra 2", exact=True).check()
    page.get_by_label("Select: Obra 4", exact=True).click(modifiers=["Shift"])
    page.get_by_role("link", name="Next").click()
    page.get_by_label("Select: Obra 52").check()
    expect(page.locator("#selection [data-count]")).to_have_text("4 selected")
    check_accessibility(page)

    page.get_by_role("button", name="Change a value").click()
    page.get_by_label("Element", exact=True).select_option("2.9.1")
    page.get_by_label("Add a value").check()
    page.locator("#value").press_sequentially("obr")
    page.get_by_role("option", name="OBRES").click()
    check_accessibility(page)
    page.get_by_role("button", name="See the preview").click()
    expect(page.locator(".samples ins")).to_have_text(["OBRES"] * 4)
    check_accessibility(page)
    assert not with_subject.exists()
    page.get_by_role("button", name="Apply to 4 cards").click()
    expect(page.locator(".messages")).to_contain_text("4 cards have changed")
    assert {card.file_number for card in with_subject} == {"2", "3", "4", "52"}
    expect(page.get_by_label("Select: Obra 52")).not_to_be_checked()

    monkeypatch.setattr(starting, "LONG", 10)
    page.get_by_label("The whole list").check()
    page.locator("#selection summary").click()
    page.get_by_role("button", name="Delete…").click()
    page.get_by_role("button", name="Delete 52 cards").click()
    expect(page.get_by_text("52 cards have been deleted")).to_be_visible(timeout=15_000)
    assert numbers(archive.series) == []
    page.get_by_role("button", name="Undo").click()
    expect(page.get_by_text("The change has been undone")).to_be_visible(timeout=15_000)
    assert len(numbers(archive.series)) == 52


def test_cards_move_in_the_tree_by_dragging_keyboard_and_clicks(archive, page, check_accessibility):
    other = archive.entry("Q130", "Activitats", archive.section, "Sèrie")
    files = add_files(archive, range(1, 7))

    def apply(count):
        page.get_by_role("button", name=f"Apply to {count} card").click()
        expect(page.locator(".messages")).to_be_visible()

    page.goto(address(files[0]))
    row(page, "Obra 5").click(modifiers=["Control"])
    row(page, "Obra 3").click(modifiers=["Control"])
    check_accessibility(page)
    row(page, "Obra 5").drag_to(row(page, "Obra 1"), target_position={"x": 80, "y": 2})
    apply(2)
    assert numbers(archive.series) == ["3", "5", "1", "2", "4", "6"]

    row(page, "Obra 5").focus()
    press(page, "Space", "Shift+ArrowDown", "End", "Control+v")
    apply(2)
    assert (numbers(archive.series), numbers(other)) == (["3", "2", "4", "6"], ["5", "1"])

    page.goto(address(files[2]))
    row(page, "Obra 3").locator(".tree__tick").click()
    row(page, "Obra 6").click()
    page.get_by_role("button", name="After it").click()
    apply(1)
    assert numbers(archive.series) == ["2", "4", "6", "3"]


def test_the_grid_is_corrected_as_a_spreadsheet_and_loses_nothing(
    archive, page, check_accessibility
):
    files = [archive.file(str(number)) for number in range(1, 5)]

    def cell(line, column):
        return page.locator(".grid tbody tr").nth(line).locator("td").nth(column)

    def paste(text):
        page.evaluate("text => navigator.clipboard.writeText(text)", text)
        press(page, "Control+v")

    page.goto(address(archive.series_card, "card-contents"))
    page.get_by_role("link", name="Edit as a grid").click()
    expect(cell(0, 0)).to_be_focused()
    press(page, "Tab")
    paste('"Pla ""Cerdà"""\t01.02.1990\r\n"La Pau" 2/3\t31.02.1990\r\n')
    expect(cell(1, 1)).to_have_text('"La Pau" 2/3')
    press(page, "Control+ArrowDown")
    paste("a\nb")
    expect(page.locator("[data-note]")).to_contain_text("Nothing was pasted")
    page.keyboard.type("c/ Nou")
    press(page, "Enter", "Control+Home", "End")
    page.keyboard.type("pergam")
    expect(page.locator(".choices")).to_contain_text("Pergam")
    press(page, "ArrowDown", "Tab")
    cell(0, 6).click()
    press(page, "Shift+ArrowDown", "Shift+ArrowDown", "Control+d", "Delete", "Control+z")
    expect(cell(2, 6)).to_have_text("Pergamí")

    warnings = []
    page.on("dialog", lambda dialog: (warnings.append(dialog.type), dialog.accept()))
    page.reload()
    expect(page.locator("[data-pending]")).to_contain_text("8 cells")
    assert warnings == ["beforeunload"]

    archive.edit(files[3], {"2.3.1": "Títol d'una companya"})
    press(page, "Control+s")
    expect(page.locator(".grid [aria-invalid]")).to_have_text(["31.02.1990", "c/ Nou"])
    expect(cell(1, 2)).to_be_focused()
    check_accessibility(page)
    page.keyboard.type("28.02.1990")
    page.get_by_role("button", name="Go to the next fault").click()
    expect(page.locator("[data-note]")).to_contain_text("Títol d'una companya")
    press(page, "Enter", "Enter", "Control+s")
    expect(page.get_by_role("button", name="Apply to 4 cards")).to_be_visible()
    archive.edit(files[2], {"2.3.1": "Entremig"})
    page.get_by_role("button", name="Apply to 4 cards").click()
    expect(page.locator("#stale")).to_contain_text("Entremig")
    page.get_by_role("link", name="Go back").click()

    expect(page.locator(".grid__changed")).to_have_text(["Pergamí"])
    assert [archive.read(file).title for file in files] == [
        'Pla "Cerdà"',
        '"La Pau" 2/3',
        "Entremig",
        "c/ Nou",
    ]
    assert archive.read(files[1]).get(el.support) == ("Pergamí",)
    assert warnings == ["beforeunload"]
