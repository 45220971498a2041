import zipfile
from io import BytesIO

import pytest
from django.urls import reverse

from accounts.log.models import SecurityEvent
from jobs.models import Job
from jobs.worker import run_pending
from safekeeping.models import Backup, Schedule

PAGE = "admin:safekeeping_backup_changelist"


@pytest.fixture(autouse=True)
def store(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path / "files"
    return settings.MEDIA_ROOT


def make(client):
    return client.post(reverse("admin:safekeeping_backup_make"))


def test_only_an_administrator_downloads_a_backup_and_it_is_logged(
    administrator_client, archivist_client
):
    make(administrator_client)
    make(administrator_client)  # a second click
    assert Job.objects.count() == 1
    run_pending()
    address = reverse("admin:safekeeping_backup_download", args=[Backup.last_good().name])
    assert address in administrator_client.get(reverse(PAGE)).text
    content = b"".join(administrator_client.get(address).streaming_content)
    assert "manifest.json" in zipfile.ZipFile(BytesIO(content)).namelist()
    assert SecurityEvent.objects.get(happened="backup-downloaded").actor == "administrator"
    assert archivist_client.get(address).status_code == make(archivist_client).status_code == 403
    assert administrator_client.get(address.replace("requested", "..")).status_code == 404


def test_a_failure_is_shown_with_its_cause(administrator_client, store):
    store.mkdir()
    (store / "backups").mkdir()
    (store / "backups" / ".drafts").symlink_to(store / "unplugged")
    make(administrator_client)
    run_pending()
    assert administrator_client.get(reverse(PAGE)).text.count("could not be made") == 1


def test_a_schedule_keeps_at_least_one(administrator_client):
    sent = {"every": "week", "weekday": "4", "at": "21:30", "keep": "0"}
    assert administrator_client.post(reverse(PAGE), sent).status_code == 200
    assert Schedule.current().every == "never"
    administrator_client.post(reverse(PAGE), sent | {"keep": "3"})
    assert (Schedule.current().weekday, Schedule.current().keep) == (4, 3)
