import time

from playwright.sync_api import expect

from accounts import links
from jobs.queue import start_job, task


@task("test-until-cancelled")
def until_cancelled(*, by, progress):
    for _ in range(3000):
        progress(1500, 6000, "Reading rows")
        time.sleep(0.02)


def test_from_the_first_link_to_signing_in_again(open_page, check_accessibility):
    page = open_page(viewport={"width": 360, "height": 700})
    page.goto(links.set_up_path())
    check_accessibility(page)
    page.get_by_label("Username").fill("first")
    page.get_by_label("Password", exact=True).fill("capsa-de-cartro-7")
    page.get_by_label("Repeat it").fill("capsa-de-cartro-7")
    with page.expect_navigation():
        page.keyboard.press("Enter")
    page.locator(".masthead__tools summary").click()
    page.get_by_role("button", name="Sign out").click()

    expect(page.get_by_label("Username")).to_be_focused()
    check_accessibility(page)
    page.keyboard.type("first")
    page.keyboard.press("Tab")
    page.keyboard.type("capsa-de-cartro-7\n")
    expect(page).to_have_url("/")


def test_a_job_shows_its_progress_and_can_be_cancelled(
    page, administrator, worker, check_accessibility
):
    job = start_job("test-until-cancelled", {}, owner=administrator, title="A long job")
    page.goto(job.get_absolute_url())
    expect(page.get_by_role("status")).to_have_text("Reading rows: 1,500 / 6,000")
    expect(page.get_by_role("progressbar")).to_have_attribute("value", "1500")
    check_accessibility(page)
    page.get_by_role("button", name="Cancel the job").click()
    expect(page.get_by_role("status")).to_have_text("The job was cancelled.")
