from playwright.sync_api import expect

from classification.models import Entry
from descriptions.models import Card
from tables.models import Term

A_JOB = 120_000


def test_the_poblenou_chart_and_catalogue_are_imported_and_undone(
    page, worker, shared, check_accessibility, settings, tmp_path
):
    settings.MEDIA_ROOT = tmp_path
    terms = Term.objects.count()

    def press(name):
        page.get_by_role("button", name=name, exact=True).click(timeout=A_JOB)

    def arrive(heading):
        """Each page is checked at its narrowest."""
        expect(page.get_by_role("heading", name=heading).first).to_be_visible(timeout=A_JOB)
        page.wait_for_load_state()
        check_accessibility(page)
        assert page.locator("html").evaluate("html => html.scrollWidth") <= 360, heading

    page.set_viewport_size({"width": 360, "height": 800})
    page.goto("/imports/")
    arrive("Import an inventory")
    page.get_by_role("link", name="Import a classification chart").click()
    page.get_by_label("Code of the new fonds").fill("AHPN")
    page.get_by_label("Name of the new fonds").fill("Arxiu Històric del Poblenou")
    page.get_by_label("File of the chart").set_input_files(
        shared / "samples/charts/ca_poblenou_carpetes.csv"
    )
    press("Review the file")
    arrive("The chart as it will be")
    press("Import")
    expect(page.get_by_role("treeitem")).to_have_count(170)

    page.goto("/imports/")
    page.get_by_label("Choose a file").set_input_files(
        shared / "samples/inventories/ca_poblenou_cataleg_fotos.csv"
    )
    arrive("Header row")
    page.get_by_label("Fonds that the rows go to").select_option(index=1)
    press("Continue")
    arrive("What each column holds")
    expect(page.get_by_label("Referència", exact=True)).to_have_value("1.3.1")
    press("Continue")
    page.get_by_label("What the rows describe").select_option("3")
    page.get_by_role("textbox", name="3.1 ").press_sequentially("donac")
    expect(page.get_by_role("option", name="Donació")).to_be_visible()
    arrive("Values that the rows share")
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    press("Review the file")

    arrive("What the import will do")
    page.get_by_role("radiogroup", name="CD/paper 1,430 rows").get_by_label("Use “Paper”").check()
    page.get_by_role("button", name="Add these 3").click()
    page.get_by_label("Value to use for “Anys 70”").fill("[1975]")
    expect(page.get_by_role("button", name="Import 2,321 rows")).to_be_hidden()
    press("Apply and check again")
    expect(page.get_by_text("Already decided (4)")).to_be_visible(timeout=A_JOB)
    assert (Card.objects.count(), Term.objects.count()) == (0, terms)
    press("Import 2,321 rows")
    page.goto("/imports/")  # as good as closing the tab
    page.get_by_role("link", name="ca_poblenou_cataleg_fotos.csv").click()
    arrive("The file has been imported")
    assert Card.objects.filter(format=3).exclude(entry__parent=None).count() == 2321 - 32
    assert Term.objects.count() == terms + 2

    for name in ("ca_poblenou_cataleg_fotos.csv", "ca_poblenou_carpetes.csv"):
        page.goto("/imports/")
        page.get_by_role("link", name=name).click()
        page.get_by_role("link", name="Undo the import").click()
        press("Undo the import")
        expect(page.get_by_text("The import has been undone")).to_be_visible(timeout=A_JOB)
    arrive("The import has been undone")
    assert (Card.objects.count(), Entry.objects.count(), Term.objects.count()) == (0, 0, terms)
