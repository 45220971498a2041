"""The transfers' pages: who sees and does what."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from accounts.log.models import SecurityEvent
from accounts.models import Role, User
from exchange.transfers.models import Transfer
from jobs.models import Job
from jobs.worker import run_pending
from tests.conftest import signed_in


@pytest.fixture
def stranger_client(db):
    return signed_in(User.objects.create_user("forastera", role=Role.ARCHIVIST))


def test_only_the_files_centre_deals_with_the_service(
    service, office, archivist_client, stranger_client, reader_client
):
    transfer = office.packaged()
    page, ticked = transfer.get_absolute_url(), {"transfer": transfer.pk}
    for address in ("/transfers/", page):
        assert reader_client.get(address).status_code == 403
        assert transfer.digest in (shown := stranger_client.get(address).text)
        assert 'name="transfer"' not in shown
    for address in ("/transfers/send/", f"{page}ask/", f"{page}fetch/", f"{page}metadata/"):
        assert stranger_client.post(address, ticked).status_code == 403
    assert service.calls == []

    for _click in range(2):
        archivist_client.post("/transfers/send/", ticked)
    assert Job.objects.count() == 1
    assert SecurityEvent.objects.filter(detail__contains=transfer.digest, actor="archivist")
    run_pending()
    service.work_through_the_queue()
    assert "has been inserted" in archivist_client.post(f"{page}ask/", follow=True).text
    assert "Negociado" in archivist_client.post(f"{page}metadata/").text
    archivist_client.post(f"{page}fetch/")
    run_pending()
    file = f"/transfers/fetched/{Job.objects.latest('pk').pk}/"
    assert archivist_client.get(file).getvalue() == service.packages[transfer.digest]
    assert stranger_client.get(file).status_code == 404


def test_only_the_newest_package_of_a_file_is_sent(service, office, archivist_client):
    file = office.file()
    older, newer = office.packaged(file), office.packaged(file)
    for ticked, told in (([older.pk, newer.pk], "newer package"), (["x", 10**30], "Tick")):
        answer = archivist_client.post("/transfers/send/", {"transfer": ticked}, follow=True)
        assert told in answer.text
    assert not Job.objects.exists()


def test_the_list_narrows_and_its_queries_do_not_grow(service, office, archivist_client):
    def listed(**asked):
        with CaptureQueriesContext(connection) as queries:
            rows = archivist_client.get("/transfers/", asked).context["rows"]
        return len(rows), len(queries)

    transfer = office.packaged()
    listed()
    _one, queries = listed()
    for number in range(5):
        transfer.pk, transfer.digest = None, f"{number}" * 32
        transfer.save()
    assert listed() == (6, queries)
    assert listed(q="3333333333")[0] == 1
    assert listed(card=transfer.card_uuid, state="packaged", format="archiva")[0] == 6
    for asked in ({"card": "\0"}, {"state": "\0"}, {"q": "\0%_"}, {"format": "iarxiu", "job": "-"}):
        assert listed(**asked)[0] == 0


def test_the_api_lists_them_for_archivists(office, archivist_client, reader_client):
    transfer = office.packaged()
    [listed] = archivist_client.get("/api/v1/transfers/?state=packaged").json()["results"]
    assert (listed["digest"], listed["card"]) == (transfer.digest, str(transfer.card_uuid))
    assert archivist_client.get(f"/api/v1/transfers/{Transfer.objects.get().pk}/").json() == listed
    assert reader_client.get("/api/v1/transfers/").status_code == 403
