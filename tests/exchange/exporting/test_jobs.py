"""The export page, and exports that are left to a job."""

import json

import pytest
from django.urls import reverse
from django.utils import timezone
from lxml import html

from exchange.exporting import orders, shelf, walk
from exchange.exporting.formats import FORMATS
from jobs.models import Job
from jobs.worker import run_pending
from stores.areas import EXPORTS

EXPORT = reverse("export")


@pytest.fixture
def job(archive, reader_client, monkeypatch, settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path
    monkeypatch.setattr(orders, "QUICK", 1)
    archive.file()
    for _twice in range(2):
        response = reader_client.post(EXPORT, {"below": archive.fonds.pk, "take": "json.json"})
    job = Job.objects.get()
    assert response.url == job.page
    return job


def test_the_page_offers_every_format_and_keeps_the_choices(archive, reader_client):
    file = archive.file()
    archive.card(7, inside=file)
    page = html.fromstring(reader_client.get(EXPORT, {"card": file.uuid, "deep": 1}).text)
    offered = {take.split(".")[0] for take in page.xpath("//button[@name='take']/@value")}
    assert offered == FORMATS.keys() - {"iarxiu", "archiva"}  # a reader makes no transfers
    fields = dict(page.xpath("//form[@class='export__form']")[0].form_values())

    def cards(**choices):
        response = reader_client.post(EXPORT, fields | {"take": "json.json"} | choices)
        return len(json.loads(response.getvalue()))

    assert (cards(), cards(deep=""), cards(**{"for": "public"})) == (2, 1, 0)
    refused = reader_client.post(EXPORT, fields | {"take": "pdf.pdf", "pdf-norm": "marc"})
    assert (refused.status_code, "nodac, isadg" in refused.text) == (409, True)


@pytest.mark.parametrize("query", ["", "card=x", "below=99999", "listed=e0", "results=q%3Dres"])
def test_nothing_to_export_is_said_so(reader_client, query):
    assert reader_client.get(f"{EXPORT}?{query}").status_code == 400


def test_only_its_owner_downloads_it_and_only_for_a_week(job, reader_client, administrator_client):
    address = reverse("export-file", args=[job.pk])
    assert reader_client.get(address).status_code == 404
    run_pending()
    assert address in reader_client.get(job.page).text
    response = reader_client.get(address)
    assert response["Content-Disposition"] == 'attachment; filename="fmc.json"'
    assert len(json.loads(response.getvalue())) == 2
    assert administrator_client.get(address).status_code == 404

    Job.objects.update(finished_at=timezone.now() - shelf.KEPT_FOR)
    assert "no longer kept" in reader_client.get(job.page).text
    assert reader_client.get(address).status_code == 404


@pytest.mark.parametrize("status", ["cancelled", "failed"])
def test_a_job_that_stops_leaves_no_file(job, monkeypatch, status):
    def meanwhile(cards):
        if status == "failed":
            raise OSError(28, "No space left on device")
        Job.objects.update(cancel_requested=True)

    monkeypatch.setattr(walk, "add_relations", meanwhile)
    run_pending()
    job.refresh_from_db()
    assert (job.status, job.total) == (status, 2 * (status == "failed"))
    assert list(EXPORTS.files()) == []


def test_a_remark_is_shown_beside_the_download(archive, reader_client):
    file = archive.file(values={"2.3.1": "中"})
    page = reader_client.get(reverse("card-export", args=[file.uuid, "cards"])).url
    run_pending()
    assert "fonts lack some characters" in reader_client.get(page).text
