from django.urls import reverse
from django.utils import timezone
from playwright.sync_api import expect

from exchange.archiva.following import ask_one_that_is_due
from exchange.transfers.models import Transfer
from tests.exchange.archiva.office import Office, connect, install_certificate
from tests.exchange.archiva.stand_in import StandIn


def test_packages_are_sent_followed_and_fetched(
    archive, page, worker, check_accessibility, settings, tmp_path, monkeypatch
):
    settings.MEDIA_ROOT = tmp_path / "files"
    install_certificate(monkeypatch, tmp_path)
    office = Office(archive)
    with StandIn() as service:
        connect(monkeypatch, service)
        for number in ("97/1", "97/2"):
            office.file(number, {"2.3.1": f"Obra {number}"})
        office.export()

        page.goto(reverse("transfers:list"))
        page.get_by_label("Tick all that can be sent").check()
        check_accessibility(page)
        page.get_by_role("button", name="Send the ticked").click()
        expect(page.get_by_role("progressbar")).to_have_count(0, timeout=15_000)
        expect(page.locator("tbody").get_by_text("In the queue")).to_have_count(2, timeout=15_000)

        service.work_through_the_queue()
        Transfer.objects.update(ask_at=timezone.now())
        while ask_one_that_is_due():
            pass
        expect(page.locator("tbody").get_by_text("Accepted")).to_have_count(2, timeout=15_000)

        page.get_by_role("link", name="Obra 97/1").click()
        page.get_by_role("button", name="Fetch the archived package").click()
        with page.expect_download() as download:
            page.get_by_role("link", name="Download").click()
        assert download.value.path().read_bytes() in service.packages.values()
        check_accessibility(page)
