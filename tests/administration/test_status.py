from datetime import timedelta
from types import SimpleNamespace

import pytest
from django.utils import timezone

from jobs.models import Job, Worker
from jobs.presence import living_workers
from safekeeping.models import Backup, Verification

GIGABYTE = 1024**3


@pytest.fixture
def disk(monkeypatch):
    usage = SimpleNamespace(free=100 * GIGABYTE, total=200 * GIGABYTE)
    monkeypatch.setattr("shutil.disk_usage", lambda folder: usage)
    return usage


@pytest.fixture
def troubles(administrator_client, disk):
    def troubles():
        page = administrator_client.get("/admin/status/")
        assert all(reading.advice for reading in page.context["troubles"])
        return {reading.subject: reading.level for reading in page.context["troubles"]}

    return troubles


@pytest.fixture
def well(db, monkeypatch):
    monkeypatch.setattr("administration.status.work.living_workers", lambda: [Worker()])
    Backup.objects.create(occasion="command", outcome="good")
    Verification.objects.create(problems=0)


def test_a_new_archive_is_told_what_it_lacks(troubles, archivist_client):
    Worker.objects.create(machine="killed", process=1)

    assert living_workers() == []
    assert troubles() == {
        "Last backup": "warning",
        "Last verification": "warning",
        "Job workers": "failing",
    }
    assert archivist_client.get("/admin/status/").status_code == 403


def test_what_is_getting_old_or_tight_is_a_warning(well, troubles, disk, administrator):
    assert troubles() == {}
    long_ago = timezone.now() - timedelta(days=100)
    Backup.objects.update(made_at=long_ago)
    Verification.objects.update(made_at=long_ago)
    Job.objects.create(owner=administrator, created_at=long_ago)
    Job.objects.create(owner=administrator, status="failed", finished_at=timezone.now())
    disk.free = GIGABYTE

    subjects = ("Last backup", "Last verification", "Job queue", "Failed jobs", "Disk space")
    assert troubles() == dict.fromkeys(subjects, "warning")


def test_what_endangers_the_archive_is_urgent(well, troubles, disk, settings, tmp_path):
    Backup.objects.create(occasion="scheduled", outcome="failed", trouble="No room")
    Verification.objects.create(problems=2)
    (tmp_path / "a-file").touch()
    settings.MEDIA_ROOT, disk.free = tmp_path / "a-file" / "files", 1_000

    subjects = ("Last backup", "Last verification", "File storage", "Disk space")
    assert troubles() == dict.fromkeys(subjects, "failing")
