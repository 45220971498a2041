from django.urls import reverse

from exchange.exporting import orders


def test_a_card_is_exported_at_once_or_by_a_job(
    archive, page, worker, check_accessibility, monkeypatch
):
    file = archive.file()
    archive.card(7, inside=file)
    page.goto(reverse("card", args=[file.uuid]))
    page.get_by_role("link", name="Export").click()
    check_accessibility(page)
    with page.expect_download() as download:
        page.get_by_role("button", name="XLSX").click()
    assert download.value.suggested_filename == "fmc-q127-97-715.xlsx"

    monkeypatch.setattr(orders, "QUICK_ON_PAPER", 0)
    page.get_by_role("group", name="Inventory").get_by_role("button").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download").click()
    assert download.value.path().read_bytes().startswith(b"%PDF")
