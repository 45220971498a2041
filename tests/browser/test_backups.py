from playwright.sync_api import expect

from safekeeping.backups.reading import open_backup
from safekeeping.models import Schedule


def test_an_administrator_schedules_makes_and_downloads_a_backup(
    page, worker, archive, check_accessibility, settings, tmp_path
):
    settings.MEDIA_ROOT = tmp_path
    page.goto("/admin/")
    page.get_by_role("link", name="Backups").first.click()
    expect(page.get_by_label("Time of day")).to_be_hidden()
    page.get_by_label("How often").select_option("week")
    page.get_by_label("Day of the week").select_option(label="Friday")
    page.get_by_role("button", name="Save the schedule").click()
    expect(page.get_by_text("In a moment")).to_be_visible()
    assert Schedule.current().weekday == 4

    page.get_by_role("button", name="Make a backup now").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download (").click()
    with open_backup(download.value.path()) as backup:
        backup.check()
        assert backup.manifest.cards == 1
    check_accessibility(page)
