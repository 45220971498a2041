from playwright.sync_api import expect

from tests.exchange.iarxiu.packages import members


def test_a_file_is_mended_from_the_readiness_page_and_packaged(
    page, archive, worker, check_accessibility, settings, tmp_path
):
    settings.MEDIA_ROOT = tmp_path
    file = archive.file()
    archive.card(7, {"2.3.1": "Memòria", "2.4.1": "00.08.1997"}, inside=file)
    page.goto(f"/export/?card={file.uuid}&deep=1")
    page.locator("button[value='iarxiu.zip']").click()
    expect(page.get_by_role("status")).to_contain_text("1 thing must be mended")
    check_accessibility(page)
    readiness = page.url
    page.get_by_role("link", name="For the whole entry").click()
    page.get_by_label("Support", exact=True).fill("Paper")
    page.get_by_role("button", name="Save").click()
    page.get_by_text("have been saved").wait_for()
    page.goto(readiness)
    page.get_by_role("button", name="Build").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download").click()
    expect(page.get_by_text("no partial date")).to_be_visible()
    assert b">Paper<" in members(download.value.path().read_bytes())["mets.xml"]
